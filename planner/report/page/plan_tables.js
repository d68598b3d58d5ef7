// The tables under the map. A column marked `minor` is left out on a phone, and one that is `added` has a total.

const amountColumn = (heading, unit, value, infinite) =>
  ({ heading: headed(heading, unit), numeric: true, value, format: (number) => figure(number, unit, infinite) });
const minor = (column) => ({ ...column, minor: true });
const added = (column) => ({ ...column, total: (rows) => sum(rows, column.value) });
const countColumn = (heading, value) => ({ heading, numeric: true, value });
const weightColumn = (heading, value) => ({ heading, numeric: true, value, format: weightFigure });
const timeColumn = (heading, value) => amountColumn(heading, timeUnit, (row) => value(row) ?? null);
const costColumn = amountColumn(about.cost_unit === "km" ? "To repair" : "Cost", about.cost_unit, (row) => row.cost);
const linksColumn = minor(added(countColumn("Links", ({ edges }) => edges.length)));

function stretchColumns() {
  const hasOptions = views.some(({ stretches }) => stretches.option.some(Boolean));
  return [
    countColumn("No.", (stretch) => stretch.number),
    { heading: "Stretch", value: (stretch) => stretch.name },
    hasOptions && minor({ heading: report.scenarios && about.prepared ? "Against" : "Option", value: (stretch) => optionText(stretch.option) }),
    network.metres_per_unit && about.cost_unit !== "km" && minor(added(amountColumn("Length", "km", (stretch) => stretch.km))),
    minor(added(countColumn(`${words.Upgrade}s`, (stretch) => stretch.upgrades.length))),
    linksColumn,
    added(costColumn),
    minor(weightColumn(Users, (stretch) => stretch.weight)),
    added({ ...countColumn(`${question.Gain}, counted once`, (stretch) => stretch.gain), format: question.gainFigure }),
  ];
}

function upgradeColumns() {
  const where = ({ edges }) => (edges.length === 1 || plan.stretchOf.has(edges[0]) ? whereText(edges[0]) : counted(edges.length, "link"));
  const total = (length) => ({ edges }) => (edges.some((edge) => length(edge) === null) ? null : sum(edges, length));
  const ofOwnPlan = (heading, value) => countColumn(heading, (upgrade) => value(upgrade) ?? null);
  return [
    report.order && ofOwnPlan("Step", (upgrade) => upgrade.step),
    { heading: words.Upgrade, value: (upgrade) => upgrade.id, minor: about.prepared },
    { heading: "Where", value: where, minor: Boolean(report.schedule) && !about.prepared },
    about.prepared && linksColumn,
    !about.prepared && minor(amountColumn("Length before", about.length_unit, total(lengthBefore), "closed")),
    !about.prepared && minor(amountColumn("After", about.length_unit, total((edge) => network.upgraded_length[edge]), "closed")),
    { ...added(costColumn), minor: Boolean(report.schedule) },
    report.reasons && minor(ofOwnPlan(`${words.Pair}s that need it`, (upgrade) => upgrade.need?.count)),
    report.order && minor(amountColumn("Spent by then", about.cost_unit, (upgrade) => upgrade.spent ?? null)),
    report.order && minor(weightColumn(`${Weight} ${words.met} by then`, (upgrade) => upgrade.metWeight ?? null)),
    report.schedule && [
      ofOwnPlan("Crew", ({ job }) => job && job.crew + 1),
      timeColumn("Start", ({ job }) => job?.start),
      timeColumn("End", ({ job }) => job?.end),
    ],
  ];
}

function gauge(pair) {
  if (!pair.bound) return "";
  const bar = (name, distance) => el("i", { class: name, style: `width: ${Math.min((50 * (distance ?? Infinity)) / pair.bound, 100)}%` });
  return el("div", { class: `gauge ${pair.met ? "good" : "bad"}`, title: "Before (grey) and after, against the bound" },
    bar("before", pair.before), bar("after", pair.distance));
}

function pairColumns() {
  const against = (pair) => pair.distance && pair.distance / (pair.bound ?? Infinity);
  return [
    { heading: words.Pair, value: (pair) => pair.id },
    plan.groups.length > 0 && minor({ heading: "Group", value: (pair) => groupName(plan.groups[pair.group]) }),
    !about.prepared && minor({ heading: "Source", value: (pair) => nodeText(pair.source) }),
    minor({ heading: words.Target, value: (pair) => (about.prepared && isCutOff(pair) ? "" : nodeText(pair.target)) }),
    isWeighted && added(weightColumn(Weight, (pair) => pair.weight)),
    hasBounds && minor(amountColumn(words.Bound, about.length_unit, (pair) => pair.bound, "any")),
    minor(amountColumn("Before", about.length_unit, (pair) => pair.before, "no route")),
    amountColumn(afterLabel, about.length_unit, (pair) => pair.distance, "no route"),
    hasBounds && minor({ heading: `Against the ${words.Bound.toLowerCase()}`, numeric: true, value: against, show: gauge }),
    report.schedule && minor(timeColumn(`${words.Met} at`, (pair) => pair.metAt)),
    { heading: "Result", value: resultOf, show: (pair) => el("span", { class: pair.met ? "good" : "bad" }, resultOf(pair)) },
  ];
}

