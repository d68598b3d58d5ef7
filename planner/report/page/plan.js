// Puts the report together.

function showPlan(index) {
  if (index !== plan.index) plan = openPlan(index);
  showHeading();
  byId("order").hidden = !plan.ordered;
  fill(byId("curve"), plan.ordered && drawOrder());
  showSchedule();
  if (hasCurve) {
    byId("slider").value = index;
    byId("slider").setAttribute("aria-valuetext", costText(budgetOf(plan)));
    byId("budget").textContent = costText(budgetOf(plan));
    fill(byId("budget-chart"), drawBudgets());
  }
  if (report.scenarios) showScenario();
  fillTables();
  showOverview();
}

let plan = openPlan(report.own_outcome);
const tables = makeTables();
const map = NetworkMap.canDraw(network) ? new NetworkMap(byId("map"), network, showPicked) : null;
if (!map) {
  byId("explorer").classList.add("no-map");
  NetworkMap.explainAbsence(byId("map"));
}
byId("budgets").hidden = !hasCurve;
dress(byId("slider"), { max: views.length - 1, oninput: (event) => showPlan(Number(event.target.value)) }, []);
if (report.scenarios) offerScenarios();
showNotes();
showPlan(report.own_outcome);
