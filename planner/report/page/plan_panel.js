// The panel beside the map, on whatever was clicked.

/** A longer list in the panel is cut short: the tables have it all. */
const mostListed = 8;
const mostUpgradesListed = 14;

const item = (left, right, tone = null) => el("li", {}, el("span", {}, left), el("span", { class: tone }, right));
const linkTo = (text, onclick) => el("button", { class: "link", onclick }, text);
const pairLink = (pair) => linkTo(pair.id, () => showPair(pair));
const upgradeLink = (upgrade, text = upgrade.id) => linkTo(text, () => showUpgrade(upgrade));
/** `spih prepare` only numbers its projects, unless a column names them. */
const upgradeName = ({ id, edges }) => (about.prepared && /^\d+(:|$)/.test(id) && edges.length > 0 ? whereText(edges[0]) : id);
const stretchLink = (stretch) => linkTo(stretch.name, () => showStretch(stretch));
const numberBadge = (number) => el("span", { class: "badge" }, number);
const list = (heading, items, id = null) => items.length > 0 && [el("h4", {}, heading), el("ul", { id }, items)];

/** The first of the rows, and a count of the rest. */
function cutShort(rows, itemOf, count = rows.length) {
  const shown = rows.slice(0, mostListed).map(itemOf);
  return count > shown.length ? [...shown, item(`and ${formatNumber(count - shown.length)} more`, "")] : shown;
}

const pairItems = (pairs, right, tone = null) =>
  cutShort([...pairs].sort((a, b) => b.weight - a.weight), (pair) => item(pairLink(pair), right(pair), tone));

function showDetails({ kind, title, row = null, focus = null }, ...content) {
  fill(byId("details"),
    focus && el("button", { class: "link back", onclick: showOverview }, "Close"),
    el("p", { class: "eyebrow" }, kind), el("h3", {}, title), content);
  byId("details").scrollTop = 0;
  for (const table of [tables.groups, tables.pairs, tables.upgrades, tables.stretches]) table.select(row);
  if (map) paintMap(focus);
  if (focus) byId("explorer").scrollIntoView({ block: "nearest" });
}

const missedLists = (pairs) => [
  list("Cut off, with no route at all", pairItems(pairs.filter(isCutOff), (pair) => (isWeighted ? weightText(pair.weight) : ""), "bad"), "cut-off-list"),
  list(about.prepared ? "Places whose trip takes too long" : "Pairs that are not met",
    pairItems(pairs.filter((pair) => !pair.met && !isCutOff(pair)), (pair) => distanceText(pair.distance), "bad")),
];

function showOverview() {
  const works = plan.stretches.length > 0 && !plan.ordered
    ? list(report.scenarios ? "The dearest stretches" : "The stretches that serve the most", plan.stretches.slice(0, mostListed).map((stretch) =>
      item([numberBadge(stretch.number), stretchLink(stretch)], costText(stretch.cost))))
    : list(plan.ordered ? `The first ${words.upgrade}s, and their cost` : plan.scheduled ? "The first jobs, and their cost" : "The dearest upgrades", plan.upgrades.slice(0, mostUpgradesListed).map((upgrade) =>
      item([upgrade.step && numberBadge(upgrade.step), upgradeLink(upgrade, upgradeName(upgrade))], costText(upgrade.cost))));
  showDetails({ kind: "Overview", title: hasPlan ? "The plan at a glance" : "There is no plan" },
    el("p", { class: "note" }, `Click ${map ? "the map or " : ""}a row for more.`),
    works, missedLists(plan.pairs),
    question === leastTime && list("Who gains the most", cutShort(plan.pairs.filter(question.gains).sort((a, b) => question.gainOf(b) - question.gainOf(a)),
      (pair) => item(pairLink(pair), `${figure(pair.before, about.length_unit, "no route")} → ${distanceText(pair.distance)}`))));
}

