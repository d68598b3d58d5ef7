// The report of a study: which links matter most, and either the spread of the scenarios' costs or the one plan.

const report = readData();
const { study, network } = report;
const percent = (share) => `${formatNumber(Math.round(share * 1000) / 10)}%`;
const endsText = (edge) =>
  `${network.nodes[network.from[edge]]} ${network.directed[edge] ? "→" : "–"} ${network.nodes[network.to[edge]]}`;

// A view has the figures at the top, and the links that matter: { edge, share, ... }, with the columns that show them.

function separateScenarios() {
  const costs = study.scenarios.map(({ cost }) => cost).filter((cost) => cost !== null).sort((a, b) => a - b);
  const quantile = (share) => formatNumber(costs[Math.ceil(share * costs.length) - 1] ?? null);
  const links = study.links.map((link, edge) => ({ ...link, edge, share: link.repaired_share }));
  if (costs.length > 0) showSpread(costs);
  showScenarios();
  return {
    cards: [
      card("Scenarios with a plan", formatNumber(costs.length), `of ${formatNumber(study.scenarios.length)}`),
      card("Median cost", quantile(0.5), "half of the plans cost no more"),
      card("95th percentile", quantile(0.95), "19 in 20 cost no more"),
      card("Links ever repaired", formatNumber(links.filter(({ repaired }) => repaired > 0).length),
        `of ${formatNumber(links.filter(({ damaged }) => damaged > 0).length)} ever damaged`),
    ],
    links: links.filter(({ repaired }) => repaired > 0),
    passedOver: { label: "Damaged, never repaired", edges: links.filter((link) => link.damaged > 0 && link.repaired === 0).map(({ edge }) => edge) },
    verb: "Repaired",
    columns: [
      { heading: "Times damaged", numeric: true, value: (link) => link.damaged },
      { heading: "Times repaired", numeric: true, value: (link) => link.repaired },
      { heading: "Share of the plans", numeric: true, value: (link) => link.share, show: (link) => percent(link.share) },
    ],
  };
}

function onePlan() {
  const projects = new Map(study.projects.map((project) => [project.id, project]));
  const chosen = new Map(study.upgrades.map(({ edge, project }) => [edge, projects.get(project)]));
  const links = network.id.map((id, edge) => ({ edge, ...chosen.get(id) }));
  const damaged = ({ edge }) => network.length[edge] !== network.upgraded_length[edge];
  return {
    cards: [
      card("Cost", formatNumber(study.cost), "paid once, beforehand"),
      card("Proven gap", `${formatNumber(Math.ceil(study.gap * 1e4 * (1 - 1e-12)) / 100)}%`, `no plan costs less than ${formatNumber(study.lower_bound)}`),
      card("Upgrades", formatNumber(study.projects.length), `on ${counted(study.upgrades.length, "link")}`),
      card("Scenarios met", formatNumber(study.scenario_count), "each one was checked"),
    ],
    links: links.filter((link) => "cost" in link).map((link) => ({ ...link, share: link.needed_in / study.scenario_count })),
    passedOver: { label: "Damaged, not chosen", edges: links.filter((link) => damaged(link) && !("cost" in link)).map(({ edge }) => edge) },
    verb: "Needed",
    columns: [
      { heading: "Project", value: (link) => link.id },
      { heading: "Its cost", numeric: true, value: (link) => link.cost },
      { heading: "Scenarios that need it", numeric: true, value: (link) => link.needed_in },
    ],
  };
}

function showSpread(costs) {
  const step = roundStep((costs.at(-1) || 1) / 24);
  const counts = Array(Math.floor(costs.at(-1) / step) + 1).fill(0);
  for (const cost of costs) counts[Math.floor(cost / step)] += 1;
  const axes = { xEnd: counts.length * step, yEnd: Math.max(...counts, 3), xLabel: "Cost", yLabel: "Scenarios" };
  byId("spread").hidden = false;
  byId("histogram").append(chart(axes, (x, y) => counts.map((count, bin) =>
    svg("rect", { fill: colour("chosen"), x: x(bin * step) + 1, y: y(count), width: x(step) - x(0) - 2, height: y(0) - y(count) },
      svg("title", {}, `${counted(count, "scenario")} from ${formatNumber(bin * step)} to under ${formatNumber((bin + 1) * step)}`)))));
}

