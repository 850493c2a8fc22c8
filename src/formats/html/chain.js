// All the arcs of one layer, in a tree that leaves out what is off the screen or too fine to see.
//
// Vertex i starts arc i, unless its bulge is NaN. A place is such an index with a fraction. A node
// of the tree is a range of vertices, is known by its middle one, and records how far its arcs
// stray from its chord. So a chord stands in for a range only if no spike is lost by it.

const FLATNESS = 0.2; // in pixels: how far a drawn line may be from the truth
const SPECK = 0.7;    // in pixels: separate curves within this size are drawn as one

class Chain {
  constructor(numbers) {
    this.numbers = numbers;
    this.last = numbers.length / 3 - 1;
    this.strays = new Float64Array(this.last + 1);
    this.hasGap = new Uint8Array(this.last + 1);
    const sagittas = new Float64Array(this.last + 1);
    for (let i = 0; i < this.last; i++)
      sagittas[i] = this.stray(i, i + 1);
    if (this.last > 0)
      this.survey(0, this.last, sagittas);
  }

  x(i) { return this.numbers[3 * i]; }
  y(i) { return this.numbers[3 * i + 1]; }
  bulge(i) { return this.numbers[3 * i + 2]; }
  arc(i) { return new Arc(this.x(i), this.y(i), this.x(i + 1), this.y(i + 1), this.bulge(i)); }

  stray(from, to) {
    if (to - from > 1)
      return this.strays[(from + to) >> 1];
    const chord = norm(this.x(to) - this.x(from), this.y(to) - this.y(from));
    return Math.abs(this.bulge(from) || 0) * chord / 2;
  }

  // Returns whether the range has a gap.
  survey(from, to, sagittas) {
    if (to - from === 1)
      return Number.isNaN(this.bulge(from));
    const x = this.x(from), y = this.y(from), toX = this.x(to) - x, toY = this.y(to) - y;
    let stray = 0, before = 0;
    for (let i = from; i < to; i++) {
      const after = edgeDistance(toX, toY, this.x(i + 1) - x, this.y(i + 1) - y);
      stray = Math.max(stray, Math.max(before, after) + sagittas[i]);
      before = after;
    }
    const middle = (from + to) >> 1;
    this.strays[middle] = stray;
    return this.hasGap[middle] =
      this.survey(from, middle, sagittas) | this.survey(middle, to, sagittas);
  }

  // Offers the ranges that may be in view, in order and in pixels. One that is not taken is halved.
  descend(view, take, from = 0, to = this.last) {
    if (to <= from)
      return;
    const x0 = view.column(this.x(from)), y0 = view.row(this.y(from));
    const x1 = view.column(this.x(to)), y1 = view.row(this.y(to));
    const stray = this.stray(from, to) * view.scale;
    if (view.frame.misses(x0, y0, x1, y1, stray) || take(from, to, x0, y0, x1, y1, stray) ||
        to - from === 1)
      return;
    this.descend(view, take, from, (from + to) >> 1);
    this.descend(view, take, (from + to) >> 1, to);
  }

  // Calls line(x0, y0, x1, y1, place0, place1) for what is in view between the two vertices.
  trace(view, line, first = 0, last = this.last) {
    this.descend(view, (from, to, x0, y0, x1, y1, stray) => {
      if (to <= first || from >= last)
        return true;
      if (to - from === 1) {
        if (!Number.isNaN(this.bulge(from)))
          view.frame.traceArc(x0, y0, x1, y1, this.bulge(from), from, to, line);
        return true;
      }
      const isPlain = this.hasGap[(from + to) >> 1] ? 2 * stray + norm(x1 - x0, y1 - y0) < SPECK
                                                    : stray < FLATNESS;
      if (!isPlain || from < first || to > last || !view.frame.holds(x0, y0) ||
          !view.frame.holds(x1, y1))
        return false;
      line(x0, y0, x1, y1, from, to);
      return true;
    });
  }

  // The pixels of the vertices in view, but for those that hide each other. Null if there are more.
  vertices(view, most) {
    const found = [];
    const add = (x, y) => {
      const before = found[found.length - 1];
      if (view.frame.holds(x, y) && !(before && norm(x - before.x, y - before.y) < SPECK))
        found.push({x, y});
    };
    this.descend(view, (from, to, x0, y0, x1, y1, stray) => {
      if (to - from > 1 && 2 * stray + norm(x1 - x0, y1 - y0) >= SPECK)
        return found.length > most;
      add(x0, y0);
      add(x1, y1);
      return true;
    });
    return found.length > most ? null : found;
  }

  // The nearest arc within reach that is not ruled out, as {index, share}, or null.
  nearest(x, y, reach, admits = () => true) {
    let best = null;
    const visit = (from, to) => {
      const x0 = this.x(from), y0 = this.y(from);
      const distance = edgeDistance(this.x(to) - x0, this.y(to) - y0, x - x0, y - y0);
      if (distance - this.stray(from, to) > reach)
        return;
      if (to - from > 1) {
        visit(from, (from + to) >> 1);
        visit((from + to) >> 1, to);
      } else if (!Number.isNaN(this.bulge(from)) && admits(from)) {
        const {share, offset} = this.arc(from).nearest(x, y);
        if (Math.abs(offset) < reach) {
          reach = Math.abs(offset);
          best = {index: from, share};
        }
      }
    };
    visit(0, this.last);
    return best;
  }
}
