// Draws the curvature and the deviation of a profile.

const PLOT_MARGINS = {left: 72, right: 20, top: 10, bottom: 10}, AXIS_HEIGHT = 20;

// Where the tightest bend is this many times tighter than most, the scale is compressed.
const CURVATURE_SPREAD = 12;

// The area of one plot, over the distances from `from` to `to`.
class Chart {
  constructor(figure, from, to, hasAxis) {
    const canvas = figure.querySelector("canvas"), {left, right, top, bottom} = PLOT_MARGINS;
    this.context = clearedContext(canvas);
    const [width, height] = sizeOf(canvas.parentNode);
    this.box = new Box(left, top, width - right, height - bottom - (hasAxis ? AXIS_HEIGHT : 0));
    this.from = from;
    this.to = to;
    this.scale = (this.box.x1 - left) / (to - from);
    Object.assign(canvas.dataset, {from, to, ...this.box});
  }

  column(distance) { return this.box.x0 + (distance - this.from) * this.scale; }
  row(height) { return mix(this.box.y1, this.box.y0, (height + 1) / 2); } // from -1 to 1

  label(text, x, y, textAlign) {
    Object.assign(this.context, {textAlign, textBaseline: "middle", fillStyle: COLOURS.muted});
    this.context.fillText(text, x, y, textAlign === "right" ? x - 2 : undefined);
  }

  level(height, text) {
    const {x0, x1} = this.box, y = Math.round(this.row(height) - 0.5) + 0.5;
    strokeLines(this.context, COLOURS.rule, 1, line => line(x0, y, x1, y));
    this.label(text, x0 - 8, y, "right");
  }

  axis(unit) {
    const width = steppedText(this.to, (this.to - this.from) / 20).length * 7 + 24;
    const step = roundBelow(2.5 * width / this.scale), y = this.box.y1 + PLOT_MARGINS.bottom + 6;
    for (let tick = Math.ceil(this.from / step); tick * step <= this.to; tick++)
      this.label(steppedText(tick * step, step), this.column(tick * step), y, "center");
    this.label(unit ?? "", this.box.x0 - 30, y, "right");
  }

  // Joins the values. Of those in one column of pixels it keeps the lowest and the highest.
  graph(colour, width, count, distanceAt, heightAt) {
    const {x0, x1, y1} = this.box, frame = new Box(x0, 0, x1, y1 + PLOT_MARGINS.bottom);
    strokeLines(this.context, colour, width, line => {
      for (let i = 0, x = NaN, y = NaN; i < count;) {
        const column = this.column(distanceAt(i)), first = heightAt(i);
        let low = first, high = first, last = first, lastColumn = column;
        for (i++; i < count; i++) {
          const next = this.column(distanceAt(i));
          if (!(Math.abs(next - column) < 0.5 || Math.max(next, column) < x0 ||
                Math.min(next, column) > x1))
            break;
          lastColumn = next;
          last = heightAt(i);
          low = Math.min(low, last);
          high = Math.max(high, last);
        }
        if (!Number.isNaN(x))
          frame.clip(x, y, column, this.row(first), 0, 0, line);
        if (low < high)
          frame.clip(column, this.row(low), column, this.row(high), 0, 0, line);
        x = lastColumn;
        y = this.row(last);
      }
    });
  }

  // Pales all but the stretches.
  veil(stretches) {
    const {context, box} = this;
    let start = box.x0;
    context.fillStyle = "#ffffffb8";
    for (const [from, to] of [...stretches, [Infinity, Infinity]]) {
      const end = Math.min(this.column(from), box.x1 + 2);
      if (end - start > 3)
        context.fillRect(start, 0, end - start, box.y1 + PLOT_MARGINS.bottom);
      start = Math.max(start, this.column(to));
    }
  }
}

// Returns what the caption has to say.
function drawCurvature(chart, profile) {
  const {arcs, starts, curve: {scene: {unit}}} = profile;
  const first = profile.segmentAt(chart.from).index, last = profile.segmentAt(chart.to).index;
  let most = 0, logarithms = 0, bent = 0;
  for (let i = first; i <= last; i++)
    if (arcs[i].bulge !== 0) {
      const size = Math.abs(arcs[i].curvature), weight = Math.sqrt(arcs[i].length);
      most = Math.max(most, size);
      logarithms += weight * Math.log(size);
      bent += weight;
    }
  const usual = Math.exp(logarithms / bent), isCompressed = most > CURVATURE_SPREAD * usual;
  const heightOf = curvature => most === 0 ? 0
    : isCompressed ? Math.asinh(curvature / usual) / Math.asinh(most / usual) : curvature / most;
  chart.level(0, "0");
  const halfway = isCompressed ? usual * Math.sinh(Math.asinh(most / usual) / 2) : 0;
  for (const curvature of [most, halfway].filter(size => size > 0))
    for (const sign of [1, -1])
      chart.level(sign * heightOf(curvature),
                  `${numberText(sign)}/${numberText(1 / curvature, 3)}`);
  const heights = arcs.slice(first, last + 1).map(arc => heightOf(arc.curvature));
  chart.graph(COLOURS.spline, heights.length > 200 ? 1 : 1.5, 2 * heights.length,
              i => starts[first + ((i + 1) >> 1)], i => heights[i >> 1]);
  const kinks = profile.kinks.filter(distance => distance >= chart.from && distance <= chart.to);
  const columns = new Set(kinks.map(distance => Math.round(chart.column(distance))));
  drawDots(chart.context, [...columns].map(x => ({x, y: chart.row(0)})), 2, COLOURS.ink);
  return [isCompressed && "compressed scale", kinks.length > 0 && "dots are kinks",
          `1/radius${unit ? ` in ${unit}` : ""}; left is up`].filter(Boolean).join(" · ");
}

function drawDeviation(chart, profile) {
  const {distances, deviations, tolerances, isPoint, curve: {facts, scene: {unit}}} = profile;
  const count = distances.length, points = [];
  let most = 0;
  for (let i = 0; i < count; i++) {
    const before = distances[Math.max(i - 1, 0)], after = distances[Math.min(i + 1, count - 1)];
    if (Math.max(before, distances[i], after) < chart.from ||
        Math.min(before, distances[i], after) > chart.to)
      continue;
    most = Math.max(most, tolerances[i], Math.abs(deviations[i]));
    if (isPoint[i] && distances[i] >= chart.from && distances[i] <= chart.to)
      points.push(i);
  }
  most ||= facts.tolerance;
  for (const height of [1, 0, -1])
    chart.level(height, numberText(height * most, 3));
  const hasDots = points.length * 3 < chart.box.x1 - chart.box.x0;
  chart.graph(COLOURS.faint, 1, count, i => distances[i], i => deviations[i] / most);
  for (const [colour, sign, limit] of [[COLOURS.left, 1, facts.leftTolerance ?? Infinity],
                                       [COLOURS.right, -1, facts.rightTolerance ?? Infinity]])
    if (facts.tolerances)
      chart.graph(colour, 1, count, i => distances[i],
                  i => sign * Math.min(tolerances[i], limit) / most);
    else
      chart.graph(colour, 1, 2, i => i * profile.length,
                  () => sign * Math.min(facts.tolerance, limit) / most);
  const dotOf = i => ({x: chart.column(distances[i]), y: chart.row(deviations[i] / most)});
  drawDots(chart.context, hasDots ? points.map(dotOf) : [], 1.5, COLOURS.ink);
  chart.axis(unit);
  return "of the arcs from the input; left is up";
}