function showScenarios() {
  const columns = [
    { heading: "Scenario", value: (row) => row.scenario },
    { heading: "Status", value: (row) => row.status, show: (row) => el("span", { class: row.cost === null ? "bad" : null }, row.status) },
    { heading: "Cost", numeric: true, value: (row) => row.cost },
    { heading: "Lower bound", numeric: true, value: (row) => row.lower_bound },
    "met_weight" in study.scenarios[0] && { heading: "Weight met", numeric: true, value: (row) => row.met_weight },
  ];
  const dearestFirst = (a, b) => (b.cost ?? Number.MAX_VALUE) - (a.cost ?? Number.MAX_VALUE);
  byId("scenarios").hidden = false;
  new DataTable(byId("scenarios"), columns.filter(Boolean), [...study.scenarios].sort(dearestFirst));
}

// The map, and the panel beside it

/** Three bands of equal width, up to the greatest share. */
function shareLayers() {
  const band = Math.max(Math.ceil((100 * (view.links[0]?.share ?? 0)) / 3), 1) / 100;
  const bandOf = ({ share }) => Math.min(Math.floor(share / band), 2);
  const labels = [`under ${percent(band)}`, `${percent(band)} to ${percent(2 * band)}`, `${percent(2 * band)} or more`];
  return ["#86abef", colour("chosen"), "#0a1f55"].map((shade, index) => ({
    label: `${view.verb} in ${labels[index]}`, colour: shade, width: 3.2 + 2.2 * index, halo: "#fff", pickable: true,
    edges: view.links.filter((link) => bandOf(link) === index).map(({ edge }) => edge),
  }));
}

function paintMap(link) {
  const layers = [
    { label: "This link", edges: link ? [link.edge] : [], colour: colour("route"), width: 16 },
    { label: "Other links", edges: network.id.map((_, edge) => edge), colour: colour("intact"), width: 1.5 },
    { ...view.passedOver, colour: colour("damaged"), width: 2 },
    ...shareLayers(),
  ].filter(({ edges }) => edges.length > 0);
  map.setScene({ layers, markers: [], legend: layers.map((layer) => ({ label: layer.label, layer })).reverse() });
  if (link) map.reveal([network.line[link.edge]]);
}

function showLink(link = null) {
  const item = (left, right) => el("li", {}, el("span", {}, left), el("span", {}, right));
  const button = (other) => el("button", { class: "link", onclick: () => showLink(other) }, network.id[other.edge]);
  fill(byId("details"), link
    ? [
      el("button", { class: "link back", onclick: () => showLink() }, "Close"),
      el("p", { class: "eyebrow" }, "Link"), el("h3", {}, network.id[link.edge]), el("p", { class: "note" }, endsText(link.edge)),
      el("ul", {}, view.columns.map(({ heading, value, show, numeric }) =>
        item(heading, show ? show(link) : numeric ? formatNumber(value(link)) : value(link)))),
    ]
    : [
      el("p", { class: "eyebrow" }, "Overview"), el("h3", {}, `${view.verb} most often`),
      el("p", { class: "note" }, view.links.length > 0 ? "Click a link to see more." : "No link is upgraded."),
      el("ul", {}, view.links.slice(0, 14).map((other) => item(button(other), percent(other.share)))),
    ]);
  linkTable?.select(link);
  if (map) paintMap(link);
  if (link) byId("explorer").scrollIntoView({ block: "nearest" });
}

const view = "projects" in study ? onePlan() : separateScenarios();
view.links.sort((a, b) => b.share - a.share);
byId("headline").textContent = report.headline;
byId("lead").textContent = report.lead;
fill(byId("cards"), view.cards);
fill(byId("notes"), ["Made by spih.", ...report.notes].map((note) => el("p", {}, note)));

const nameColumns = [
  { heading: "Link", value: (link) => network.id[link.edge] },
  { heading: "Where", value: (link) => endsText(link.edge) },
];
const linkTable = view.links.length > 0 ? new DataTable(byId("links"), [...nameColumns, ...view.columns], view.links, showLink) : null;
byId("links").hidden = !linkTable;
const pickLink = (picked) => showLink(view.links.find(({ edge }) => edge === picked?.edge));
const map = NetworkMap.canDraw(network) ? new NetworkMap(byId("map"), network, pickLink) : null;
if (!map) {
  byId("explorer").classList.add("no-map");
  NetworkMap.explainAbsence(byId("map"));
}
showLink();
