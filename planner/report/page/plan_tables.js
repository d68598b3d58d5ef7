// The tables under the map. A column marked `minor` is left out on a phone.

const amountColumn = (heading, unit, value, infinite) =>
  ({ heading: headed(heading, unit), numeric: true, value, show: (row) => figure(value(row), unit, infinite) });
const minor = (column) => ({ ...column, minor: true });
const weightColumn = (heading, value) => ({ heading, numeric: true, value, show: (row) => weightFigure(value(row)) });
const costColumn = amountColumn(about.cost_unit === "km" ? "To repair" : "Cost", about.cost_unit, (row) => row.cost);

function stretchColumns() {
  return [
    { heading: "No.", numeric: true, value: (stretch) => stretch.number },
    { heading: "Stretch", value: (stretch) => stretch.name },
    network.metres_per_unit && about.cost_unit !== "km" && minor(amountColumn("Length", "km", (stretch) => stretch.km)),
    minor({ heading: "Links", numeric: true, value: (stretch) => stretch.edges.length }),
    costColumn,
    weightColumn(`${Weight} newly ${words.met}`, (stretch) => stretch.weight),
  ];
}

function upgradeColumns() {
  const where = ({ edges }) => (edges.length === 1 ? whereText(edges[0]) : counted(edges.length, "link"));
  const total = (lengths) => ({ edges }) => (edges.some((edge) => lengths[edge] === null) ? null : sum(edges, (edge) => lengths[edge]));
  const ofOwnPlan = (heading, value) => ({ heading, numeric: true, value: (upgrade) => value(upgrade) ?? null });
  return [
    answer.order && ofOwnPlan("Step", (upgrade) => upgrade.step),
    { heading: "Upgrade", value: (upgrade) => upgrade.id },
    { heading: "Where", value: where },
    minor(amountColumn("Length before", about.length_unit, total(network.length), "closed")),
    minor(amountColumn("After", about.length_unit, total(network.upgraded_length), "closed")),
    costColumn,
    minor(ofOwnPlan(`${words.Pair}s that need it`, (upgrade) => upgrade.misses?.length)),
    answer.order && minor(ofOwnPlan("Spent by then", (upgrade) => upgrade.spent)),
    answer.order && minor(ofOwnPlan(`${Weight} ${words.met} by then`, (upgrade) => upgrade.metWeight)),
  ];
}

function gauge(pair) {
  if (!pair.bound) return "";
  const bar = (name, distance) => el("i", { class: name, style: `width: ${Math.min((50 * (distance ?? Infinity)) / pair.bound, 100)}%` });
  return el("div", { class: `gauge ${pair.met ? "good" : "bad"}`, title: "Before (grey) and after, against the bound" },
    bar("before", pair.distance_before), bar("after", pair.distance));
}

function pairColumns() {
  const against = (pair) => pair.distance && pair.distance / (pair.bound ?? Infinity);
  return [
    { heading: words.Pair, value: (pair) => pair.id },
    !about.prepared && minor({ heading: "Source", value: (pair) => nodeText(pair.source) }),
    minor({ heading: words.Target, value: (pair) => (about.prepared && isCutOff(pair) ? "" : nodeText(pair.target)) }),
    isWeighted && weightColumn(Weight, (pair) => pair.weight),
    minor(amountColumn(words.Bound, about.length_unit, (pair) => pair.bound, "any")),
    minor(amountColumn("Before", about.length_unit, (pair) => pair.distance_before, "no route")),
    amountColumn(afterLabel, about.length_unit, (pair) => pair.distance, "no route"),
    minor({ heading: `Against the ${words.Bound.toLowerCase()}`, numeric: true, value: against, show: gauge }),
    { heading: "Result", value: resultOf, show: (pair) => el("span", { class: pair.met ? "good" : "bad" }, resultOf(pair)) },
  ];
}

function budgetColumns() {
  const cutOff = ({ outcomes }) => weightOf(answer.pairs.filter((_, number) => outcomes[number][1] === null));
  return [
    amountColumn("Budget", about.cost_unit, budgetOf),
    minor(costColumn),
    weightColumn(`${Weight} ${words.met}`, (point) => point.met_weight),
    minor(weightColumn("No plan passes", (point) => point.weight_bound ?? point.met_weight)),
    weightColumn(`${Weight} cut off`, cutOff),
  ];
}

const budgetOf = (point) => point.budget ?? point.cost;

function makeTables() {
  const table = (id, columns, onPick, rows = []) => new DataTable(byId(id), columns.filter(Boolean), rows, onPick);
  byId("pairs").querySelector("h2").textContent = `${words.Pair}s, before and after`;
  byId("pairs").querySelector(".note").textContent =
    `${about.prepared ? "Each place's trip to its nearest facility" : "A pair is a trip that must be no longer than its bound"}. Click a row to see its route.`;
  if (network.left_out.length > 0) {
    byId("left-out").hidden = false;
    table("left-out", [{ heading: "Place", value: (place) => place.id }, isWeighted && weightColumn(Weight, (place) => place.weight)], null, network.left_out);
  }
  const showPoint = (point) => {
    showPlan(report.plans.indexOf(point));
    byId("explorer").scrollIntoView({ block: "nearest" });
  };
  byId("points").hidden = report.plans.length < 2;
  return {
    stretches: table("stretches", stretchColumns(), showStretch),
    upgrades: table("upgrades", upgradeColumns(), showUpgrade),
    pairs: table("pairs", pairColumns(), showPair),
    points: table("points", budgetColumns(), showPoint, report.plans),
  };
}

function fillTables() {
  const worstFirst = (a, b) => isCutOff(b) - isCutOff(a) || a.met - b.met || (a.met ? 0 : b.weight - a.weight);
  // The links of a prepared map mean little one by one, unless their order was asked for.
  const rows = { stretches: plan.stretches, upgrades: about.prepared && !plan.ordered ? [] : plan.upgrades, pairs: [...plan.pairs].sort(worstFirst) };
  for (const [id, some] of Object.entries(rows)) {
    byId(id).hidden = some.length === 0;
    tables[id].setRows(some);
  }
  tables.points.select(report.plans[plan.index]);
}
