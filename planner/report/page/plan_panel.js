// The panel beside the map, on whatever was clicked.

/** A longer list in the panel is cut short: the tables have it all. */
const mostListed = 8;
const mostUpgradesListed = 14;

const item = (left, right, tone = null) => el("li", {}, el("span", {}, left), el("span", { class: tone }, right));
const linkTo = (text, onclick) => el("button", { class: "link", onclick }, text);
const pairLink = (pair) => linkTo(pair.id, () => showPair(pair));
const upgradeLink = (upgrade, text = upgrade.id) => linkTo(text, () => showUpgrade(upgrade));
const stretchLink = (stretch) => linkTo(stretch.name, () => showStretch(stretch));
const numberBadge = (number) => el("span", { class: "badge" }, number);
const list = (heading, items, id = null) => items.length > 0 && [el("h4", {}, heading), el("ul", { id }, items)];

/** The heaviest of the pairs, and a count of the rest. */
function pairItems(pairs, right, tone = null) {
  const shown = [...pairs].sort((a, b) => b.weight - a.weight).slice(0, mostListed);
  const rest = pairs.length - shown.length;
  return [...shown.map((pair) => item(pairLink(pair), right(pair), tone)), ...(rest > 0 ? [item(`and ${formatNumber(rest)} more`, "")] : [])];
}

function showDetails({ kind, title, row = null, focus = null }, ...content) {
  fill(byId("details"),
    focus && el("button", { class: "link back", onclick: showOverview }, "Close"),
    el("p", { class: "eyebrow" }, kind), el("h3", {}, title), content);
  byId("details").scrollTop = 0;
  for (const table of [tables.pairs, tables.upgrades, tables.stretches]) table.select(row);
  if (map) paintMap(focus);
  if (focus) byId("explorer").scrollIntoView({ block: "nearest" });
}

function showOverview() {
  const late = plan.pairs.filter((pair) => !pair.met && !isCutOff(pair));
  const works = plan.stretches.length > 0 && !plan.ordered
    ? list("The stretches that serve the most", plan.stretches.slice(0, mostListed).map((stretch) =>
      item([numberBadge(stretch.number), stretchLink(stretch)], costText(stretch.cost))))
    : list(plan.ordered ? "The first upgrades, and their cost" : "The dearest upgrades", plan.upgrades.slice(0, mostUpgradesListed).map((upgrade) =>
      item([upgrade.step && numberBadge(upgrade.step), upgradeLink(upgrade)], costText(upgrade.cost))));
  showDetails({ kind: "Overview", title: hasPlan ? "The plan at a glance" : "There is no plan" },
    el("p", { class: "note" }, `Click ${map ? "the map or " : ""}a row for more.`),
    works,
    list("Cut off, with no route at all", pairItems(plan.pairs.filter(isCutOff), (pair) => (isWeighted ? weightText(pair.weight) : ""), "bad")),
    list(about.prepared ? "Places whose trip takes too long" : "Pairs that are not met", pairItems(late, (pair) => distanceText(pair.distance), "bad")));
}

/** A route on a prepared map is told road by road, and any other link by link. */
function routeItems(pair) {
  if (!about.prepared) {
    return pair.edges.map((edge) => (plan.upgradeOf.has(edge)
      ? item(upgradeLink(plan.upgradeOf.get(edge), roadText(edge)), changeText(edge))
      : item(roadText(edge), hasPlan || stateOf(edge) === "intact" ? lengthText(network.length[edge]) : changeText(edge))));
  }
  const legs = [];
  for (const edge of pair.edges) {
    const stretch = plan.stretchOf.get(edge);
    const road = stretch ?? roadText(edge);
    if (legs.at(-1)?.road !== road) legs.push({ road, stretch, length: 0 });
    legs.at(-1).length += (stretch || !hasPlan ? network.upgraded_length : network.length)[edge];
  }
  return legs.map(({ road, stretch, length }) => item(stretch ? [numberBadge(stretch.number), stretchLink(stretch)] : road, lengthText(length)));
}

