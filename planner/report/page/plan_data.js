// The report's data: its plans, who fares how under each, and the words and units in which to say so.

const report = readData();
const { answer, network, about } = report;
const hasPlan = answer.cost !== null;

const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const weightOf = (some) => sum(some, (pair) => pair.weight);
const totalWeight = weightOf(answer.pairs);

// The answer speaks in the user's ids, and the network in numbers.
const numbered = (names) => new Map(names.map((name, number) => [name, number]));
const [nodeNumber, projectNumber] = [network.nodes, network.projects].map(numbered);
const hopeless = new Map((answer.failing_pairs ?? []).map((pair) => [pair.id, pair.best_distance]));
const isUpgradable = (edge) => network.upgraded_length[edge] !== network.length[edge];

/** Everything that is shown of one of the report's plans. Only the answer's own has reasons and an order. */
function openPlan(index) {
  const stored = report.plans[index];
  const isOwn = index === report.own_plan;
  const pairs = answer.pairs.map((pair, number) => {
    const [met, distance, target, route] = stored.outcomes[number];
    return { ...pair, met: met === 1, distance, source: nodeNumber.get(pair.source), target, edges: report.routes[route] };
  });
  const upgrades = listUpgrades(stored.projects, isOwn);
  const stretches = listStretches(stored.stretches, pairs);
  const byEdge = (parts) => new Map(parts.flatMap((part) => part.edges.map((edge) => [edge, part])));
  return {
    ...stored, index, isOwn, pairs, upgrades, stretches,
    ordered: isOwn && answer.order?.length > 0,
    pairNamed: new Map(pairs.map((pair) => [pair.id, pair])),
    upgradeOf: byEdge(upgrades),
    stretchOf: byEdge(stretches),
  };
}

function listUpgrades(projects, isOwn) {
  const upgrades = new Map(projects.map((project) =>
    [project, { project, id: network.projects[project], cost: network.costs[project], edges: [] }]));
  network.project.forEach((project, edge) => isUpgradable(edge) && upgrades.get(project)?.edges.push(edge));
  const named = (id) => upgrades.get(projectNumber.get(id));
  if (isOwn) for (const why of answer.why ?? []) named(why.project).misses = why.pairs;
  if (!isOwn || !answer.order) return [...upgrades.values()].sort((a, b) => b.cost - a.cost);
  return answer.order.map((step, index) =>
    Object.assign(named(step.project), { step: index + 1, spent: step.spent, metWeight: step.met_weight, served: step.pairs }));
}

/** A stretch's users are those whom the plan serves, who were not served before, and whose route runs along it. */
function listStretches(stored, pairs) {
  const stretches = stored.map((stretch) => ({ ...stretch, users: [] }));
  const stretchOf = new Map(stretches.flatMap((stretch) => stretch.edges.map((edge) => [edge, stretch])));
  for (const pair of pairs.filter((pair) => pair.met && !metBefore(pair))) {
    for (const stretch of new Set(pair.edges.map((edge) => stretchOf.get(edge)))) stretch?.users.push(pair);
  }
  for (const stretch of stretches) stretch.weight = weightOf(stretch.users);
  return stretches.sort((a, b) => b.weight - a.weight).map((stretch, rank) => Object.assign(stretch, { number: rank + 1 }));
}

function metBefore(pair) {
  if (pair.distance_before === pair.distance) return pair.met;
  return pair.distance_before !== null && pair.distance_before <= (pair.bound ?? Infinity);
}

const isCutOff = (pair) => pair.distance === null;
const wasCutOff = (pair) => pair.distance_before === null;
const isWeighted = answer.pairs.some((pair) => pair.weight !== 1);

let plan = openPlan(report.own_plan);

// Words

const words = about.prepared
  ? { pair: "place", Pair: "Place", Source: "Place", Target: "Facility", Bound: "Limit", Met: "Served", met: "served" }
  : { pair: "pair", Pair: "Pair", Source: "Source", Target: "Target", Bound: "Bound", Met: "Met", met: "met" };
const afterLabel = hasPlan ? "After" : "At best";
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const withUnit = (text, unit) => (unit ? `${text}\u00a0${unit}` : text);
const headed = (heading, unit) => (unit ? `${heading} (${unit})` : heading);

/** A number with a unit is for a reader who wants three figures of it, or its whole part. */
const plainNumber = (number) => formatNumber(number >= 100 ? Math.round(number) : Number(number.toPrecision(3)));
const figure = (number, unit, infinite) => (number !== null && unit ? plainNumber(number) : formatNumber(number, infinite));
const measure = (number, unit, infinite) => withUnit(figure(number, unit, infinite), number !== null && unit);

const costText = (cost) => measure(cost, about.cost_unit);
const weightFigure = (weight) => figure(weight, about.weight_unit);
const weightText = (weight) => (about.weight_unit ? `${weightFigure(weight)} ${about.weight_unit}` : `a weight of ${formatNumber(weight)}`);
const Weight = capital(about.weight_unit || "weight");
const distanceText = (distance) => measure(distance, about.length_unit, "no route");
const lengthText = (length) => measure(length, about.length_unit, "closed");
const boundText = (pair) => measure(pair.bound, about.length_unit, "any");
const changeText = (edge) => `${lengthText(network.length[edge])} → ${lengthText(network.upgraded_length[edge])}`;
const gapText = (gap) => `${formatNumber(Math.ceil(gap * 1e4 * (1 - 1e-12)) / 100)}%`;

const nodeText = (node) => network.node_names[node] || network.nodes[node];
const endsText = (edge) => `${nodeText(network.from[edge])} ${network.directed[edge] ? "→" : "–"} ${nodeText(network.to[edge])}`;
const roadText = (edge) => network.road_names[edge] || (about.prepared ? "Unnamed road" : network.id[edge]);

function resultOf(pair) {
  if (isCutOff(pair) && hasPlan) return "Cut off";
  if (hopeless.has(pair.id)) return `Cannot be ${words.met}`;
  if (!pair.met) return `Not ${words.met}`;
  if (metBefore(pair)) return `${words.Met} already`;
  return hasPlan ? words.Met : `Can be ${words.met}`;
}
