// What a reader takes in first: the rule, the verdict and the figures. And at the foot, how the input was read.

const groupDigits = (text) => text.replace(/(?<![.\d])\d{4,}/g, (digits) => BigInt(digits).toLocaleString("en"));

function limitText() {
  if (about.stretch !== null && allPairs.some((pair) => pair.bound !== null)) {
    const floor = about.bound === null ? "" : `, or within ${distanceText(about.bound)} if that is longer`;
    const normal = about.prepared && !isImproving ? "the time it takes on undamaged roads" : "its distance with every upgrade";
    return ` within ${formatNumber(about.stretch)} times ${normal}${floor}`;
  }
  const [first] = allPairs;
  if (allPairs.some((pair) => pair.bound !== first.bound)) return ` within its own ${words.Bound.toLowerCase()}`;
  return first.bound === null ? ", however long the way" : ` within ${boundText(first)}`;
}

function ruleText() {
  if (allPairs.length === 0) return "";
  const subject = about.prepared ? "A place is served if it can reach a facility" : "A pair is met if it has a route";
  const people = isWeighted ? `, with ${weightText(plan.all.left_out)}` : "";
  const offNetwork = network.left_out.length > 0
    ? ` Off the road network, and so never served: ${counted(network.left_out.length, "place")}${people}. Every share counts them.` : "";
  return `${subject}${limitText()}.${offNetwork}`;
}

function workText() {
  const stretches = counted(plan.stretches.length, "stretch", "stretches");
  return about.cost_unit === "km" ? `${costText(plan.cost)} of damaged road, in ${stretches},` : `${stretches} of road, for ${costText(plan.cost)},`;
}

function headlineText() {
  if (!about.prepared || !hasPlan) return groupDigits(plan.headline);
  const { everyone, before, after } = plan.all;
  const served = after.met_weight === everyone ? `all ${weightText(everyone)}` : `${shortFigure(after.met_weight, weightUnit)} of ${weightText(everyone)}`;
  if (plan.stretches.length === 0) return `${capital(without)}, ${served} are served.`;
  return `${words.Repairing} ${workText()} serves ${served}: ${shortFigure(after.met_weight - before.met_weight, weightUnit)} more than now.`;
}

function proofText() {
  if (!about.prepared || !hasPlan || plan.gap === null) return groupDigits(plan.proof);
  const other = report.forced.length + report.forbidden.length > 0 ? `no plan with the same forced and forbidden ${words.repairs}` : "no plan";
  if (plan.weight_bound === null) {
    if (plan.optimal) return `It is proven that ${other} serves as many for less.`;
    return plan.lower_bound > 0 ? `It is proven that ${other} serves as many for less than ${measure(plan.lower_bound, about.cost_unit)}.` : "A cheaper plan may exist.";
  }
  return `It is proven that ${other} within this budget serves more${plan.gap > 0 ? ` than ${weightText(plan.weight_bound, figure)}` : ""}.`;
}

/** Names the group that fares worst, and the one that fares best, if they differ. */
function groupsText() {
  const share = (group) => group.after.met_weight / group.everyone;
  const ranked = plan.groups.filter((group) => group.everyone > 0).sort((a, b) => share(a) - share(b));
  const [worst, best] = [ranked[0], ranked.at(-1)].map((group) => group && { name: groupName(group), share: shareText(group.after.met_weight, group.everyone) });
  if (!hasPlan || worst?.share === best?.share) return "";
  return `By group, the share ${words.met} runs from ${worst.share} in ${worst.name} to ${best.share} in ${best.name}.`;
}

const cardFigure = (number, unit) => [shortFigure(number, unit), unit && el("small", {}, ` ${unit}`)];

function gapCard() {
  const remark = () => {
    if (plan.optimal) return "no plan is better";
    if (plan.weight_bound !== null) return `at most ${weightText(plan.weight_bound, figure)}`;
    return plan.lower_bound === 0 ? "no lower bound is proven" : `no plan costs less than ${measure(plan.lower_bound, about.cost_unit)}`;
  };
  const isUnknown = !plan.optimal && plan.weight_bound === null && plan.lower_bound === 0;
  return card("Proven gap", isUnknown ? "Unknown" : gapText(plan.gap), remark(), "gap");
}

function workCards() {
  const possible = [...new Set([...network.project.filter((_, edge) => isUpgradable(edge)), ...plan.projects])];
  const costRemark = plan.budget !== null
    ? `from a budget of ${costText(plan.budget)}`
    : `of ${costText(sum(possible, (project) => network.costs[project]))} for ${about.prepared && !isImproving ? "all the damage" : `every ${words.upgrade}`}`;
  const links = counted(sum(plan.upgrades, ({ edges }) => edges.length), "link");
  return [
    card(about.cost_unit === "km" ? "Road to repair" : "Cost", cardFigure(plan.cost, about.cost_unit), costRemark, "cost"),
    plan.gap !== null && gapCard(),
    about.prepared
      ? card("Stretches", formatNumber(plan.stretches.length), `${counted(plan.upgrades.length, "project")}, on ${links}`, "work")
      : card("Upgrades", formatNumber(plan.upgrades.length), `of ${formatNumber(possible.length)} possible, on ${links}`, "work"),
  ];
}

function meanCard() {
  const { before, after, same_mean: sameMean } = plan.all;
  const mean = (number) => shortMeasure(number, about.length_unit);
  const remark = () => {
    if (before.mean === null) return `none has a route ${without}`;
    if (before.cut_off === after.cut_off) return `${mean(before.mean)} ${without}`;
    return `${shortFigure(before.mean, about.length_unit)} → ${mean(sameMean)} for those who had a route`;
  };
  return hasPlan && after.mean !== null && card("Mean trip", cardFigure(after.mean, about.length_unit), remark(), "mean");
}

function outcomeCards() {
  const { pairs, everyone, before, after } = plan.all;
  if (pairs === 0) return [];
  const fate = !hasPlan ? `that can be ${words.met}` : about.prepared ? "served" : "within their bound";
  const places = pairs + network.left_out.length;
  return [
    !(about.prepared && isWeighted) && card(`${words.Pair}s ${fate}`, [formatNumber(after.met), el("small", {}, ` of ${formatNumber(places)}`)],
      `${formatNumber(before.met)} ${without}`, "count"),
    isWeighted && everyone > 0 && card(`${Weight} ${fate.replace("their", "its")}`, shareText(after.met_weight, everyone),
      `${shareText(before.met_weight, everyone)} ${without}`, "share"),
    before.cut_off > 0 && card(`${Weight} cut off`,
      el("span", { id: "cut-off", class: after.cut_off > 0 ? "bad" : null }, shortFigure(after.cut_off_weight, weightUnit)),
      `${shortFigure(before.cut_off_weight, weightUnit)} ${without}`, "cut-off"),
    meanCard(),
  ];
}

function showHeading() {
  const title = about.title || (about.prepared ? `Which roads to ${words.repair}` : "");
  if (title) document.title = title;
  if (about.prepared) byId("eyebrow").textContent = words.Plan;
  byId("title").textContent = title || headlineText();
  byId("rule").textContent = ruleText();
  byId("headline").textContent = title ? headlineText() : "";
  byId("proof").textContent = `${proofText()} ${groupsText()}`.trim();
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
