// Paints a scene as the SVG pictures do, but fades out details that would be a blur.

const MOST_DOTS = 10000, MOST_PINS = 2000;
const MANY_SEGMENTS = 200; // from afar, more are drawn finer

// In pixels, from where a detail begins to show to where it is whole. Points tell little while
// the channel is too narrow to see, so they then need more room.
const CHANNEL_WIDTHS = [0.8, 2];
const POINT_SPACINGS = [2.5, 5], FAR_POINT_SPACINGS = [12, 24], JOINT_SPACINGS = [18, 36];

// Ink measures the work of a canvas, which is done too late to be timed. A hairline takes one unit
// for each pixel of its length.
const INK_OF_LINE = 20, INK_OF_DOT = 100, INK_OF_THICK_PIXEL = 6, INK_PER_FRAME = 1.5e6;

const fade = (value, [none, whole]) => clamp((value - none) / (whole - none), 0, 1);

// The strokes of one view, in order. A great many are spread over frames, so the page stays alive.
class Painting {
  constructor(view, curve, shows) {
    this.view = view;
    this.steps = [];   // as {ink, opacity, draw}
    this.next = 0;
    this.ink = 0;
    this.tooFine = []; // the names of the details that are left out
    const {scene, firstSegment, segments} = curve;
    const nearness = fade(scene.channelWidth * view.scale, CHANNEL_WIDTHS);
    const input = this.linesOf(scene.input), spline = this.linesOf(scene.spline);
    const isCrowded = spline.length > view.width * view.height / 4;

    if (scene.curves.length > 1 && !isCrowded)
      this.stroke(this.linesOf(scene.spline, firstSegment, firstSegment + segments), "halo", 10);
    if (shows.channel && scene.left.last > 0 && this.admits("channel", nearness))
      for (const side of ["left", "right"])
        this.stroke(this.linesOf(scene[side]), side, 1, nearness);
    if (shows.input)
      this.stroke(input, "faint", 0.8);
    if (shows.windows && scene.windows.last > 0 && this.admits("windows", nearness))
      this.stroke(this.linesOf(scene.windows), "windows", 1, nearness);
    const width = isCrowded ? 1 : scene.spline.last > MANY_SEGMENTS ? 1 + nearness : 2;
    if (shows.spline)
      this.stroke(spline, "spline", width);
    const spacings = POINT_SPACINGS.map((near, i) => mix(FAR_POINT_SPACINGS[i], near, nearness));
    if (shows.input)
      this.dot("points", scene.input, input.length, spacings, 1.4, COLOURS.ink);
    if (shows.joints)
      this.dot("joints", scene.spline, spline.length, JOINT_SPACINGS, 3.4, "#fff",
               COLOURS.spline, 1.6);
    if (shows.input)
      this.pin(scene);
  }

  // In batches of x0, y0, x1, y1 and so on.
  linesOf(chain, ...range) {
    const batches = [];
    let batch = null, length = 0;
    chain.trace(this.view, (x0, y0, x1, y1) => {
      if (!batch || batch.ends.length === 4 * LINES_PER_PATH)
        batches.push(batch = {ends: [], length: 0});
      const size = norm(x1 - x0, y1 - y0);
      batch.ends.push(x0, y0, x1, y1);
      batch.length += size;
      length += size;
    }, ...range);
    return {batches, length};
  }

  admits(name, opacity) {
    if (opacity === 0)
      this.tooFine.push(name);
    return opacity > 0;
  }

  add(ink, opacity, draw) {
    this.steps.push({ink, opacity, draw});
    this.ink += ink;
  }

  stroke({batches}, colour, width, opacity = 1) {
    const inkOfPixel = width * devicePixelRatio > 1 ? INK_OF_THICK_PIXEL : 1;
    for (const {ends, length} of batches)
      this.add(ends.length / 4 * INK_OF_LINE + length * inkOfPixel, opacity, context =>
        strokeLines(context, COLOURS[colour], width, line => {
          for (let i = 0; i < ends.length; i += 4)
            line(ends[i], ends[i + 1], ends[i + 2], ends[i + 3]);
        }));
  }

  // The length is that of the chain in view.
  dot(name, chain, length, spacings, ...style) {
    const dots = chain.vertices(this.view, MOST_DOTS);
    const opacity = !dots ? 0 : dots.length < 4 ? 1 : fade(length / dots.length, spacings);
    if (this.admits(name, opacity))
      this.add(dots.length * INK_OF_DOT, opacity, context => drawDots(context, dots, ...style));
  }

  pin({pins, input}) {
    const {view} = this;
    const dots = pins.map(i => ({x: view.column(input.x(i)), y: view.row(input.y(i))}))
                     .filter(({x, y}) => view.frame.holds(x, y));
    if (this.admits("pins", dots.length > MOST_PINS ? 0 : 1))
      this.add(dots.length * INK_OF_DOT, 1,
               context => drawDots(context, dots, 4.5, COLOURS.pin, "#fff"));
  }

  // Draws one frame's share. Returns whether that was the last.
  proceed(context) {
    for (let ink = 0; this.next < this.steps.length && ink < INK_PER_FRAME; this.next++) {
      const step = this.steps[this.next];
      context.globalAlpha = step.opacity;
      step.draw(context);
      ink += step.ink;
    }
    context.globalAlpha = 1;
    return this.next === this.steps.length;
  }
}
