// What the map shows of a plan: the hazard, the roads by their state, the places by their fate, and the facilities.

/** Past this many, the ends of the pairs are small dots with no names. */
const mostMarkers = 60;
/** Past this many, the dots are smaller and paler, so that the roads show through them. */
const crowd = 200;
/** The stretches that have their numbers on the map, and the roads that have their names there. */
const mostBadges = 12;
const mostRoadNames = 40;

/** The highest classes, and the next too unless that makes most roads main ones. */
const mainClasses = (() => {
  const classes = network.road_classes.filter((_, edge) => network.is_road[edge]);
  const wide = /^(motorway|freeway|trunk|primary|secondary|tertiary|arterial|main)/i;
  return classes.filter((name) => wide.test(name)).length < classes.length / 2 ? wide : /^(motorway|freeway|trunk|primary|arterial|main)/i;
})();
const isMainRoad = (edge) => mainClasses.test(network.road_classes[edge]);
const hasMainRoads = network.road_classes.some((_, edge) => isMainRoad(edge));

// Where main roads stand out, the damage is drawn finer, so that they still show through it.
const roadStyles = {
  intact: { label: hasMainRoads ? "Other road" : isImproving ? "Road" : "Intact", width: 1.5 },
  main: { label: "Main road", width: 3.4, leastWidth: 2 },
  damaged: { label: about.prepared ? "Stays slow" : "Damaged, left as it is", width: 2.4 },
  closed: { label: "Stays closed", width: hasMainRoads ? 2.2 : 3, dash: true },
  overcome: { label: "Protected, but not against this", width: 4.6, leastWidth: 3.6, halo: "#fff", overDots: true },
  chosen: {
    label: about.prepared ? `To ${words.repair}` : "Chosen for upgrade", width: 4.6, leastWidth: 3.6, halo: "#fff", overDots: true,
  },
};

/** The roads that have an option. */
const improvable = new Set(network.road.filter((_, edge) => isOption(edge)));

function stateOf(edge) {
  const road = network.road[edge];
  if (plan.upgradeOf.has(edge)) return report.scenarios && isDamaged(road) && !isUpgradable(edge) ? "overcome" : "chosen";
  if (network.length[edge] === null) return "closed";
  if (report.scenarios) return isDamaged(edge) ? "damaged" : "intact";
  return (isUpgradable(edge) || (about.prepared && improvable.has(edge))) && !isImproving ? "damaged" : "intact";
}

/** A road is drawn once: as its chosen option, or else as it is. */
function roadLayers() {
  const edges = { intact: [], main: [], damaged: [], closed: [], overcome: [], chosen: [] };
  const replaced = new Set([...plan.upgradeOf.keys()].map((edge) => network.road[edge]));
  network.id.forEach((_, edge) => {
    const [state, isMain] = [stateOf(edge), isMainRoad(edge)];
    if (!network.is_road[edge] || (!plan.upgradeOf.has(edge) && (isOption(edge) || replaced.has(edge)))) return;
    if (isMain) edges.main.push(edge);
    if (!isMain || state !== "intact") edges[state].push(edge);
  });
  return Object.entries(roadStyles).map(([state, style]) => ({ ...style, edges: edges[state], colour: colour(state), pickable: true }));
}

/** The hazard as a picture with a pixel for each cell, and what its shades mean. */
function drawHazard({ corners, columns, rows, runs }) {
  const shades = [null, { label: "Hazard: slows roads", colour: colour("hazard-slows") }, { label: "Hazard: closes roads", colour: colour("hazard") }];
  const image = el("canvas", { width: columns, height: rows });
  const pen = image.getContext("2d");
  const used = new Set();
  for (let run = 0, cell = 0; run < runs.length; cell += runs[run + 1], run += 2) {
    const shade = shades[runs[run]];
    if (!shade) continue;
    used.add(shade);
    pen.fillStyle = shade.colour;
    for (let row = Math.floor(cell / columns); row < rows && row * columns < cell + runs[run + 1]; row += 1) {
      pen.fillRect(cell - row * columns, row, runs[run + 1], 1);
    }
  }
  return { image, corners, legend: [...used].map((shade) => ({ ...shade, shape: "patch" })) };
}

const hazardPictures = new Map();

/** That of the flood that is shown, if it has one. */
function shownHazard() {
  const hazard = network.hazards.find(({ scenario }) => !report.scenarios || (scenario !== "" && scenario === scenarios[plan.scenario].name));
  if (hazard && !hazardPictures.has(hazard)) hazardPictures.set(hazard, drawHazard(hazard));
  return hazardPictures.get(hazard);
}

