// One curve by the distance along it: its segments, and how far they deviate from the input.

const SAMPLING_ERROR = 0.005; // in tolerances: how far the deviation may bend between samples
const MOST_STEPS = 64;        // on one edge beside one segment
const KINK_ANGLE = 1e-3;      // in radians, above all that rounding explains

class Profile {
  constructor(curve) {
    this.curve = curve;
    this.arcs = Array.from({length: curve.segments}, (_, i) => curve.arc(i));
    this.starts = [0]; // of the segments, and then the end
    for (const arc of this.arcs)
      this.starts.push(this.starts[this.starts.length - 1] + arc.length);
    this.length = this.starts[curve.segments];
    this.kinks = this.starts.filter((_, i) => this.hasKinkBefore(i));

    // The samples, in the order of the input, which may step backwards.
    this.distances = [];
    this.deviations = []; // positive where the spline is to the left of the input
    this.tolerances = [];
    this.isPoint = [];
    const places = this.jointPlaces();
    this.arcs.forEach((_, i) => this.sampleSegment(i, places[i], places[i + 1]));
    this.sample(curve.segments - 1, places[curve.segments]);
  }

  hasKinkBefore(index) {
    const {arcs} = this;
    if (index === arcs.length || (index === 0 && !this.curve.facts.closed))
      return false;
    const turn = arcs[index].heading(0) - arcs.at(index - 1).heading(1);
    return Math.abs(Math.sin(turn / 2)) > KINK_ANGLE / 2;
  }

  // Where the joints lie on the input. Round a ring they go on rising past its first point.
  jointPlaces() {
    const {edges, segments, facts: {closed, jointPlaces}} = this.curve;
    const places = [...jointPlaces], end = closed ? places[0] + edges : edges;
    for (let i = 1; i < segments; i++)
      places[i] = Math.min(places[i] + (places[i] < places[i - 1] ? edges : 0), end);
    places[segments] = end;
    return places;
  }

  // The vertex of the scene's input at which the edge starts.
  vertexOf(edge) {
    const {firstPoint, edges} = this.curve;
    return firstPoint + edge % edges;
  }

  sampleSegment(index, from, to) {
    const {input} = this.curve.scene, curvature = Math.abs(this.arcs[index].curvature);
    for (let place = from; place < to;) {
      const edge = Math.floor(place), end = Math.min(edge + 1, to), at = this.vertexOf(edge);
      const length = (end - place) * input.arc(at).length;
      const longest = Math.sqrt(8 * SAMPLING_ERROR * this.toleranceAt(place) / curvature);
      const steps = clamp(Math.ceil(length / longest), 1, MOST_STEPS);
      for (let step = 0; step < steps; step++)
        this.sample(index, mix(place, end, step / steps));
      place = end;
    }
  }

  // An edge has the larger tolerance of its ends.
  toleranceAt(place) {
    const {edges, facts: {tolerance, tolerances, closed}} = this.curve;
    if (!tolerances)
      return tolerance;
    const ofPoint = index => tolerances[closed ? index % edges : index];
    return Math.max(ofPoint(Math.floor(place)), ofPoint(Math.ceil(place)));
  }

  // A point is measured to its own segment, not to another lap or the far side of a hairpin. Only
  // near a joint may the neighbour there take over.
  sample(index, place) {
    const {arcs, curve: {scene: {input}, facts: {closed}}} = this;
    const edge = Math.max(Math.ceil(place) - 1, 0), at = this.vertexOf(edge);
    const x = mix(input.x(at), input.x(at + 1), place - edge);
    const y = mix(input.y(at), input.y(at + 1), place - edge);
    const tolerance = this.toleranceAt(place);
    let {share, offset} = arcs[index].nearest(x, y);
    const next = index + (share < 0.5 ? -1 : 1), isPastSeam = next < 0 || next === arcs.length;
    if ((share === 0 || share === 1 || Math.abs(offset) > tolerance) && (closed || !isPastSeam)) {
      const other = arcs.at(next % arcs.length).nearest(x, y);
      if (Math.abs(other.offset) < Math.abs(offset)) {
        offset = other.offset;
        share = isPastSeam ? Math.round(share) : next - index + other.share;
      }
    }
    this.distances.push(this.distanceAt(index + share));
    this.deviations.push(-offset);
    this.tolerances.push(tolerance);
    this.isPoint.push(Number.isInteger(place));
  }

  // The place is the index of a segment, with a fraction.
  distanceAt(place) {
    const index = Math.min(Math.floor(place), this.arcs.length - 1);
    return this.starts[index] + (place - index) * this.arcs[index].length;
  }

  segmentAt(distance) {
    const index = lastAtOrBefore(this.arcs.length, i => this.starts[i], distance);
    return {index, share: clamp((distance - this.starts[index]) / this.arcs[index].length, 0, 1)};
  }

  // The worst of the samples within reach, as a plot shows it, or else the value between two.
  deviationAt(distance, reach) {
    const {distances, deviations} = this;
    let worst = null, between = null;
    for (let i = 0; i < distances.length; i++)
      if (Math.abs(distances[i] - distance) <= reach) {
        if (worst === null || Math.abs(deviations[i]) > Math.abs(worst))
          worst = deviations[i];
      } else if (i > 0 && distances[i - 1] < distance && distance < distances[i]) {
        const share = (distance - distances[i - 1]) / (distances[i] - distances[i - 1]);
        between = mix(deviations[i - 1], deviations[i], share);
      }
    return worst ?? between;
  }

  boxBetween(from, to) {
    const start = this.segmentAt(from), end = this.segmentAt(to), box = new Box();
    const margin = Math.min(this.curve.facts.tolerance, to - from);
    for (let i = start.index; i <= end.index; i++)
      box.addArc(this.arcs[i], i === start.index ? start.share : 0, i === end.index ? end.share : 1,
                 margin);
    return box;
  }

  // The parts that are in view, as [from, to] in distances.
  stretchesIn(view) {
    const {scene, firstSegment, segments} = this.curve, places = [];
    scene.spline.trace(view, (x0, y0, x1, y1, from, to) => {
      if (places.at(-1)?.[1] === from)
        places.at(-1)[1] = to;
      else
        places.push([from, to]);
    }, firstSegment, firstSegment + segments);
    return places.map(pair => pair.map(place => this.distanceAt(place - firstSegment)));
  }
}
