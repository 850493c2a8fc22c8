// From the plane to pixels. A canvas computes in single precision, so it is given only short
// lines, which are found and clipped here in double precision.

class Box {
  constructor(left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity) {
    this.x0 = left;
    this.y0 = top;
    this.x1 = right;
    this.y1 = bottom;
  }

  add(x, y, margin = 0) {
    this.x0 = Math.min(this.x0, x - margin);
    this.y0 = Math.min(this.y0, y - margin);
    this.x1 = Math.max(this.x1, x + margin);
    this.y1 = Math.max(this.y1, y + margin);
    return this;
  }

  // Roughly, which is enough to choose a view by.
  addArc(arc, from, to, margin) {
    const steps = Math.max(1, Math.ceil(Math.abs(arc.sweep) * (to - from) * 4));
    for (let step = 0; step <= steps; step++) {
      const {x, y} = arc.at(mix(from, to, step / steps));
      this.add(x, y, margin);
    }
  }

  holds(x, y) {
    return x >= this.x0 && x <= this.x1 && y >= this.y0 && y <= this.y1;
  }

  // Whether all within the margin of the line surely lies outside.
  misses(x0, y0, x1, y1, margin) {
    return Math.max(x0, x1) + margin < this.x0 || Math.min(x0, x1) - margin > this.x1 ||
           Math.max(y0, y1) + margin < this.y0 || Math.min(y0, y1) - margin > this.y1;
  }

  // Calls line(x0, y0, x1, y1, place0, place1) with the part that lies inside.
  clip(x0, y0, x1, y1, from, to, line) {
    if (this.holds(x0, y0) && this.holds(x1, y1))
      return line(x0, y0, x1, y1, from, to);
    if (this.misses(x0, y0, x1, y1, 0))
      return;
    let enter = 0, leave = 1;
    for (const [start, step, low, high] of [[x0, x1 - x0, this.x0, this.x1],
                                            [y0, y1 - y0, this.y0, this.y1]])
      if (step !== 0) {
        enter = Math.max(enter, ((step > 0 ? low : high) - start) / step);
        leave = Math.min(leave, ((step > 0 ? high : low) - start) / step);
      }
    if (enter < leave)
      line(mix(x0, x1, enter), mix(y0, y1, enter), mix(x0, x1, leave), mix(y0, y1, leave),
           mix(from, to, enter), mix(from, to, leave));
  }

  // Halves the arc until its parts are flat or outside. As y runs down, it bulges the other way.
  traceArc(x0, y0, x1, y1, bulge, from, to, line) {
    const sagitta = Math.abs(bulge) * norm(x1 - x0, y1 - y0) / 2;
    if (sagitta < FLATNESS / 2)
      return this.clip(x0, y0, x1, y1, from, to, line);
    if (this.misses(x0, y0, x1, y1, sagitta))
      return;
    const x = (x0 + x1 - (y1 - y0) * bulge) / 2, y = (y0 + y1 + (x1 - x0) * bulge) / 2;
    const half = bulge / (1 + norm(1, bulge)), middle = (from + to) / 2;
    this.traceArc(x0, y0, x, y, half, from, middle, line);
    this.traceArc(x, y, x1, y1, half, middle, to, line);
  }
}

const OVERSCAN = 6; // in pixels, so that a thick line or a dot at the border is not cut short

// The point (x, y) is in the middle, and the scale is in pixels for each unit. It never changes.
class View {
  constructor(x, y, scale, width, height) {
    Object.assign(this, {x, y, scale, width, height});
    this.frame = new Box(-OVERSCAN, -OVERSCAN, width + OVERSCAN, height + OVERSCAN);
  }

  static around(box, width, height) {
    const share = 0.88;
    const scale = share * Math.min(width / (box.x1 - box.x0), height / (box.y1 - box.y0));
    return new View((box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2, scale, width, height);
  }

  column(x) { return this.width / 2 + (x - this.x) * this.scale; }
  row(y) { return this.height / 2 - (y - this.y) * this.scale; }
  xAt(column) { return this.x + (column - this.width / 2) / this.scale; }
  yAt(row) { return this.y - (row - this.height / 2) / this.scale; }
}
