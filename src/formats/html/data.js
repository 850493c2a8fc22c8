// Reads the records that report.c writes. Curves that lie in one plane make up a scene.

const LAYERS = ["input", "left", "right", "windows", "spline"];
const VERTEX_DIGITS = 32; // of Base64

function decodeChain(parts) {
  const text = atob(parts.join("")), bytes = new DataView(new ArrayBuffer(text.length));
  for (let i = 0; i < text.length; i++)
    bytes.setUint8(i, text.charCodeAt(i));
  const numbers = new Float64Array(bytes.buffer);
  for (let i = 0; i < numbers.length; i++)
    numbers[i] = bytes.getFloat64(8 * i, true);
  return new Chain(numbers);
}

class Curve {
  constructor(record, number, scene, layer) {
    this.number = number; // from 0, in the order of the input
    this.scene = scene;
    this.name = visibleText(record.id);
    this.layer = layer && visibleText(layer);
    this.facts = record;
    this.edges = record.input.length / VERTEX_DIGITS - 1;
    this.segments = record.spline.length / VERTEX_DIGITS - 1;
    this.firstPoint = this.firstSegment = 0; // in the scene's chains
    this.length = 0;
    this.radius = Infinity; // the least
    this.box = new Box();
  }

  arc(index) {
    return this.scene.spline.arc(this.firstSegment + index);
  }

  measure() {
    for (let i = 0; i < this.segments; i++) {
      const arc = this.arc(i);
      this.length += arc.length;
      this.radius = Math.min(this.radius, 1 / Math.abs(arc.curvature));
      this.box.addArc(arc, 0, 1, this.facts.tolerance);
    }
  }
}

class Scene {
  constructor({unit, metres, crsName}) {
    Object.assign(this, {unit, metres, crsName});
    this.curves = [];
    this.box = new Box();
    this.pins = [];        // vertices of the input
    this.channelWidth = 0; // the most that a wall is from the input
    this.parts = Object.fromEntries(LAYERS.map(layer => [layer, []]));
  }

  // Takes the record's chains over.
  gather(record) {
    for (const layer of LAYERS)
      if (record[layer]) {
        this.parts[layer].push(record[layer]);
        record[layer] = null;
      }
  }

  complete() {
    for (const layer of LAYERS)
      this[layer] = decodeChain(this.parts[layer]);
    this.parts = null;
    let points = 0, joints = 0;
    for (const curve of this.curves) {
      const {box, facts} = curve;
      curve.firstPoint = points;
      curve.firstSegment = joints;
      curve.measure();
      this.box.add(box.x0, box.y0).add(box.x1, box.y1);
      this.channelWidth = Math.max(this.channelWidth, facts.freeEdges ? Infinity : facts.tolerance);
      for (const pin of facts.pins ?? [])
        this.pins.push(points + pin);
      points += curve.edges + 1;
      joints += curve.segments + 1;
    }
  }

  curveOfSegment(index) {
    return this.curves[lastAtOrBefore(this.curves.length, i => this.curves[i].firstSegment, index)];
  }
}

// The last index whose value is at most the one wanted, or else 0. The values must not fall.
function lastAtOrBefore(count, valueAt, wanted) {
  let low = 0, high = count;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= wanted)
      low = middle;
    else
      high = middle;
  }
  return low;
}

function readReport(records) {
  const scenes = new Map(), curves = [], summary = records.pop();
  let scene, layer;
  for (const record of records) {
    if (record.kind === "space") {
      const plane = JSON.stringify([record.crs, record.metres]);
      scene = scenes.get(plane) ?? new Scene(record);
      scenes.set(plane, scene);
      layer = record.layer;
    } else if (record.kind === "curve") {
      const curve = new Curve(record, curves.length, scene, layer);
      curves.push(curve);
      scene.curves.push(curve);
    }
    scene.gather(record);
  }
  scenes.forEach(each => each.complete());
  return {summary, curves, scenes: [...scenes.values()]};
}
