// The charts: what each budget buys, the order of one plan's upgrades, and the crews' work with who it serves when.

function drawOrder() {
  const { upgrades, all } = plan;
  const axes = { xEnd: upgrades.at(-1).spent, yEnd: all.everyone, xLabel: headed("Spent", about.cost_unit), yLabel: `${Weight} ${words.met}` };
  return chart(axes, (x, y) => {
    const path = `M${x(0)},${y(all.before.met_weight)}` + upgrades.map(({ spent, metWeight }) => `H${x(spent)}V${y(metWeight)}`).join("");
    const band = (upgrade) => svg("rect", {
      class: "step", x: x(upgrade.spent - upgrade.cost), y: y(axes.yEnd), width: x(upgrade.cost) - x(0), height: y(0) - y(axes.yEnd),
      onclick: () => showUpgrade(upgrade),
    }, svg("title", {}, `${upgrade.step}. ${upgrade.id}: ${costText(upgrade.spent)} spent, ${weightText(upgrade.metWeight)}`));
    return [svg("path", { class: "area", d: `${path}V${y(0)}H${x(0)}Z` }), svg("path", { class: "line", d: path }), upgrades.map(band)];
  });
}

/** The best plan found at each budget, beside a broken line that no plan passes. */
function drawBudgets() {
  const points = views;
  const { label, value, limit, end, format } = question.curve;
  const axes = { xEnd: budgetOf(points.at(-1)), yEnd: end(), xLabel: headed("Budget", about.cost_unit), yLabel: label, width: 340, height: 170 };
  return chart(axes, (x, y) => {
    const through = (height) => `M${points.map((point) => `${x(budgetOf(point))},${y(height(point))}`).join("L")}`;
    const found = through(value);
    const stop = (point, index) => svg("circle", {
      class: index === plan.index ? "stop current" : "stop", cx: x(budgetOf(point)), cy: y(value(point)), r: index === plan.index ? 6 : 3.5,
      onclick: () => showPlan(index),
    }, svg("title", {}, `${costText(budgetOf(point))}: ${format(value(point))}`));
    return [
      svg("path", { class: "area", d: `${found}V${y(0)}H${x(budgetOf(points[0]))}Z` }),
      svg("path", { class: "ceiling", d: through(limit) }),
      svg("path", { class: "line", d: found }),
      points.map(stop),
    ];
  });
}

const lastEnd = () => plan.upgrades.reduce((end, { job }) => Math.max(end, job.end), 0);
/** The two charts of a schedule share their axis of time. */
const timeAxis = () => ({ xEnd: lastEnd(), xLabel: timeLabel, left: 62 });

