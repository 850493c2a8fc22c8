// The drawing, with its view, its scale bar, and the mark and tip for a segment.

// A painting that takes more than this is only stretched while it moves, and done again at rest.
const HEAVY_INK = 3e5, HEAVY_MILLISECONDS = 16, REST_MILLISECONDS = 120;

// At the deepest zoom, a pixel is this many roundings of a coordinate.
const ROUNDINGS_PER_PIXEL = 16;

const TIP_GAP = 14; // in pixels

class MapPanel {
  // The listener is told of moved(), painted(), pointed(spot) and tapped(spot). A spot is
  // {curve, index, share} on one of its segments, or null.
  constructor(listener) {
    this.listener = listener;
    this.surface = byId("map");
    this.curve = this.view = this.painted = this.spot = null;
    this.update = oncePerFrame(() => this.refresh());
    listenForGestures(this.surface, this);
    const zoom = factor => this.zoom(factor, this.view.width / 2, this.view.height / 2);
    byId("zoom-in").onclick = () => zoom(KEY_ZOOM);
    byId("zoom-out").onclick = () => zoom(1 / KEY_ZOOM);
    byId("zoom-all").onclick = () => this.showAll();
    byId("layers").onchange = () => this.repaint();
    new ResizeObserver(() => this.resize()).observe(this.surface);
  }

  get size() {
    return sizeOf(this.surface);
  }

  resize() {
    const {x, y, scale, width, height} = this.view, [newWidth, newHeight] = this.size;
    if (width === newWidth && height === newHeight)
      return;
    if (this.shownBox)
      this.show(this.shownBox);
    else
      this.look(x, y, scale);
    this.painted = null;
    this.refresh(); // at once, or a frame would show the old picture stretched
  }

  choose(curve) {
    const isElsewhere = curve.scene !== this.curve?.scene;
    this.curve = curve;
    if (isElsewhere)
      this.show(curve.scene.box);
    for (const [name, chain] of [["channel", curve.scene.left], ["windows", curve.scene.windows]])
      byId("layers").querySelector(`[name=${name}]`).parentNode.hidden = chain.last < 1;
    this.repaint();
  }

  limited(scale) {
    const {box} = this.curve.scene, whole = View.around(box, ...this.size).scale;
    const magnitude = Math.max(-box.x0, box.x1, -box.y0, box.y1);
    return clamp(scale, whole / 8, 1 / (magnitude * Number.EPSILON * ROUNDINGS_PER_PIXEL));
  }

  look(x, y, scale) {
    this.view = new View(x, y, this.limited(scale), ...this.size);
    this.shownBox = null;
    this.update();
  }

  show(box) {
    const {x, y, scale} = View.around(box, ...this.size);
    this.look(x, y, scale);
    this.shownBox = box;
  }

  pan(right, down) {
    const {x, y, scale} = this.view;
    this.look(x - right / scale, y + down / scale, scale);
    this.listener.moved();
  }

  zoom(factor, column, row) {
    const {view} = this, scale = this.limited(view.scale * factor), share = 1 - view.scale / scale;
    this.look(mix(view.x, view.xAt(column), share), mix(view.y, view.yAt(row), share), scale);
    this.listener.moved();
  }

  showAll() {
    this.show(this.curve.scene.box);
    this.listener.moved();
  }

  // Where curves share a stretch, the chosen one goes first.
  spotAt(column, row, reach) {
    const {view, curve: {scene, firstSegment, segments}} = this;
    const x = view.xAt(column), y = view.yAt(row);
    const any = scene.spline.nearest(x, y, reach / view.scale);
    if (!any)
      return null;
    const distance = Math.abs(scene.spline.arc(any.index).nearest(x, y).offset);
    const isOwn = index => index >= firstSegment && index < firstSegment + segments;
    const {index, share} = scene.spline.nearest(x, y, distance + 0.5 / view.scale, isOwn) ?? any;
    const curve = scene.curveOfSegment(index);
    return {curve, index: index - curve.firstSegment, share};
  }

