// The report's data: its plans, and who fares how under each.

const report = readData();
const { network, about } = report;
/** What the page can show: each budget's plan, or the one plan in each scenario. */
const views = report.outcomes.map((outcome, index) => Object.assign(outcome, report.plans[report.scenarios ? 0 : index]));
const ownView = views[report.own_outcome];
const hasPlan = ownView.cost !== null;
const hasCurve = report.plans.length > 1;

const weightOf = (some) => sum(some, (pair) => pair.weight);
const allPairs = inRows(report.pairs);
const isWeighted = allPairs.some((pair) => pair.weight !== 1) || network.left_out.some((place) => place.weight !== 1);
const hopeless = new Map(inRows(report.failing).map(({ pair, best }) => [pair, best]));
const hasBounds = views[0].bound.some((bound) => bound !== null);
/** In the scenario that is shown, and in any. */
const isUpgradable = (edge) => network.upgradable[edge] === 1;
const everUpgradable = network.upgradable;
/** An option is one way to improve a road. Its length before is that road's. */
const isOption = (edge) => network.road[edge] !== edge;
const lengthBefore = (edge) => network.length[network.road[edge]];
const isCutOff = (pair) => pair.distance === null;
const isNewlyMet = (pair) => pair.met && !pair.metBefore;

// Each outcome is stored as what differs from the one before it.
views.forEach((view, index) => {
  const earlier = views[index - 1] ?? { distance: view.before };
  for (const name of ["bound", "before", "distance"]) view[name] = orLike(view[name], earlier[name]);
  for (const name of ["metBefore", "met", "target"]) view[name] = view[name].map((change, pair) => change + (earlier[name]?.[pair] ?? 0));
});

/** The routes of pairs with a shared end form a tree. A hop is { edge, next }, towards that end, by tree and node. */
function hopsOf(index) {
  const codes = new Set();
  for (const { hops } of views.slice(0, index + 1)) {
    for (const code of hops) if (!codes.delete(code)) codes.add(code);
  }
  const [edgeCount, nodeCount] = [network.id.length, network.nodes.length];
  const hops = new Map();
  for (const code of codes) {
    const [tree, edge] = [Math.floor(code / (2 * edgeCount)), Math.floor(code / 2) % edgeCount];
    const [near, far] = code % 2 === 1 ? [network.to, network.from] : [network.from, network.to];
    hops.set(tree * nodeCount + near[edge], { edge, next: tree * nodeCount + far[edge] });
  }
  for (const hop of hops.values()) hop.next = hops.get(hop.next) ?? null;
  return (tree, node) => hops.get(tree * nodeCount + node) ?? null;
}

/** Makes a function that folds a pair's route from the shared end. It works each hop out once. */
function alongRoutes(first, step) {
  const known = new Map([[null, first]]);
  return ({ hop }) => {
    const ahead = [];
    for (; !known.has(hop); hop = hop.next) ahead.push(hop);
    let value = known.get(hop);
    for (const next of ahead.reverse()) known.set(next, (value = step(value, next.edge)));
    return value;
  };
}

/** From the source to the target. */
function routeOf(pair) {
  const edges = [];
  for (let hop = pair.hop; hop; hop = hop.next) edges.push(hop.edge);
  return pair.fromSource ? edges : edges.reverse();
}

/** Everything that is shown of one view. Only the answer's own has reasons, an order and a schedule. */
function openPlan(index) {
  const stored = views[index];
  const isOwn = stored === ownView;
  if (report.scenarios) enterScenario(stored);
  const hopFrom = hopsOf(index);
  const pairs = allPairs.map(({ id, source, weight, group, tree, fromSource }, number) => {
    const [distance, target] = [stored.distance[number], stored.target[number]];
    return {
      id, source, weight, group, fromSource, number, distance, target,
      bound: stored.bound[number], before: stored.before[number], metBefore: stored.metBefore[number] === 1, met: stored.met[number] === 1,
      hop: distance === null ? null : hopFrom(tree, fromSource ? source : target),
      metAt: isOwn ? report.schedule?.met_at[number] : undefined,
    };
  });
  const upgradeNumbered = listUpgrades(stored.projects, isOwn);
  const upgrades = [...upgradeNumbered.values()].sort((a, b) => (a.step ?? a.job?.number ?? -a.cost) - (b.step ?? b.job?.number ?? -b.cost));
  const stretches = listStretches(stored.stretches, upgradeNumbered, pairs);
  return {
    ...stored, index, pairs, upgrades, stretches,
    groups: stored.groups.map((group, number) => ({ ...group, number })),
    ordered: isOwn && Boolean(report.order) && upgrades.length > 0,
    scheduled: isOwn && Boolean(report.schedule) && upgrades.length > 0,
    upgradeOf: byEdge(upgrades),
    stretchOf: byEdge(stretches),
  };
}

const byEdge = (parts) => new Map(parts.flatMap((part) => part.edges.map((edge) => [edge, part])));

function listUpgrades(projects, isOwn) {
  const upgrades = new Map(projects.map((project) =>
    [project, { project, id: network.projects[project], cost: network.costs[project], edges: [] }]));
  network.project.forEach((project, edge) => everUpgradable[edge] && upgrades.get(project)?.edges.push(edge));
  if (!isOwn) return upgrades;
  const { reasons, order, schedule } = report;
  if (reasons) {
    inLists(inRows({ pair: reasons.pair, excess: reasons.excess }), reasons.sizes).forEach((heaviest, row) => {
      upgrades.get(projects[row]).need = { count: reasons.count[row], weight: reasons.weight[row], heaviest };
    });
  }
  if (order) inRows(order).forEach((step, row) => Object.assign(upgrades.get(step.project), step, { step: row + 1 }));
  if (schedule) inRows(schedule.jobs).forEach((job, number) => (upgrades.get(job.project).job = { ...job, number }));
  return upgrades;
}

/**
 * A stretch's `users` are those who gain by the plan and whose route runs along it. Many use several, so for a column
 * that adds up, each one's `gain` is counted under the dearest of them alone.
 */
function listStretches({ name, option, km, sizes, projects }, upgradeNumbered, pairs) {
  const stretches = inRows({ name, option, km, projects: inLists(projects, sizes) }).map((stretch) => {
    const upgrades = stretch.projects.map((project) => upgradeNumbered.get(project));
    return { ...stretch, upgrades, edges: upgrades.flatMap(({ edges }) => edges), cost: sum(upgrades, ({ cost }) => cost), users: [], gain: 0 };
  });
  if (stretches.length === 0) return [];
  const stretchOf = byEdge(stretches);
  const stretchesOn = alongRoutes(null, (rest, edge) => {
    const stretch = stretchOf.get(edge);
    return stretch && stretch !== rest?.stretch ? { stretch, rest } : rest;
  });
  for (const pair of pairs.filter(question.gains)) {
    let dearest = null;
    for (let link = stretchesOn(pair); link; link = link.rest) {
      if (link.stretch.users.at(-1) !== pair) link.stretch.users.push(pair);
      if (!dearest || link.stretch.cost >= dearest.cost) dearest = link.stretch;
    }
    if (dearest) dearest.gain += question.gainOf(pair);
  }
  for (const stretch of stretches) stretch.weight = weightOf(stretch.users);
  // One plan's stretches keep their numbers from one scenario to the next.
  return (report.scenarios ? stretches : stretches.sort((a, b) => b.weight - a.weight)).map((stretch, rank) => Object.assign(stretch, { number: rank + 1 }));
}
