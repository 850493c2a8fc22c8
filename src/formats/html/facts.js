// What the page says in words: of the fit, of a curve and of a segment.

function describeFit({summary, curves, scenes}) {
  const {lowerBound, provenCurves, skipped} = summary;
  const path = visibleText(summary.file), name = path.slice(path.lastIndexOf("/") + 1);
  document.title = `${name} · smap report`;
  byId("name").textContent = name;
  byId("figures").replaceChildren(...definitions([
    ["Curves", countText(summary.curves) + (skipped ? ` (and ${countText(skipped)} skipped)` : "")],
    ["Points", countText(summary.points)],
    ["Segments", countText(summary.segments)],
    ["Lower bound", lowerBound !== undefined && countText(lowerBound)],
    ["Worst deviation", `${summary.deviation} ${summary.unit ?? ""}`.trim()],
    ["Repairs", countText(summary.repairs)],
    ["Time", `${summary.seconds} s`],
  ]).map(pair => element("div", ...pair)));

  const ofScenes = describe => [...new Set(scenes.map(describe))].filter(Boolean).join("\n");
  byId("fit").replaceChildren(...definitions([
    ["Input", path !== name && path],
    ["Options", summary.options.map(visibleText).join("\n") || "none"],
    ["Unit", ofScenes(({unit, metres}) => unit ?? (metres ? `${metres} m` : "that of the input"))],
    ["CRS", ofScenes(({crsName}) => crsName && visibleText(crsName)) || "none"],
    ["Proven minimal", lowerBound !== undefined &&
                       `${countText(provenCurves)} of ${counted(summary.curves, "curve")}`],
  ]).flat());

  const file = `${summary.file}: `;
  const notes = summary.notes.map(note => note.startsWith(file) ? note.slice(file.length) : note)
                             .map(visibleText).concat(caveats(curves, scenes));
  byId("notes").parentNode.hidden = notes.length === 0;
  for (const note of notes)
    byId("notes").append(element("li", note));
}

function caveats(curves, scenes) {
  const countOf = fact => curves.filter(curve => curve.facts[fact]).length;
  const unwalled = countOf("tolerances"), distorted = countOf("distorted");
  return [
    unwalled > 0 &&
      `No channel is drawn for ${counted(unwalled, "curve")} whose points differ in tolerance` +
      (distorted > 0 ? " in the plane of the fit" : "") +
      ". The deviation plot shows the tolerances.",
    distorted > 0 &&
      "The drawing and the plots measure in the plane of the fit, whose scale is off by more " +
      `than 0.5 % at ${counted(distorted, "curve")}. The worst deviation is that on the ground.`,
    curves.some(({facts}) => facts.networked && !facts.tolerances) && curves.length > 1 &&
      "The channel is that of each curve on its own, without regard to junctions and neighbours.",
    curves.some(({facts}) => facts.pins && !facts.tolerances) &&
      "The channel does not narrow at pinned points, which are red.",
    countOf("freeEdges") > 0 &&
      "With --fit points, the deviation may exceed the tolerance between the points.",
    scenes.length > 1 &&
      `The curves lie in ${scenes.length} planes. The drawing shows that of the chosen curve.`,
  ].filter(Boolean);
}

function describeCurve({curve, arcs, kinks}, summary) {
  const {facts, scene: {unit}} = curve, lines = arcs.filter(arc => arc.bulge === 0).length;
  const parts = [[arcs.length - lines, "arc"], [lines, "line"], [kinks.length, "kink"]];
  byId("curve").replaceChildren(...definitions([
    ["Name", curve.name],
    ["Layer", curve.layer],
    ["Points", countText(facts.points) + (facts.closed ? ", closed" : "")],
    ["Segments", parts.filter(([count]) => count > 0).map(part => counted(...part)).join(", ")],
    ["Length", lengthText(curve.length, unit)],
    ["Least radius", curve.radius < Infinity && lengthText(curve.radius, unit)],
    ["Deviation", `at most ${lengthText(facts.deviation, summary.unit)}`],
  ]).flat());
}

function describeSegment(curve, index) {
  const {curvature, length, sweep} = curve.arc(index), {unit, curves} = curve.scene;
  const degrees = Math.abs(sweep) * 180 / Math.PI;
  const rows = definitions([
    ["Curve", curves.length > 1 && element("span", curve.name)],
    ["Radius", curvature === 0 ? "∞ (a line)" : lengthText(1 / Math.abs(curvature), unit)],
    ["Length", lengthText(length, unit)],
    ["Turn", sweep !== 0 && `${numberText(degrees, 4)}°${sideText(sweep)}`],
  ]);
  return [element("b", `Segment ${countText(index + 1)} of ${countText(curve.segments)}`),
          element("dl", ...rows.flat())];
}
