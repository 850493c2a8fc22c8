// Single arcs. A share runs from 0 at the start to 1 at the end. Nothing here uses an arc's centre,
// which may be too far away to compute with.

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const mix = (from, to, share) => from + (to - from) * share;
const norm = (x, y) => Math.sqrt(x * x + y * y);

// Of the point (x, y) from the line segment between the origin and (toX, toY).
function edgeDistance(toX, toY, x, y) {
  const share = clamp((x * toX + y * toY) / (toX * toX + toY * toY) || 0, 0, 1);
  return norm(x - share * toX, y - share * toY);
}

class Arc {
  constructor(x, y, endX, endY, bulge) {
    this.x = x;
    this.y = y;
    this.toX = endX - x;
    this.toY = endY - y;
    this.bulge = bulge;
    this.chord = norm(this.toX, this.toY);
    this.sweep = 4 * Math.atan(bulge);
    this.curvature = 4 * bulge / ((1 + bulge * bulge) * this.chord);
    this.length = bulge === 0 ? this.chord : this.sweep / this.curvature;
  }

  at(share) {
    const half = this.sweep / 2, turn = (share - 1) * half;
    const reach = half === 0 ? share : Math.sin(share * half) / Math.sin(half);
    const cos = reach * Math.cos(turn), sin = reach * Math.sin(turn);
    return {x: this.x + (this.toX * cos - this.toY * sin),
            y: this.y + (this.toX * sin + this.toY * cos)};
  }

  heading(share) {
    return Math.atan2(this.toY, this.toX) + (share - 0.5) * this.sweep;
  }

  // The share nearest to the point, and the point's distance: positive if it lies to the left.
  nearest(x, y) {
    const {chord, curvature, bulge} = this;
    const fromX = x - this.x, fromY = y - this.y;
    const along = (fromX * this.toX + fromY * this.toY) / chord - chord / 2;
    const offChord = (fromY * this.toX - fromX * this.toY) / chord;
    const left = offChord + bulge * chord / 2; // both are now measured from the arc's middle
    const sin = curvature * along, cos = 1 - curvature * left;
    const share = 0.5 + (bulge === 0 ? along / chord : Math.atan2(sin, cos) / this.sweep);
    const offset = (left + left * cos - along * sin) / (1 + norm(sin, cos));
    if (share >= 0 && share <= 1)
      return {share, offset};
    const distance = norm(Math.abs(along) - chord / 2, offChord);
    return {share: clamp(share, 0, 1), offset: offset < 0 ? -distance : distance};
  }
}