function showGroup(group) {
  const pairs = plan.pairs.filter((pair) => pair.group === group.number);
  const { everyone, before, after } = group;
  const change = (text) => `${text(before)} → ${text(after)}`;
  const focus = { edges: [], pairs: [], only: pairs, points: pairs.map((pair) => network.positions[pair.source] ?? []) };
  showDetails({ kind: "Group", title: groupName(group), row: group, focus },
    el("ul", {},
      item(Weight, weightFigure(everyone)),
      (hasBounds || question === mostAccess) && item(words.Met, change((access) => shareText(access.met_weight, everyone))),
      item("Mean trip", change((access) => distanceText(access.mean))),
      before.cut_off > 0 && item("Cut off", change((access) => weightFigure(access.cut_off_weight))),
      plan.scheduled && group.mean_wait !== null && [item("Mean wait", timeText(group.mean_wait)), item(`The last is ${words.met} at`, timeText(group.last_met_at))]),
    missedLists(pairs));
}

/** A route on a prepared map is told road by road, and any other link by link. */
function routeItems(edges) {
  if (!about.prepared) {
    return edges.map((edge) => (plan.upgradeOf.has(edge)
      ? item(upgradeLink(plan.upgradeOf.get(edge), roadText(edge)), changeText(edge))
      : item(roadText(edge), hasPlan || stateOf(edge) === "intact" ? lengthText(network.length[edge]) : changeText(edge))));
  }
  const legs = [];
  for (const edge of edges.filter(roadText)) {
    const stretch = plan.stretchOf.get(edge);
    const road = stretch ?? roadText(edge);
    if (legs.at(-1)?.road !== road) legs.push({ road, stretch, length: 0 });
    legs.at(-1).length += (stretch || !hasPlan ? network.upgraded_length : network.length)[edge];
  }
  return legs.map(({ road, stretch, length }) => item(stretch ? [numberBadge(stretch.number), stretchLink(stretch)] : road, lengthText(length)));
}

function showPair(pair) {
  const edges = routeOf(pair);
  const points = (isCutOff(pair) ? [pair.source] : [pair.source, pair.target]).map((node) => network.positions[node] ?? []);
  const trip = about.prepared ? !isCutOff(pair) && `To ${nodeText(pair.target)}` : `${nodeText(pair.source)} → ${nodeText(pair.target)}`;
  showDetails({ kind: words.Pair, title: pair.id, row: pair, focus: { label: "Route", edges, pairs: [pair], points } },
    el("p", { class: "note" }, trip),
    el("ul", {},
      item("Result", resultOf(pair), pair.met ? "good" : "bad"),
      hasBounds && item(words.Bound, boundText(pair)),
      item("Before", distanceText(pair.before)),
      item(afterLabel, distanceText(pair.distance)),
      hasPlan && hopeless.has(pair.number) && item("At best", distanceText(hopeless.get(pair.number))),
      plan.scheduled && isNewlyMet(pair) && item(`${words.Met} at`, timeText(pair.metAt)),
      plan.groups.length > 0 && item("Group", groupName(plan.groups[pair.group])),
      isWeighted && item(Weight, weightFigure(pair.weight))),
    list(about.prepared ? "The route" : `The route: ${counted(edges.length, "link")}`, routeItems(edges), "route"));
}

function showStretch(stretch) {
  const roads = new Set(stretch.edges.map((edge) => network.road_names[edge]).filter(Boolean));
  const focus = { label: "This stretch", edges: stretch.edges, pairs: [], only: stretch.users };
  showDetails({ kind: `Stretch ${stretch.number}`, title: stretch.name, row: stretch, focus },
    el("p", { class: "note" }, roads.size > 1 && `It runs along ${[...roads].join(", ")}.`),
    el("ul", {},
      item(about.cost_unit === "km" ? "Damaged road" : "Cost", costText(stretch.cost)),
      stretch.km > 0 && item("From junction to junction", measure(stretch.km, "km")),
      stretch.option && item("Option", optionText(stretch.option)),
      item("Made of", `${counted(stretch.upgrades.length, words.upgrade)}, on ${counted(stretch.edges.length, "link")}`),
      item(Users, weightFigure(stretch.weight))),
    list("Who uses it, and their trip then", pairItems(stretch.users, (pair) => distanceText(pair.distance))),
    list(`Its ${words.upgrade}s`, cutShort(stretch.upgrades, (upgrade) => item(upgradeLink(upgrade), costText(upgrade.cost)))));
}

