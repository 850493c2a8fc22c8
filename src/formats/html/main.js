// Links the drawing, the plots and the list, and keeps the view in the page's address.

const ADDRESS_MILLISECONDS = 300; // browsers limit how often the address may change

class Page {
  constructor(report) {
    this.report = report;
    describeFit(report);
    this.map = new MapPanel(this);
    this.plots = new PlotsPanel(this);
    this.list = new CurveList(report, curve => {
      this.choose(curve);
      this.map.show(curve.box);
      this.moved();
    });
    listenForKeys(byId("map"), {n: () => this.step(1), p: () => this.step(-1)});
    addEventListener("hashchange", () => this.followAddress());
    this.followAddress();
  }

  choose(curve) {
    this.plotsLead = false;
    if (curve === this.profile?.curve)
      return;
    this.profile = new Profile(curve);
    describeCurve(this.profile, this.report.summary);
    this.list.choose(curve);
    this.plots.choose(this.profile);
    this.map.choose(curve);
    this.pointed(null);
  }

  moved() {
    this.plotsLead = false;
    this.pointed(null);
    this.noteAddress();
  }

  painted() {
    this.plots.reflect(this.map.view, !this.plotsLead);
    this.pointed(this.map.spot);
  }

  ranged(from, to) {
    this.map.show(this.profile.boxBetween(from, to));
    this.moved();
    this.plotsLead = true;
  }

  pointed(spot) {
    this.map.mark(spot);
    this.plots.mark(spot?.curve === this.profile.curve ? spot : null);
  }

  pointedAlong(distance) {
    const {profile} = this;
    this.pointed(distance === null ? null : {curve: profile.curve, ...profile.segmentAt(distance)});
  }

  tapped(spot) {
    if (spot) {
      this.choose(spot.curve);
      this.noteAddress();
    }
    this.pointed(spot);
  }

  // Marks the next or the previous segment, and brings its middle into view.
  step(way) {
    const {curve} = this.profile, {spot, view} = this.map;
    const index = spot?.curve === curve ? (spot.index + way + curve.segments) % curve.segments
                                        : this.profile.segmentAt(this.plots.from).index;
    const {x, y} = curve.arc(index).at(0.5);
    if (!new Box(0, 0, view.width, view.height).holds(view.column(x), view.row(y))) {
      this.map.look(x, y, view.scale);
      this.moved();
    }
    this.pointed({curve, index, share: 0.5});
  }

  noteAddress() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const {x, y, scale} = this.map.view, curve = this.profile.curve.number + 1;
      if (location.protocol !== "about:") // a page that is embedded as text has no address
        history.replaceState(null, "", `#${new URLSearchParams({curve, x, y, scale})}`);
    }, ADDRESS_MILLISECONDS);
  }

  // The address may stem from another fit that had this file's name.
  followAddress() {
    const given = new URLSearchParams(location.hash.slice(1)), {curves} = this.report;
    const [number, x, y, scale] =
      ["curve", "x", "y", "scale"].map(name => parseFloat(given.get(name)));
    clearTimeout(this.timer);
    this.choose(curves[number - 1] ??
                curves.reduce((longest, curve) => curve.length > longest.length ? curve : longest));
    const reach = Math.max(...this.map.size) / 2 / scale;
    if (Number.isFinite(x + y + reach) && reach > 0 &&
        !this.profile.curve.scene.box.misses(x, y, x, y, reach))
      this.map.look(x, y, scale);
  }
}

function start() {
  const records = byId("records");
  try {
    const list = JSON.parse(records.textContent);
    records.remove();
    new Page(readReport(list));
  } catch (error) {
    byId("name").textContent = "This report is incomplete, or too large for this browser";
    throw error;
  }
}

start();