/** Each column's total is the same figure for everyone, and not a sum of the rows. */
function groupColumns() {
  const share = (when) => (group) => (group.everyone > 0 ? group[when].met_weight / group.everyone : null);
  const shareColumn = (heading, when) => ({ ...countColumn(heading, share(when)), format: (part) => (part === null ? "–" : shareText(part, 1)) });
  const bar = (group) => el("div", { class: "gain", title: "Before (grey), and what the plan adds" },
    el("i", { class: "after", style: `width: ${100 * share("after")(group)}%` }), el("i", { class: "before", style: `width: ${100 * share("before")(group)}%` }));
  const [wasCutOff, isTime] = [overall().before.cut_off > 0, question === leastTime];
  const figures = [
    minor(weightColumn(Weight, (group) => group.everyone)),
    network.left_out.length > 0 && minor(weightColumn("Off the network", (group) => group.left_out)),
    ...(isTime && !hasBounds ? [] : [
      { ...shareColumn(`${words.Met} before`, "before"), minor: isTime },
      { ...shareColumn(`${words.Met} ${afterLabel.toLowerCase()}`, "after"), minor: isTime },
      minor({ heading: "Gain", numeric: true, value: (group) => share("after")(group) - share("before")(group), show: bar }),
    ]),
    { ...amountColumn("Mean trip before", about.length_unit, (group) => group.before.mean), minor: !isTime },
    { ...amountColumn(`Mean trip ${afterLabel.toLowerCase()}`, about.length_unit, (group) => group.after.mean), minor: wasCutOff && !isTime },
    wasCutOff && minor(weightColumn("Cut off before", (group) => group.before.cut_off_weight)),
    wasCutOff && weightColumn(`Cut off ${afterLabel.toLowerCase()}`, (group) => group.after.cut_off_weight),
    report.schedule && minor(timeColumn("Mean wait", (group) => (plan.scheduled ? group.mean_wait : null))),
  ];
  const withTotal = (column) => (column.show ? column : { ...column, total: () => column.value(plan.all) });
  return [{ heading: "Group", value: groupName, totalLabel: "Everyone" }, figures.filter(Boolean).map(withTotal)];
}

function budgetColumns() {
  const { label, value, limit, format, Limit } = question.curve;
  return [
    amountColumn("Budget", about.cost_unit, budgetOf),
    minor(costColumn),
    { ...countColumn(label, value), format },
    minor({ ...countColumn(Limit, limit), format }),
    plan.all.before.cut_off > 0 && weightColumn(`${Weight} cut off`, ({ all }) => all.after.cut_off_weight),
    { ...amountColumn("Mean trip", about.length_unit, ({ all }) => all.after.mean), minor: plan.all.before.cut_off > 0 },
  ];
}

const budgetOf = (point) => point.budget ?? point.cost;

function makeTables() {
  const table = (id, columns, onPick, rows = []) => new DataTable(byId(id), columns.flat().filter(Boolean), rows, onPick);
  const title = (id, text) => (byId(id).querySelector("h2").textContent = text);
  title("stretches", `The stretches to ${words.repair}`);
  title("upgrades", `${words.Upgrade}s`);
  title("pairs", `${words.Pair}s, before and after`);
  byId("pairs").querySelector(".note").textContent =
    `${about.prepared ? "Each place's trip to its nearest facility" : question === leastTime ? "A pair is a trip" : "A pair is a trip that must be no longer than its bound"}. Click a row to see its route.`;
  if (network.left_out.length > 0) {
    byId("left-out").hidden = false;
    const heaviestFirst = [...network.left_out].sort((a, b) => b.weight - a.weight);
    table("left-out", [{ heading: "Place", value: (place) => place.id }, isWeighted && added(weightColumn(Weight, (place) => place.weight))], null, heaviestFirst);
  }
  const showPoint = (point) => {
    showPlan(views.indexOf(point));
    byId("explorer").scrollIntoView({ block: "nearest" });
  };
  byId("points").hidden = !hasCurve;
  return {
    groups: table("groups", groupColumns(), showGroup),
    stretches: table("stretches", stretchColumns(), showStretch),
    upgrades: table("upgrades", upgradeColumns(), showUpgrade),
    pairs: table("pairs", pairColumns(), showPair),
    points: table("points", budgetColumns(), showPoint, views),
  };
}

function fillTables() {
  const worstFirst = (a, b) => isCutOff(b) - isCutOff(a) || a.met - b.met || (a.met && !about.prepared ? 0 : b.weight - a.weight);
  // The projects of a prepared map mean little one by one, unless it was asked when each is done.
  const upgrades = about.prepared && !plan.ordered && !plan.scheduled ? [] : plan.upgrades;
  const rows = { groups: plan.pairs.length > 0 ? plan.groups : [], stretches: plan.stretches, upgrades, pairs: [...plan.pairs].sort(worstFirst) };
  for (const [id, some] of Object.entries(rows)) {
    byId(id).hidden = some.length === 0;
    tables[id].setRows(some);
  }
  tables.points.select(views[plan.index]);
}