function whyText({ count, weight }) {
  const bound = words.Bound.toLowerCase();
  const who = `${counted(count, words.pair)}${isWeighted ? `, with ${weightText(weight)},` : ""}`;
  if (question === leastTime) return count === 0 ? "No trip would be longer without it." : `Without it, ${who} would have a longer trip.`;
  if (count === 0) return `No ${words.pair} would miss its ${bound} without it.`;
  return `Without it, ${who} would miss ${count === 1 ? "its" : "their"} ${bound}.`;
}

function showUpgrade(upgrade) {
  const { need, job } = upgrade;
  const misses = need?.heaviest ?? [];
  const miss = ({ pair, excess }) => item(pairLink(plan.pairs[pair]), excess === null ? "no route" : `${question === leastTime ? "longer" : "over"} by ${distanceText(excess)}`, "bad");
  const focus = { label: `This ${words.upgrade}`, edges: upgrade.edges, pairs: misses.map(({ pair }) => plan.pairs[pair]) };
  showDetails({ kind: words.Upgrade, title: upgrade.id, row: upgrade, focus },
    el("p", { class: "note" }, need && whyText(need), report.forced.includes(upgrade.project) && " It was forced into the plan."),
    el("ul", {},
      item("Cost", costText(upgrade.cost)),
      upgrade.step && item("Step", `${upgrade.step} of ${formatNumber(plan.upgrades.length)}`),
      upgrade.step && item("Spent by then", costText(upgrade.spent)),
      job && item(`Crew ${job.crew + 1}`, `from ${timeText(job.start)} to ${timeText(job.end)}`)),
    list("Why it is needed", cutShort(misses, miss, need?.count), "why"),
    list("Its links, before and after", cutShort(upgrade.edges, (edge) => item(whereText(edge), changeText(edge)))));
}

const whereText = (edge) => network.road_names[edge] || plan.stretchOf.get(edge)?.name || endsText(edge);

function showLink(edge) {
  if (plan.stretchOf.has(edge) && !plan.ordered) return showStretch(plan.stretchOf.get(edge));
  if (plan.upgradeOf.has(edge)) return showUpgrade(plan.upgradeOf.get(edge));
  const offer = (way) => [
    item("If upgraded", lengthText(network.upgraded_length[way])),
    item("Project", network.projects[network.project[way]] + (report.forbidden.includes(network.project[way]) ? " (forbidden)" : "")),
    item("Its cost", costText(network.costs[network.project[way]])),
  ];
  const ways = network.road.flatMap((road, way) => (road === edge && isUpgradable(way) ? [way] : []));
  const users = plan.pairs.filter(alongRoutes(false, (found, other) => found || other === edge));
  showDetails({ kind: "Link", title: roadText(edge), focus: { label: "This link", edges: [edge], pairs: [], only: users } },
    el("p", { class: "note" }, about.prepared ? network.road_classes[edge] : endsText(edge)),
    el("ul", {},
      item("State", stateOf(edge) === "intact" ? (isImproving ? "Stays as it is" : "Intact") : roadStyles[stateOf(edge)].label),
      item("Length", lengthText(network.length[edge])),
      ways.map(offer)),
    list(`${words.Pair}s that use it`, pairItems(users, (pair) => distanceText(pair.distance))));
}

function showPicked(picked) {
  if (picked === null) showOverview();
  else if (picked.pair) showPair(picked.pair);
  else showLink(picked.edge);
}
