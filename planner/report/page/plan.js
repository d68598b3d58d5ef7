// Puts the report together, and draws its two curves: what each budget buys, and the order of one plan's upgrades.

function drawOrder() {
  const { upgrades } = plan;
  const start = upgrades[0].metWeight - sum(upgrades[0].served, (id) => plan.pairNamed.get(id).weight);
  const axes = { xEnd: upgrades.at(-1).spent, yEnd: totalWeight, xLabel: headed("Spent", about.cost_unit), yLabel: `${Weight} ${words.met}` };
  return chart(axes, (x, y) => {
    const path = `M${x(0)},${y(start)}` + upgrades.map(({ spent, metWeight }) => `H${x(spent)}V${y(metWeight)}`).join("");
    const band = (upgrade) => svg("rect", {
      class: "step", x: x(upgrade.spent - upgrade.cost), y: y(axes.yEnd), width: x(upgrade.cost) - x(0), height: y(0) - y(axes.yEnd),
      onclick: () => showUpgrade(upgrade),
    }, svg("title", {}, `${upgrade.step}. ${upgrade.id}: ${costText(upgrade.spent)} spent, ${weightText(upgrade.metWeight)}`));
    return [svg("path", { class: "area", d: `${path}V${y(0)}H${x(0)}Z` }), svg("path", { class: "line", d: path }), upgrades.map(band)];
  });
}

/** The best plan found at each budget, under a broken line that no plan passes. */
function drawBudgets() {
  const points = report.plans;
  const axes = {
    xEnd: budgetOf(points.at(-1)), yEnd: totalWeight, xLabel: headed("Budget", about.cost_unit), yLabel: `${Weight} ${words.met}`,
    width: 340, height: 170,
  };
  return chart(axes, (x, y) => {
    const through = (weight) => `M${points.map((point) => `${x(budgetOf(point))},${y(weight(point))}`).join("L")}`;
    const found = through((point) => point.met_weight);
    const stop = (point, index) => svg("circle", {
      class: index === plan.index ? "stop current" : "stop", cx: x(budgetOf(point)), cy: y(point.met_weight), r: index === plan.index ? 6 : 3.5,
      onclick: () => showPlan(index),
    }, svg("title", {}, `${costText(budgetOf(point))}: ${weightText(point.met_weight)}`));
    return [
      svg("path", { class: "area", d: `${found}V${y(0)}H${x(budgetOf(points[0]))}Z` }),
      svg("path", { class: "ceiling", d: through((point) => point.weight_bound ?? point.met_weight) }),
      svg("path", { class: "line", d: found }),
      points.map(stop),
    ];
  });
}

function showPlan(index) {
  if (index !== plan.index) plan = openPlan(index);
  showHeading();
  byId("order").hidden = !plan.ordered;
  fill(byId("curve"), plan.ordered && drawOrder());
  if (report.plans.length > 1) {
    byId("slider").value = index;
    byId("slider").setAttribute("aria-valuetext", costText(budgetOf(plan)));
    byId("budget").textContent = costText(budgetOf(plan));
    fill(byId("budget-chart"), drawBudgets());
  }
  fillTables();
  showOverview();
}

const tables = makeTables();
const map = NetworkMap.canDraw(network) ? new NetworkMap(byId("map"), network, showPicked) : null;
if (!map) {
  byId("explorer").classList.add("no-map");
  NetworkMap.explainAbsence(byId("map"));
}
byId("budgets").hidden = report.plans.length < 2;
dress(byId("slider"), { max: report.plans.length - 1, oninput: (event) => showPlan(Number(event.target.value)) }, []);
showNotes();
showPlan(report.own_plan);
