// Drawing in CSS pixels, in the colours of style.css.

const PAGE_STYLE = getComputedStyle(document.body);
const COLOURS = Object.fromEntries(
  ["ink", "muted", "faint", "rule", "spline", "halo", "left", "right", "windows", "pin"]
    .map(name => [name, PAGE_STYLE.getPropertyValue(`--${name}`).trim()]));

// The time to fill a path grows faster than its length.
const LINES_PER_PATH = 200;

// Width and height, with their fractions.
function sizeOf(surface) {
  const {width, height} = surface.getBoundingClientRect();
  return [Math.max(width, 1), Math.max(height, 1)];
}

function clearedContext(canvas) {
  const size = sizeOf(canvas.parentNode);
  const [width, height] = size.map(side => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height)
    Object.assign(canvas, {width, height});
  const context = canvas.getContext("2d");
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.scale(width / size[0], height / size[1]);
  context.lineCap = context.lineJoin = "round";
  context.font = `11px ${PAGE_STYLE.fontFamily}`;
  return context;
}

// Draws what `trace` gives to its argument, line(x0, y0, x1, y1).
function strokeLines(context, colour, width, trace) {
  let count = 0, x = NaN, y = NaN;
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.beginPath();
  trace((x0, y0, x1, y1) => {
    if (x0 !== x || y0 !== y)
      context.moveTo(x0, y0);
    context.lineTo(x0 === x1 && y0 === y1 ? x1 + 0.01 : x1, y1); // one of no length has no caps
    x = x1;
    y = y1;
    if (++count % LINES_PER_PATH === 0) {
      context.stroke();
      context.beginPath();
      x = NaN;
    }
  });
  context.stroke();
}

function drawDots(context, dots, radius, fill, outline = null, width = 1) {
  context.fillStyle = fill;
  context.strokeStyle = outline ?? fill;
  context.lineWidth = width;
  for (const {x, y} of dots) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (outline)
      context.stroke();
  }
}

// Gives a function that has the work done before the next frame, once however often it is called.
function oncePerFrame(work) {
  let isDue = false;
  return () => {
    if (!isDue)
      requestAnimationFrame(() => {
        isDue = false;
        work();
      });
    isDue = true;
  };
}