/** Each main road's name, at the middle one of its links. The roads with the most links come first. */
const roadNames = (() => {
  const roads = new Map();
  network.road_names.forEach((name, edge) => {
    if (name && isMainRoad(edge)) (roads.get(name) ?? roads.set(name, []).get(name)).push(edge);
  });
  return [...roads].sort((a, b) => b[1].length - a[1].length).slice(0, mostRoadNames);
})();

/** The places as dots, sized by their weight. Those who fare worst are drawn last, and so on top. `only` picks some. */
function placeDots(only) {
  const isCrowd = allPairs.length + network.left_out.length > crowd;
  const heaviest = allPairs.reduce((most, pair) => Math.max(most, pair.weight), 0) || 1;
  const [least, growth] = isCrowd ? [1.7, 3.5] : [2.5, 4.5];
  const radius = (weight) => (isWeighted ? least + growth * Math.sqrt(Math.min(weight / heaviest, 1)) : 1.5 * least);
  const dot = (pair) => ({ at: network.positions[pair.source], radius: radius(pair.weight), pick: { pair } });
  const group = (label, shade, test) => ({ label, colour: colour(shade), dots: (only ?? plan.pairs).filter(test).map(dot) });
  return [
    !only && { label: "Off the network", colour: colour("left-out"), dots: network.left_out.map(({ at, weight }) => ({ at, radius: 0.8 * radius(weight) })) },
    ...question.places().map((kind) => group(...kind)),
    group("Cut off", "cut-off", isCutOff),
  ].filter((some) => some && some.dots.length > 0).map((some) => ({ ...some, pale: isCrowd }));
}

function targetMarkers(nodes) {
  const named = nodes.length <= (about.prepared ? mostMarkers : 8);
  return nodes.map((node) => ({ at: network.positions[node], shape: "square", label: named ? nodeText(node) : null }));
}

function sourceMarkers(pairs) {
  return [...new Map(pairs.map((pair) => [pair.source, pair])).values()].map((pair) => ({
    at: network.positions[pair.source],
    shape: "dot",
    label: pairs.length > 8 ? null : about.prepared ? pair.id : nodeText(pair.source),
    colour: pair.met ? null : colour("bad"),
    pick: { pair },
  }));
}

function badgeMarkers() {
  const badge = ({ edges }, number, shift = 0) => {
    const edge = edges[edges.length >> 1];
    const elsewhere = edges.map((other) => map.middleOf(other)).filter(Boolean);
    return { at: map.middleOf(edge), elsewhere, shift, shape: "badge", label: `${number}`, colour: colour("chosen"), pick: { edge } };
  };
  const drawn = ({ edges }) => edges.length > 0;
  // A stretch may be shorter than its badge is wide, so the badge stands beside it.
  if (!plan.ordered) return plan.stretches.slice(0, mostBadges).filter(drawn).map((stretch) => badge(stretch, stretch.number, 10));
  const numbered = plan.upgrades.length < 100 ? plan.upgrades : plan.upgrades.slice(0, mostUpgradesListed);
  return numbered.filter(drawn).map((upgrade) => badge(upgrade, upgrade.step));
}

/** `focus` is what was clicked: its `edges` are lit, its `pairs` are marked, and `only` some places are shown. */
function paintMap(focus = null) {
  const asDots = about.prepared || new Set(plan.pairs.flatMap((pair) => [pair.source, pair.target])).size > mostMarkers;
  const marked = asDots ? focus?.pairs ?? [] : focus?.only ?? focus?.pairs ?? plan.pairs;
  const showsFacilities = about.prepared || (asDots && marked.length === 0 && about.targets.length <= mostMarkers);
  const targets = targetMarkers(showsFacilities ? about.targets : [...new Set(marked.map((pair) => pair.target))]);
  const names = roadNames.map(([label, edges]) => ({ at: map.middleOf(edges[edges.length >> 1]), shape: "name", label }));
  const lit = { edges: focus?.edges ?? [], colour: colour("route"), width: 13, leastWidth: 10, label: focus?.label };
  const layers = [lit, ...roadLayers()].filter((layer) => layer.edges.length > 0);
  const picture = shownHazard();
  const dots = asDots ? placeDots(focus?.only) : [];
  const legend = [
    ...layers.map((layer) => ({ label: layer.label, layer })).reverse(),
    marked.length > 0 && !about.prepared && { label: words.Source, shape: "dot" },
    targets.length > 0 && { label: words.Target, shape: "square" },
    ...dots.map(({ label, colour }) => ({ label, colour, shape: "spot" })),
    ...(picture ? picture.legend : []),
  ];
  const markers = [...targets, ...sourceMarkers(marked), ...badgeMarkers(), ...names];
  map.setScene({ picture, layers, dots, markers, legend: legend.filter(Boolean) });
  if (focus) map.reveal([...focus.edges.map((edge) => network.line[edge]), ...(focus.points ?? [])]);
}
