// The two plots, which share one range of distances along the chosen curve.

class PlotsPanel {
  // The listener is told of ranged(from, to), and of pointedAlong(distance), which may be null.
  constructor(listener) {
    this.listener = listener;
    this.figures = [byId("curvature"), byId("deviation")];
    this.update = oncePerFrame(() => this.draw());
    this.stretches = [];
    for (const figure of this.figures) {
      listenForGestures(figure.querySelector(".plot"), this);
      new ResizeObserver(() => this.draw()).observe(figure);
    }
  }

  choose(profile) {
    this.profile = profile;
    this.setRange(0, profile.length);
  }

  setRange(from, span) {
    const {length, curve} = this.profile;
    span = clamp(span, Math.max(curve.facts.tolerance / 100, length * 1e-9), length);
    this.from = clamp(from, 0, length - span);
    this.to = this.from + span;
    this.update();
  }

  // Takes note of what the drawing shows, and perhaps goes there.
  reflect(view, follows) {
    this.stretches = this.profile.stretchesIn(view);
    if (follows && this.stretches.length > 0)
      this.setRange(this.stretches[0][0], this.stretches.at(-1)[1] - this.stretches[0][0]);
    this.update();
  }

  // The distance for each pixel.
  get step() {
    const width = sizeOf(this.figures[0])[0] - PLOT_MARGINS.left - PLOT_MARGINS.right;
    return (this.to - this.from) / Math.max(width, 1);
  }

  distanceAt(column) {
    return clamp(this.from + (column - PLOT_MARGINS.left) * this.step, this.from, this.to);
  }

  move(from, span) {
    this.setRange(from, span);
    this.listener.ranged(this.from, this.to);
  }

  pan(right) { this.move(this.from - right * this.step, this.to - this.from); }
  showAll() { this.move(0, this.profile.length); }
  point(column) { this.listener.pointedAlong(this.distanceAt(column)); }
  tap(column) { this.point(column); }
  leave() { this.listener.pointedAlong(null); }

  zoom(factor, column) {
    const anchor = this.distanceAt(column), span = this.to - this.from;
    const share = (anchor - this.from) / span;
    this.setRange(this.from, span / factor);
    this.move(anchor - share * (this.to - this.from), this.to - this.from);
  }

  draw() {
    [drawCurvature, drawDeviation].forEach((draw, i) => {
      const chart = new Chart(this.figures[i], this.from, this.to, draw === drawDeviation);
      this.figures[i].querySelector("span").textContent = draw(chart, this.profile);
      chart.veil(this.stretches);
    });
  }

  // The spot is on the chosen curve, or null.
  mark(spot) {
    const {profile, step} = this, {unit} = profile.curve.scene;
    const distance = spot ? profile.distanceAt(spot.index + spot.share) : NaN;
    const readings = ["", ""];
    if (spot) {
      const {curvature} = profile.arcs[spot.index];
      const at = `${steppedText(distance, step)} ${unit ?? ""}`;
      const deviation = profile.deviationAt(distance, step);
      readings[0] = curvature === 0 ? "straight"
        : `radius ${lengthText(1 / Math.abs(curvature), unit)}${sideText(curvature)}`;
      readings[1] = deviation === null ? ""
        : `${lengthText(Math.abs(deviation), unit, 3)}${sideText(deviation)} at ${at}`;
    }
    this.figures.forEach((figure, i) => {
      const cursor = figure.querySelector(".cursor");
      cursor.hidden = !(distance > this.from - step && distance < this.to + step);
      cursor.style.left = `${PLOT_MARGINS.left + (distance - this.from) / step}px`;
      figure.querySelector("output").textContent = readings[i].trim();
    });
  }
}
