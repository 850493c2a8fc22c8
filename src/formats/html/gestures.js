// Mouse, wheel, touch and keys on one element. In its pixels, the target is told to leave(),
// showAll(), pan(right, down), zoom(factor, x, y), point(x, y, reach) and tap(x, y, reach).

const DRAG_THRESHOLD = 4, KEY_STEP = 60, KEY_ZOOM = 2;
const REACH = {mouse: 14, pen: 14, touch: 28};

function listenForGestures(surface, target) {
  const positionOf = event => {
    const {left, top} = surface.getBoundingClientRect();
    return {x: event.clientX - left, y: event.clientY - top};
  };
  listenToPointers(surface, target, positionOf);
  surface.addEventListener("wheel", event => {
    event.preventDefault();
    const {x, y} = positionOf(event), pixels = event.deltaY * [1, 32, 400][event.deltaMode];
    const rate = event.ctrlKey ? 1 / 70 : 1 / 240; // a pinch on a touchpad comes with Ctrl
    target.zoom(2 ** clamp(-pixels * rate, -1, 1), x, y);
  }, {passive: false});
  surface.addEventListener("dblclick", event => {
    const {x, y} = positionOf(event);
    target.zoom(KEY_ZOOM, x, y);
  });
  const zoom = factor => target.zoom(factor, ...sizeOf(surface).map(side => side / 2));
  listenForKeys(surface, {
    arrowleft: () => target.pan(KEY_STEP, 0),
    arrowright: () => target.pan(-KEY_STEP, 0),
    arrowup: () => target.pan(0, KEY_STEP),
    arrowdown: () => target.pan(0, -KEY_STEP),
    "+": () => zoom(KEY_ZOOM),
    "=": () => zoom(KEY_ZOOM),
    "-": () => zoom(1 / KEY_ZOOM),
    "0": () => target.showAll(),
    escape: () => target.leave(),
  });
}

function listenForKeys(surface, actions) {
  surface.addEventListener("keydown", event => {
    const action = actions[event.key.toLowerCase()];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });
}

function listenToPointers(surface, target, positionOf) {
  const held = new Map(); // where each pointer that is down was last
  const isDragged = () => surface.classList.contains("dragged");
  surface.addEventListener("pointerdown", event => {
    if (event.button !== 0)
      return;
    surface.setPointerCapture(event.pointerId);
    held.set(event.pointerId, positionOf(event));
    surface.classList.toggle("dragged", held.size > 1);
  });
  surface.addEventListener("pointermove", event => {
    const now = positionOf(event), before = held.get(event.pointerId);
    if (!before)
      return target.point(now.x, now.y, REACH[event.pointerType] ?? REACH.mouse);
    if (!isDragged() && norm(now.x - before.x, now.y - before.y) < DRAG_THRESHOLD)
      return;
    surface.classList.add("dragged");
    held.set(event.pointerId, now);
    const other = [...held.values()].find(position => position !== now);
    const share = other ? 0.5 : 1; // two fingers carry the point between them
    target.pan((now.x - before.x) * share, (now.y - before.y) * share);
    const span = ({x, y}) => Math.max(norm(x - other.x, y - other.y), 1);
    if (other)
      target.zoom(span(now) / span(before), (now.x + other.x) / 2, (now.y + other.y) / 2);
  });
  for (const type of ["pointerup", "pointercancel"])
    surface.addEventListener(type, event => {
      const {x, y} = positionOf(event);
      if (held.delete(event.pointerId) && type === "pointerup" && !isDragged())
        target.tap(x, y, REACH[event.pointerType] ?? REACH.mouse);
      if (held.size === 0)
        surface.classList.remove("dragged");
    });
  // What a finger has tapped stays marked when it is lifted.
  surface.addEventListener("pointerleave", event => {
    if (event.pointerType !== "touch")
      target.leave();
  });
}