  point(column, row, reach) {
    const {view} = this;
    const text = value => steppedText(value, 1 / view.scale);
    byId("position").textContent = `x ${text(view.xAt(column))} · y ${text(view.yAt(row))}`;
    this.listener.pointed(this.spotAt(column, row, reach));
  }

  tap(column, row, reach) {
    this.listener.tapped(this.spotAt(column, row, reach));
  }

  leave() {
    byId("position").textContent = "";
    this.listener.pointed(null);
  }

  repaint() {
    this.painted = null;
    this.update();
  }

  refresh() {
    const {view, painted} = this;
    clearTimeout(this.timer);
    const growth = painted && view.scale / painted.view.scale;
    if (painted?.isHeavy && growth > 1 / 8 && growth < 32) {
      const right = (painted.view.x - view.x) * view.scale;
      const down = (view.y - painted.view.y) * view.scale;
      cancelAnimationFrame(this.frameRequest);
      byId("drawing").ariaBusy = true;
      byId("drawing").style.transform = `translate(${right}px, ${down}px) scale(${growth})`;
      this.timer = setTimeout(() => this.repaint(), REST_MILLISECONDS);
    } else {
      this.paint();
    }
    const step = roundBelow(120 / view.scale);
    byId("scale").style.width = `${step * view.scale}px`;
    byId("scale").textContent = lengthText(step, this.curve.scene.unit);
    this.mark(this.spot);
  }

  paint() {
    const {view} = this, canvas = byId("drawing"), start = performance.now();
    const shows = Object.fromEntries(
      [...byId("layers").querySelectorAll("input")].map(box => [box.name, box.checked]));
    const painting = new Painting(view, this.curve, shows), context = clearedContext(canvas);
    const proceed = () => {
      const isDone = painting.proceed(context);
      canvas.ariaBusy = !isDone;
      if (!isDone)
        this.frameRequest = requestAnimationFrame(proceed);
    };
    cancelAnimationFrame(this.frameRequest);
    proceed();
    canvas.style.transform = "";
    Object.assign(canvas.dataset, {x: view.x, y: view.y, scale: view.scale});
    const missing = NAME_LISTS.format(painting.tooFine);
    byId("hint").textContent = missing && `Zoom in for ${missing}`;
    const isSlow = performance.now() - start > HEAVY_MILLISECONDS;
    this.painted = {view, isHeavy: isSlow || painting.ink > HEAVY_INK};
    this.listener.painted();
  }

  mark(spot) {
    const {view} = this, tip = byId("tip"), wasMarked = this.spot;
    this.spot = spot;
    tip.hidden = true;
    if (!spot && !wasMarked)
      return;
    const context = clearedContext(byId("marks"));
    if (!spot)
      return;
    const {curve, index, share} = spot, first = curve.firstSegment + index;
    strokeLines(context, COLOURS.spline, 4.5,
                line => curve.scene.spline.trace(view, line, first, first + 1));
    const arc = curve.arc(index), at = arc.at(share), x = view.column(at.x), y = view.row(at.y);
    if (!view.frame.holds(x, y))
      return;
    drawDots(context, [{x, y}], 4.5, COLOURS.ink, "#fff", 1.5);
    tip.replaceChildren(...describeSegment(curve, index));
    tip.hidden = false;
    // On the outside of the bend, it hides the least of it.
    const outward = arc.heading(share) + (arc.bulge > 0 ? -Math.PI : Math.PI) / 2;
    tip.style.left = `${beside(x, Math.cos(outward) > 0, tip.offsetWidth, view.width)}px`;
    tip.style.top = `${beside(y, Math.sin(outward) < 0, tip.offsetHeight, view.height)}px`;
  }
}

// Where a thing of this size starts, if it is to stand before or after the place and fit the room.
function beside(place, prefersAfter, size, room) {
  const before = place - TIP_GAP - size, after = place + TIP_GAP;
  const isAfter = prefersAfter ? after + size <= room : before < 0;
  return clamp(isAfter ? after : before, 0, room - size);
}
