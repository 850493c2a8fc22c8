// Paints a scene as the SVG pictures do, but fades out details that would be a blur.

const MOST_DOTS = 10000;

// In pixels, from where a detail begins to show to where it is whole.
const CHANNEL_WIDTHS = [0.8, 2], POINT_SPACINGS = [2.5, 5], JOINT_SPACINGS = [18, 36];

const fade = (value, [none, whole]) => clamp((value - none) / (whole - none), 0, 1);

// Returns the number of lines and dots drawn, and the names of the details that are left out.
function paintScene(context, view, curve, shows) {
  const {scene} = curve, tooFine = [];
  let cost = 0;
  const stroke = (chain, colour, width, ...range) => {
    const {count, length} =
      strokeLines(context, colour, width, line => chain.trace(view, line, ...range));
    cost += count;
    return length;
  };
  const faded = (name, opacity, paint) => {
    context.globalAlpha = opacity;
    if (opacity > 0)
      paint();
    else
      tooFine.push(name);
    context.globalAlpha = 1;
  };
  const dots = (name, chain, length, spacings, ...style) => {
    const found = chain.vertices(view, MOST_DOTS);
    const opacity = !found ? 0 : found.length < 4 ? 1 : fade(length / found.length, spacings);
    faded(name, opacity, () => {
      drawDots(context, found, ...style);
      cost += found.length;
    });
  };

  if (scene.curves.length > 1)
    stroke(scene.spline, COLOURS.chosen, 10, curve.firstSegment, curve.firstSegment + curve.segments);
  const channelOpacity = fade(scene.channelWidth * view.scale, CHANNEL_WIDTHS);
  if (shows.channel && scene.left.last > 0)
    faded("channel", channelOpacity, () => {
      stroke(scene.left, COLOURS.left, 1);
      stroke(scene.right, COLOURS.right, 1);
    });
  const inputLength = shows.input ? stroke(scene.input, COLOURS.faint, 0.8) : 0;
  if (shows.windows && scene.windows.last > 0)
    faded("windows", channelOpacity, () => stroke(scene.windows, COLOURS.windows, 1));
  // Where the channel is too narrow to see, a finer line keeps crowded curves apart.
  const splineLength = stroke(scene.spline, shows.spline ? COLOURS.spline : "transparent",
                              mix(scene.spline.last > 1000 ? 1 : 2, 2, channelOpacity));
  if (shows.input)
    dots("points", scene.input, inputLength, POINT_SPACINGS, 1.4, COLOURS.ink);
  if (shows.joints)
    dots("joints", scene.spline, splineLength, JOINT_SPACINGS, 3.4, "#fff", COLOURS.spline, 1.6);
  if (shows.input && scene.pins.length > 0)
    faded("pins", paintPins(context, view, scene) ? 1 : 0, () => {});
  return {cost, tooFine};
}

// False if there are too many in view.
function paintPins(context, view, {pins, input}) {
  const found = pins.map(i => ({x: view.column(input.x(i)), y: view.row(input.y(i))}))
                    .filter(({x, y}) => view.frame.holds(x, y));
  if (found.length <= MOST_DOTS / 5)
    drawDots(context, found, 4.5, COLOURS.pin, "#fff");
  return found.length <= MOST_DOTS / 5;
}
