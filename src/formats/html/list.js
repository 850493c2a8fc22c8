// The list of curves. Only the rows in sight exist, so it may be of any length.

const ROW_HEIGHT = 28, ROWS_IN_SIGHT = 10;
const ROW_STEPS =
  {arrowdown: 1, arrowup: -1, pagedown: 8, pageup: -8, end: Infinity, home: -Infinity};

class CurveList {
  constructor({curves, summary}, onChoice) {
    const segments = curve => counted(curve.segments, "segment");
    const length = (curve, value) => lengthText(value, curve.scene.unit, 4);
    // For each order, what rises down the list and what a row says.
    this.orders = {
      input: [curve => curve.number, segments],
      segments: [curve => -curve.segments, segments],
      length: [curve => -curve.length, curve => length(curve, curve.length)],
      radius: [curve => Math.min(curve.radius, Number.MAX_VALUE),
               curve => curve.radius < Infinity ? length(curve, curve.radius) : "straight"],
      deviation: [curve => -curve.facts.deviation,
                  curve => lengthText(curve.facts.deviation, summary.unit)],
    };
    this.curves = curves;
    this.onChoice = onChoice;
    this.list = byId("list");
    byId("chooser").hidden = curves.length === 1;
    byId("filter").oninput = byId("order").onchange = () => this.arrange();
    this.list.onscroll = () => this.fill();
    this.list.onclick = event => {
      const row = event.target.closest("[role=option]");
      if (row)
        onChoice(this.rows[row.ariaPosInSet - 1]);
    };
    const stepper = ([key, step]) => [key, () => this.step(step)];
    listenForKeys(this.list, Object.fromEntries(Object.entries(ROW_STEPS).map(stepper)));
    listenForKeys(byId("filter"), {enter: () => this.step(1)});
    this.arrange();
  }

  arrange() {
    const wanted = byId("filter").value.toLowerCase(), [key] = this.orders[byId("order").value];
    this.rows = this.curves.filter(curve => curve.name.toLowerCase().includes(wanted))
                           .sort((one, other) => key(one) - key(other));
    byId("found").textContent =
      (wanted ? `${countText(this.rows.length)} of ` : "") + countText(this.curves.length);
    this.list.firstChild.style.height = `${this.rows.length * ROW_HEIGHT}px`;
    this.list.scrollTop = 0;
    this.fill();
  }

  fill() {
    const first = Math.floor(this.list.scrollTop / ROW_HEIGHT);
    const [, figure] = this.orders[byId("order").value];
    this.list.firstChild.replaceChildren(
      ...this.rows.slice(first, first + ROWS_IN_SIGHT).map((curve, i) => {
        const row = element("div", element("span", curve.name), element("span", figure(curve)));
        row.setAttribute("role", "option");
        row.style.top = `${(first + i) * ROW_HEIGHT}px`;
        return Object.assign(row, {id: `curve-${curve.number}`, ariaPosInSet: first + i + 1,
                                   ariaSetSize: this.rows.length,
                                   ariaSelected: curve === this.chosen});
      }));
  }

  step(count) {
    const {rows} = this;
    if (rows.length > 0)
      this.onChoice(rows[clamp(rows.indexOf(this.chosen) + count, 0, rows.length - 1)]);
  }

  choose(curve) {
    const {list} = this, top = this.rows.indexOf(curve) * ROW_HEIGHT;
    this.chosen = curve;
    list.setAttribute("aria-activedescendant", `curve-${curve.number}`);
    if (top >= 0)
      list.scrollTop = clamp(list.scrollTop, top + ROW_HEIGHT - list.clientHeight, top);
    this.fill();
  }
}
