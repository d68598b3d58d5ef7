// One plan against many scenarios: what to expect, and the choice of the one that the map and the tables show.

const scenarios = report.scenarios ?? [];
const scenarioWord = about.prepared ? "flood" : "scenario";
const scenarioName = (scenario) => floodName(scenario.name) || "No damage";
const chanceText = (probability) => `${formatNumber(Number((100 * probability).toPrecision(3)))}%`;

/** A tally, with each figure weighed by the scenarios' probabilities. */
const expectation = report.scenarios && (() => {
  const expected = (when, value) => sum(scenarios, (scenario) => scenario.probability * value(scenario.all[when]));
  const access = (when) => {
    const figures = ["met", "met_weight", "cut_off", "cut_off_weight", "routed_weight"].map((name) => [name, expected(when, (some) => some[name])]);
    const totals = Object.fromEntries(figures);
    return { ...totals, mean: totals.routed_weight > 0 ? expected(when, (some) => some.mean * some.routed_weight) / totals.routed_weight : null };
  };
  return { ...scenarios[0].all, before: access("before"), after: access("after") };
})();

/** A view's lengths are stored as what differs from the undamaged network's. */
function enterScenario({ lengths }) {
  network.length = orLike(lengths.length, report.sound_length);
  network.upgraded_length = orLike(lengths.upgraded_length, network.length);
  network.upgradable = lengths.upgradable;
}

const isDamaged = (road) => network.length[road] !== report.sound_length[road];

function scenarioColumns() {
  const both = (heading, column) => [column(`${heading}, ${without}`, "before"), column(`${heading}, with the plan`, "after")];
  const expected = (column) => ({ ...column, total: () => column.value({ all: expectation }) });
  const weights = (name) => (heading, when) => expected(weightColumn(heading, ({ all }) => all[when][name]));
  const means = (heading, when) => expected(amountColumn(heading, about.length_unit, ({ all }) => all[when].mean));
  const isTime = question === leastTime;
  return [
    { heading: capital(scenarioWord), value: scenarioName, totalLabel: "Expected" },
    added({ ...countColumn("Chance", ({ probability }) => probability), format: chanceText }),
    (!isTime || hasBounds) && both(`${Weight} ${words.met}`, weights("met_weight")).map(isTime ? minor : (column) => column),
    expectation.before.cut_off > 0 && both("Cut off", weights("cut_off_weight")).map(minor),
    both("Mean trip", means).map(isTime ? (column) => column : minor),
  ];
}

function offerScenarios() {
  const show = (scenario) => {
    if (scenario.view === undefined) return;
    showPlan(scenario.view);
    byId("explorer").scrollIntoView({ block: "nearest" });
  };
  views.forEach((view, index) => (scenarios[view.scenario].view = index));
  const section = byId("scenarios");
  section.hidden = false;
  section.querySelector("h2").textContent = `What the plan does in each ${scenarioWord}`;
  const some = views.length < scenarios.length ? ` The map has the ${views.length} that count for most.` : "";
  section.querySelector(".note").textContent = `The last row weighs each by its chance. A mean trip is that of those who have a route. Click a row to see it on the map.${some}`;
  tables.scenarios = new DataTable(section, scenarioColumns().flat().filter(Boolean), scenarios, show);
  byId("choice").hidden = false;
  byId("choice").querySelector("span").textContent = `The map and the tables below show this ${scenarioWord}:`;
  const option = ({ scenario }, value) => el("option", { value }, `${scenarioName(scenarios[scenario])} (${chanceText(scenarios[scenario].probability)})`);
  dress(byId("scenario"), { onchange: (event) => showPlan(Number(event.target.value)) }, views.map(option));
}

function showScenario() {
  byId("scenario").value = plan.index;
  tables.scenarios.select(scenarios[plan.scenario]);
}
