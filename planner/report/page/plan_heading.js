// What a reader takes in first: the rule, the verdict and the figures. And at the foot, how the input was read.

/** The totals that the verdict speaks of: the plan's, or what to expect over the scenarios. */
const overall = () => (report.scenarios ? expectation : plan.all);

function ruleText() {
  if (allPairs.length === 0) return "";
  const people = isWeighted ? `, with ${weightText(plan.all.left_out)}` : "";
  const offNetwork = network.left_out.length > 0
    ? ` Off the road network, and so never served: ${counted(network.left_out.length, "place")}${people}. ${question === mostAccess || hasBounds ? "Every share counts them" : "The mean trip leaves them out"}.` : "";
  return question.rule() + offNetwork;
}

/** Names the two groups that fare most unlike, if they differ. */
function groupsText() {
  const { name, of, text } = question.groupFigure;
  const ranked = plan.groups.filter((group) => group.everyone > (group.name ? 0 : group.left_out) && of(group) !== null).sort((a, b) => of(a) - of(b));
  const [least, most] = [ranked[0], ranked.at(-1)].map((group) => group && text(of(group)));
  if (!hasPlan || report.scenarios || least === most) return "";
  return `By group, the ${name} runs from ${least} in ${groupName(ranked[0])} to ${most} in ${groupName(ranked.at(-1))}.`;
}

function gapCard() {
  const remark = plan.optimal ? "no plan is better" : question.gapRemark();
  return card("Proven gap", remark ? gapText(plan.gap) : "Unknown", remark ?? "no lower bound is proven", "gap");
}

/** The options for one road of a prepared map are alternatives, so only its dearest counts. */
function costOfAll(possible) {
  if (!about.prepared) return sum(possible, (project) => network.costs[project]);
  const dearest = new Map();
  network.project.forEach((project, edge) => {
    const rival = dearest.get(network.road[edge]);
    if (everUpgradable[edge] && !(network.costs[rival] >= network.costs[project])) dearest.set(network.road[edge], project);
  });
  return sum([...new Set(dearest.values())], (project) => network.costs[project]);
}

function workCards() {
  const possible = [...new Set([...network.project.filter((_, edge) => everUpgradable[edge]), ...plan.projects])];
  const costRemark = plan.budget !== null
    ? `from a budget of ${costText(plan.budget)}`
    : `of ${costText(costOfAll(possible))} for ${!about.prepared ? "every upgrade" : isImproving ? "the best of every road" : "all the damage"}`;
  const links = counted(sum(plan.upgrades, ({ edges }) => edges.length), "link");
  return [
    card(headed(about.cost_unit === "km" ? `Road to ${words.repair}` : "Cost", about.cost_unit), shortFigure(plan.cost, about.cost_unit), costRemark, "cost"),
    plan.gap !== null && gapCard(),
    about.prepared
      ? card("Stretches", formatNumber(plan.stretches.length), `${counted(plan.upgrades.length, "project")}, on ${links}`, "work")
      : card("Upgrades", formatNumber(plan.upgrades.length), `of ${formatNumber(possible.length)} possible, on ${links}`, "work"),
  ];
}

function meanCard() {
  const { before, after, same_mean: sameMean } = overall();
  const mean = (number) => shortMeasure(number, about.length_unit);
  const remark = () => {
    if (before.mean === null) return `none has a route ${without}`;
    if (before.cut_off === after.cut_off) return `${mean(before.mean)} ${without}`;
    if (report.scenarios) return `${mean(before.mean)} ${without}, when fewer have a route`;
    if (mean(before.mean) === mean(sameMean)) return `still ${mean(sameMean)} for those who had a route`;
    return `${shortFigure(before.mean, about.length_unit)} → ${mean(sameMean)} for those who had a route`;
  };
  return hasPlan && after.mean !== null && card(expectedly("Mean trip"), cardFigure(after.mean, about.length_unit), remark(), "mean");
}

function outcomeCards() {
  const { pairs, everyone, before, after } = overall();
  if (pairs === 0) return [];
  const fate = !hasPlan ? `that can be ${words.met}` : about.prepared ? "served" : "within their bound";
  const [showsMet, showsShare] = [question === mostAccess || hasBounds, (isWeighted || Boolean(report.scenarios)) && everyone > 0];
  const count = [formatNumber(after.met), el("small", {}, ` of ${formatNumber(pairs + network.left_out.length)}`)];
  return [
    question === leastTime && meanCard(),
    question.cards(),
    showsMet && !(showsShare && (about.prepared || report.scenarios)) && card(`${words.Pair}s ${fate}`, count, `${formatNumber(before.met)} ${without}`, "count"),
    showsMet && showsShare && card(expectedly(`${Weight} ${weightUnit ? fate : fate.replace("their", "its")}`), shareText(after.met_weight, everyone),
      `${shareText(before.met_weight, everyone)} ${without}`, "share"),
    before.cut_off > 0 && card(expectedly(`${Weight} cut off`),
      el("span", { id: "cut-off", class: after.cut_off > 0 ? "bad" : null }, shortFigure(after.cut_off_weight, weightUnit)),
      `${shortFigure(before.cut_off_weight, weightUnit)} ${without}`, "cut-off"),
    question === mostAccess && meanCard(),
  ];
}

function showHeading() {
  const title = about.title || (about.prepared ? `Which roads to ${words.repair}` : "");
  if (title) document.title = title;
  if (about.prepared) byId("eyebrow").textContent = words.Plan;
  if (about.prepared) byId("order").querySelector(".note").textContent = "In this order, the projects serve the most for the least money along the way. Click the curve to see a step.";
  byId("title").textContent = title || question.headline();
  byId("rule").textContent = ruleText();
  byId("headline").textContent = title ? question.headline() : "";
  byId("proof").textContent = `${question.proof()} ${groupsText()}`.trim();
  byId("verdict").classList.toggle("titled", Boolean(title));
  fill(byId("cards"), hasPlan && workCards(), outcomeCards());
}

function showNotes() {
  const named = (label, projects) => projects.length > 0 && `${label}: ${projects.map((project) => network.projects[project]).join(", ")}.`;
  const undrawn = network.line.filter((line, edge) => line.length === 0 && network.is_road[edge]).length;
  const notes = [
    `Made by spih, from ${groupDigits(report.size)}.`, ...report.notes,
    NetworkMap.canDraw(network) && undrawn > 0 && `The map leaves out ${counted(undrawn, "link")} without coordinates.`,
    named("Forced into the plan", report.forced), named("Forbidden", report.forbidden),
  ];
  fill(byId("notes"), notes.filter(Boolean).map((note) => el("p", {}, note)));
  byId("credit").textContent = about.credit;
}