function showPair(pair) {
  const points = (isCutOff(pair) ? [pair.source] : [pair.source, pair.target]).map((node) => network.positions[node] ?? []);
  const trip = about.prepared ? !isCutOff(pair) && `To ${nodeText(pair.target)}` : `${nodeText(pair.source)} → ${nodeText(pair.target)}`;
  showDetails({ kind: words.Pair, title: pair.id, row: pair, focus: { label: "Route", edges: pair.edges, pairs: [pair], points } },
    el("p", { class: "note" }, trip),
    el("ul", {},
      item("Result", resultOf(pair), pair.met ? "good" : "bad"),
      item(words.Bound, boundText(pair)),
      item("Before", distanceText(pair.distance_before)),
      item(afterLabel, distanceText(pair.distance)),
      hasPlan && hopeless.has(pair.id) && item("At best", distanceText(hopeless.get(pair.id))),
      isWeighted && item(Weight, weightFigure(pair.weight))),
    list(about.prepared ? "The route" : `The route: ${counted(pair.edges.length, "link")}`, routeItems(pair), "route"));
}

function showStretch(stretch) {
  const roads = new Set(stretch.edges.map((edge) => network.road_names[edge]).filter(Boolean));
  const focus = { label: "This stretch", edges: stretch.edges, pairs: stretch.users };
  showDetails({ kind: `Stretch ${stretch.number}`, title: stretch.name, row: stretch, focus },
    el("p", { class: "note" }, roads.size > 1 && `It runs along ${[...roads].join(", ")}.`),
    el("ul", {},
      item(about.cost_unit === "km" ? "Damaged road" : "Cost", costText(stretch.cost)),
      stretch.km > 0 && item("From junction to junction", measure(stretch.km, "km")),
      item("Links", formatNumber(stretch.edges.length)),
      item(`${Weight} newly ${words.met}`, weightFigure(stretch.weight))),
    list("Who uses it, and their trip then", pairItems(stretch.users, (pair) => distanceText(pair.distance))));
}

function showUpgrade(upgrade) {
  const needy = (upgrade.misses ?? []).map(({ id }) => plan.pairNamed.get(id));
  const miss = ({ id, excess }) =>
    item(pairLink(plan.pairNamed.get(id)), excess === null ? "no route" : `over by ${distanceText(excess)}`, "bad");
  const why = needy.length > 0
    ? `Without it, ${counted(needy.length, words.pair)} would miss ${needy.length === 1 ? "its" : "their"} bound.`
    : `No ${words.pair} would miss its bound without it.`;
  showDetails({ kind: "Upgrade", title: upgrade.id, row: upgrade, focus: { label: "This upgrade", edges: upgrade.edges, pairs: needy } },
    el("p", { class: "note" }, upgrade.misses && why, report.forced.includes(upgrade.project) && " It was forced into the plan."),
    el("ul", {},
      item("Cost", costText(upgrade.cost)),
      upgrade.step && item("Step", `${upgrade.step} of ${formatNumber(plan.upgrades.length)}`),
      upgrade.step && item("Spent by then", costText(upgrade.spent))),
    list("Why it is needed", (upgrade.misses ?? []).map(miss), "why"),
    list("Its links, before and after", upgrade.edges.map((edge) => item(whereText(edge), changeText(edge)))));
}

const whereText = (edge) => network.road_names[edge] || plan.stretchOf.get(edge)?.name || endsText(edge);

function showLink(edge) {
  if (plan.stretchOf.has(edge) && !plan.ordered) return showStretch(plan.stretchOf.get(edge));
  if (plan.upgradeOf.has(edge)) return showUpgrade(plan.upgradeOf.get(edge));
  const project = network.project[edge];
  const users = plan.pairs.filter((pair) => pair.edges.includes(edge));
  showDetails({ kind: "Link", title: roadText(edge), focus: { label: "This link", edges: [edge], pairs: users } },
    el("p", { class: "note" }, about.prepared ? network.road_classes[edge] : endsText(edge)),
    el("ul", {},
      item("State", stateOf(edge) === "intact" ? "Intact" : roadStyles[stateOf(edge)].label),
      item("Length", lengthText(network.length[edge])),
      isUpgradable(edge) && [
        item("If upgraded", lengthText(network.upgraded_length[edge])),
        item("Project", network.projects[project] + (report.forbidden.includes(project) ? " (forbidden)" : "")),
        item("Its cost", costText(network.costs[project])),
      ]),
    list(`${words.Pair}s that use it`, pairItems(users, (pair) => distanceText(pair.distance))));
}

function showPicked(picked) {
  if (picked === null) showOverview();
  else if (picked.pair) showPair(picked.pair);
  else showLink(picked.edge);
}
