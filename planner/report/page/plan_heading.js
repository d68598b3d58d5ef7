// What a reader takes in first: the rule, the verdict and the figures. And at the foot, how the input was read.

const groupDigits = (text) => text.replace(/(?<![.\d])\d{4,}/g, (digits) => BigInt(digits).toLocaleString("en"));

function limitText() {
  if (about.stretch !== null && answer.pairs.some((pair) => pair.bound !== null)) {
    const floor = about.bound === null ? "" : `, or within ${distanceText(about.bound)} if that is longer`;
    const normal = about.prepared ? "the time it takes on undamaged roads" : "its distance with every upgrade";
    return ` within ${formatNumber(about.stretch)} times ${normal}${floor}`;
  }
  const [first] = answer.pairs;
  if (answer.pairs.some((pair) => pair.bound !== first.bound)) return ` within its own ${words.Bound.toLowerCase()}`;
  return first.bound === null ? ", however long the way" : ` within ${boundText(first)}`;
}

function ruleText() {
  if (answer.pairs.length === 0) return "";
  const subject = about.prepared ? "A place is served if it can reach a facility" : "A pair is met if it has a route";
  const { left_out: leftOut } = network;
  const people = isWeighted ? `, with ${weightText(weightOf(leftOut))}` : "";
  const uncounted = leftOut.length > 0 ? ` Off the road network, and not counted: ${counted(leftOut.length, "place")}${people}.` : "";
  return `${subject}${limitText()}.${uncounted}`;
}

function headlineText() {
  if (!about.prepared || !hasPlan) return groupDigits(plan.headline);
  const share = `${weightFigure(plan.met_weight)} of ${weightText(totalWeight)}`;
  if (plan.stretches.length === 0) return `With no repairs, ${share} are served.`;
  const stretches = `${formatNumber(plan.stretches.length)} ${plan.stretches.length === 1 ? "stretch" : "stretches"}`;
  const work = about.cost_unit === "km" ? `${costText(plan.cost)} of damaged road, in ${stretches},` : `${stretches} of road, for ${costText(plan.cost)},`;
  return `Repairing ${work} serves ${share}.`;
}

function proofText() {
  if (!about.prepared || !hasPlan || plan.gap === null) return groupDigits(plan.proof);
  const other = report.forced.length + report.forbidden.length > 0 ? "no plan with the same forced and forbidden repairs" : "no plan";
  if (plan.weight_bound === null) {
    if (plan.optimal) return `It is proven that ${other} serves them all for less.`;
    return plan.lower_bound > 0 ? `It is proven that ${other} serves them all for less than ${costText(plan.lower_bound)}.` : "A cheaper plan may exist.";
  }
  return `It is proven that ${other} within this budget serves more${plan.gap > 0 ? ` than ${weightText(plan.weight_bound)}` : ""}.`;
}

function gapCard() {
  if (plan.optimal) return card("Proven gap", gapText(plan.gap), "no plan is better");
  if (plan.weight_bound !== null) return card("Proven gap", gapText(plan.gap), `at most ${weightText(plan.weight_bound)}`);
  if (plan.lower_bound === 0) return card("Proven gap", "Unknown", "no lower bound is proven");
  return card("Proven gap", gapText(plan.gap), `no plan costs less than ${costText(plan.lower_bound)}`);
}

function workCards() {
  const possible = [...new Set([...network.project.filter((_, edge) => isUpgradable(edge)), ...plan.projects])];
  const costRemark = plan.budget !== null
    ? `from a budget of ${costText(plan.budget)}`
    : `of ${costText(sum(possible, (project) => network.costs[project]))} for ${about.prepared ? "all the damage" : "every upgrade"}`;
  return [
    card(about.cost_unit === "km" ? "Road to repair" : "Cost", costText(plan.cost), costRemark),
    plan.gap !== null && gapCard(),
    about.prepared
      ? card("Stretches", formatNumber(plan.stretches.length), `made of ${counted(plan.upgrades.length, "link")}`)
      : card("Upgrades", formatNumber(plan.upgrades.length), `of ${formatNumber(possible.length)} possible`),
  ];
}

function outcomeCards() {
  const { pairs } = plan;
  const [met, before] = [pairs.filter((pair) => pair.met), pairs.filter(metBefore)];
  const share = (some) => `${Math.floor(1000 * (weightOf(some) / totalWeight) * (1 + 1e-12)) / 10}%`;
  const fate = !hasPlan ? `that can be ${words.met}` : about.prepared ? "served" : "within their bound";
  const without = about.prepared ? "with no repairs" : "with no upgrade";
  const cutOff = (test) => (isWeighted ? weightFigure(weightOf(pairs.filter(test))) : formatNumber(pairs.filter(test).length));
  return [
    pairs.length > 0 && card(`${words.Pair}s ${fate}`, [formatNumber(met.length), el("small", {}, ` of ${formatNumber(pairs.length)}`)],
      `${formatNumber(before.length)} ${without}`),
    isWeighted && totalWeight > 0 && card(`${Weight} ${fate.replace("their", "its")}`, share(met), `${share(before)} ${without}`),
    pairs.some(wasCutOff) && card(`${isWeighted ? Weight : `${words.Pair}s`} cut off`,
      el("span", { id: "cut-off", class: pairs.some(isCutOff) ? "bad" : null }, cutOff(isCutOff)), `${cutOff(wasCutOff)} ${without}`),
  ];
}

function showHeading() {
  const title = about.title || (about.prepared ? "Which roads to repair" : "");
  if (title) document.title = title;
  if (about.prepared) byId("eyebrow").textContent = "Repair plan";
  byId("title").textContent = title || headlineText();
  byId("rule").textContent = ruleText();
  byId("headline").textContent = title ? headlineText() : "";
  byId("proof").textContent = proofText();
  byId("verdict").classList.toggle("titled", Boolean(title));
  fill(byId("cards"), hasPlan && workCards(), outcomeCards());
}

function showNotes() {
  const named = (label, projects) => projects.length > 0 && `${label}: ${projects.map((project) => network.projects[project]).join(", ")}.`;
  const undrawn = network.line.filter((line) => line.length === 0).length;
  const notes = [
    `Made by spih, from ${groupDigits(report.size)}.`, ...report.notes,
    NetworkMap.canDraw(network) && undrawn > 0 && `The map leaves out ${counted(undrawn, "link")} without coordinates.`,
    named("Forced into the plan", report.forced), named("Forbidden", report.forbidden),
  ];
  fill(byId("notes"), notes.filter(Boolean).map((note) => el("p", {}, note)));
  byId("credit").textContent = about.credit;
}