/** A row for each crew. Its shade changes where it moves to another stretch, whose number the bar has if it fits. */
function drawCrews() {
  const crews = [];
  for (const upgrade of [...plan.upgrades].sort((a, b) => a.job.number - b.job.number)) (crews[upgrade.job.crew] ??= []).push(upgrade);
  const row = Math.min(Math.max(260 / crews.length, 14), 34);
  const axes = { ...timeAxis(), yEnd: crews.length, yLabel: `Who ${words.repair}s what${plan.stretches.length > 0 ? ", by the stretch's number" : ""}`, yText: null, height: 72 + row * crews.length };
  return chart(axes, (x, y) => crews.map((upgrades, crew) => {
    const top = y(crews.length - crew);
    const runs = [];
    for (const upgrade of upgrades) {
      const part = plan.stretchOf.get(upgrade.edges[0]) ?? upgrade;
      if (runs.at(-1)?.part !== part) runs.push({ part, upgrades: [] });
      runs.at(-1).upgrades.push(upgrade);
    }
    const bar = (upgrade, turn) => svg("rect", {
      class: `job ${turn % 2 === 1 ? "other" : ""}`, x: x(upgrade.job.start), y: top + 2, width: x(upgrade.job.end) - x(upgrade.job.start), height: row - 4,
      onclick: () => showUpgrade(upgrade),
    }, svg("title", {}, `${upgrade.id}${upgrade.edges.length > 0 ? `, ${whereText(upgrade.edges[0])}` : ""}: ${timeText(upgrade.job.start)} to ${timeText(upgrade.job.end)}`));
    const label = ({ part, upgrades: run }) => {
      const [left, right, text] = [x(run[0].job.start), x(run.at(-1).job.end), `${part.number ?? part.id}`];
      return right - left > 7.5 * text.length + 4 && svg("text", { class: "on-job", x: (left + right) / 2, y: top + row / 2 + 4, "text-anchor": "middle" }, text);
    };
    return [
      svg("text", { x: x(0) - 8, y: top + row / 2 + 4, "text-anchor": "end" }, `Crew ${crew + 1}`),
      runs.map((run, turn) => [run.upgrades.map((upgrade) => bar(upgrade, turn)), label(run)]),
    ];
  }));
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart. There is a line for as many groups. */
const groupColours = ["#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7a5c00", "#6b7480"];

/** The share served as time goes on: of everyone, and of the groups where most wait. */
function drawAccess() {
  const waiting = plan.pairs.filter(isNewlyMet).sort((a, b) => a.metAt - b.metAt);
  const gained = ({ before, after }) => after.met_weight - before.met_weight;
  const unserved = (group) => group.everyone - group.left_out - group.before.met_weight;
  const groups = plan.groups.filter((group) => unserved(group) > 0).sort((a, b) => unserved(b) - unserved(a)).slice(0, groupColours.length);
  const lines = [
    ...groups.map((group, rank) => ({ tally: group, name: groupName(group), colour: groupColours[rank], pairs: waiting.filter((pair) => pair.group === group.number) })),
    { tally: plan.all, name: "Everyone", colour: colour("chosen"), pairs: waiting, isAll: true },
  ];
  const axes = { ...timeAxis(), yEnd: 100, yLabel: `Share ${words.met}`, yText: (tick) => `${tick}%`, height: 280 };
  const picture = chart(axes, (x, y) => lines.map(({ tally, name, colour: stroke, pairs, isAll }) => {
    let met = tally.before.met_weight;
    const height = () => y((100 * met) / (tally.everyone || 1)).toFixed(1);
    const start = `M${x(0)},${height()}`;
    const steps = new Map(pairs.map((pair) => {
      met += pair.weight;
      return [x(pair.metAt).toFixed(1), height()];
    }));
    const d = `${start}${[...steps].map(([across, up]) => `H${across}V${up}`).join("")}H${x(axes.xEnd)}`;
    return svg("path", { class: "line", d, style: `stroke: ${stroke}; stroke-width: ${isAll ? 3 : 1.75}` },
      svg("title", {}, `${name}: ${weightText(gained(tally))} more`));
  }));
  const key = ({ name, colour: shade }) => el("span", {}, el("i", { style: `background: ${shade}` }), name);
  return [picture, groups.length > 0 && el("p", { class: "key" }, [lines.at(-1), ...lines.slice(0, -1)].map(key))];
}

function showSchedule() {
  byId("crews").hidden = !plan.scheduled;
  if (!plan.scheduled) return;
  const { crews, wait, wait_bound: bound } = report.schedule;
  const { mean_wait: meanWait, last_met_at: last } = plan.all;
  fill(byId("crew-cards"),
    card("Crews", formatNumber(crews), `sharing ${counted(plan.upgrades.length, words.upgrade)}`),
    card(headed("The work ends at", timeUnit), shortFigure(lastEnd(), timeUnit), meanWait === null ? "" : `the last ${words.pair} is ${words.met} at ${timeText(last)}`, "end"),
    meanWait !== null && card(headed("Mean wait", timeUnit), shortFigure(meanWait, timeUnit), `of those newly ${words.met}`, "wait"),
    card("Proven gap", gapText(wait > 0 ? 1 - bound / wait : 0), bound < wait ? "no schedule cuts the wait by more" : "no schedule waits less", "wait-gap"));
  fill(byId("access"), drawAccess());
  fill(byId("jobs"), drawCrews());
}
