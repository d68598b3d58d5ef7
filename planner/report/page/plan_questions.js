// Each question in its own words: what counts as a gain, the verdict, and the figures that lead.

const groupDigits = (text) => text.replace(/(?<![.\d])\d{4,}/g, (digits) => BigInt(digits).toLocaleString("en"));
const cardFigure = (number, unit) => [shortFigure(number, unit), unit && el("small", {}, ` ${unit}`)];
const noPlan = () => (report.forced.length + report.forbidden.length > 0 ? `no plan with the same forced and forbidden ${words.upgrade}s` : "no plan");
const expectedly = (text) => (report.scenarios ? `Expected ${text[0].toLowerCase()}${text.slice(1)}` : text);

/** "Repairing 3 stretches of road, for 2 million USD," */
function workText() {
  if (!about.prepared) return `A plan of ${counted(plan.upgrades.length, "upgrade")}, at a cost of ${costText(plan.cost)},`;
  const stretches = counted(plan.stretches.length, "stretch", "stretches");
  return `${words.Repairing} ${about.cost_unit === "km" ? `${costText(plan.cost)} of damaged road, in ${stretches},` : `${stretches} of road, for ${costText(plan.cost)},`}`;
}

function limitText() {
  if (about.stretch !== null && hasBounds) {
    const floor = about.bound === null ? "" : `, or within ${distanceText(about.bound)} if that is longer`;
    const normal = !about.prepared ? "its distance with every upgrade" : `the time it takes ${isImproving ? "with every road at its best" : "on undamaged roads"}`;
    return ` within ${formatNumber(about.stretch)} times ${normal}${floor}`;
  }
  const [first] = plan.pairs;
  if (plan.pairs.some((pair) => pair.bound !== first.bound)) return ` within its own ${words.Bound.toLowerCase()}`;
  return first.bound === null ? ", however long the way" : ` within ${boundText(first)}`;
}

/** The least cost that meets every pair or a share of them, and the most weight within a budget. */
const mostAccess = {
  gains: isNewlyMet,
  gainOf: (pair) => pair.weight,
  gainFigure: weightFigure,
  Gain: `${Weight} newly ${words.met}`,
  curve: {
    label: `${Weight} ${words.met}`,
    value: (view) => view.all.after.met_weight,
    limit: (view) => view.weight_bound ?? view.all.after.met_weight,
    end: () => Math.max(...views.map(mostAccess.curve.limit)),
    format: weightFigure,
    Limit: "No plan passes",
  },

  rule: () => `${about.prepared ? "A place is served if it can reach a facility" : "A pair is met if it has a route"}${limitText()}.`,

  headline() {
    if (!hasPlan || !(about.prepared || report.scenarios)) return groupDigits(plan.headline);
    const { everyone, before, after } = overall();
    const weight = (number) => shortFigure(number, weightUnit || report.scenarios);
    const served = after.met_weight === everyone ? `all ${weightText(everyone)}` : `${weight(after.met_weight)} of ${weightText(everyone)}`;
    const [verb, when] = [about.prepared ? "serves" : "meets", report.scenarios ? " in an average year" : ""];
    if (plan.upgrades.length === 0) return `${capital(without)}, the network ${verb} ${served}${when}.`;
    return `${workText()} ${verb} ${served}${when}: ${weight(after.met_weight - before.met_weight)} more than ${without}.`;
  },

  proof() {
    if (!hasPlan || plan.gap === null || !(about.prepared || report.scenarios)) return groupDigits(plan.proof);
    const verb = about.prepared ? "serves" : "meets";
    if (plan.weight_bound !== null) {
      if (plan.gap > 0 && plan.weight_bound >= weightOf(allPairs) * (1 - 1e-9)) return "A better plan may exist.";
      const more = plan.gap > 0 ? ` than ${weightText(plan.weight_bound, figure)}` : "";
      return `It is proven that ${noPlan()} within this budget ${verb} more${more}${report.scenarios ? ", on average" : ""}.`;
    }
    if (plan.optimal) return `It is proven that ${noPlan()} ${verb} as many for less.`;
    return plan.lower_bound > 0 ? `It is proven that ${noPlan()} ${verb} as many for less than ${measure(plan.lower_bound, about.cost_unit)}.` : "A cheaper plan may exist.";
  },

  /** Null if no bound is proven. */
  gapRemark() {
    if (plan.weight_bound !== null) return `at most ${weightText(plan.weight_bound, figure)}`;
    return plan.lower_bound === 0 ? null : `no plan costs less than ${measure(plan.lower_bound, about.cost_unit)}`;
  },

  /** By which a group fares well, and that in words. */
  groupFigure: { name: `share ${words.met}`, of: (group) => group.after.met_weight / group.everyone, text: (share) => shareText(share, 1) },
  cards: () => [],
  places: () => [
    [`${words.Met} already`, "served-already", (pair) => pair.metBefore],
    [about.prepared ? "Takes too long" : "Not met", "late", (pair) => !pair.met && !isCutOff(pair)],
    [hasPlan ? `Newly ${words.met}` : `Can be ${words.met}`, "served", isNewlyMet],
  ],
};

/** The least sum of weight times distance. */
const leastTime = (() => {
  const unit = about.length_unit && `${about.weight_unit ? `${about.weight_unit} × ` : ""}${about.length_unit}`;
  const counts = (distance, pair) => Math.min(distance ?? Infinity, report.time.penalties[pair.number] ?? Infinity);
  const savedShare = (pair) => (pair.before === null ? 1 : 1 - pair.distance / (pair.before || 1));
  const gains = (pair) => !isCutOff(pair) && (pair.before === null || pair.distance < pair.before);
  const mean = (number) => shortMeasure(number, about.length_unit || " ").trim();
  const benefit = () => report.time.value_of_time * (plan.time.before - plan.time.after);
  const muchFaster = 0.25;
  // With no penalty, a trip that was cut off has no time to save, and reconnecting it comes first.
  const reconnects = report.time?.penalties.includes(null) && views.some(({ all }) => all.after.cut_off < all.before.cut_off);
  const saving = (pair) => counts(pair.before, pair) - counts(pair.distance, pair);
  return {
    gains,
    gainOf: (pair) => pair.weight * (reconnects ? Number(pair.before === null) : saving(pair)),
    gainFigure: reconnects ? weightFigure : (total) => shortFigure(total, true),
    Gain: reconnects ? `${Weight} reconnected` : headed("Time saved", unit),
    curve: {
      label: headed("Total time", unit),
      value: (view) => view.time.after,
      limit: (view) => view.time.bound,
      end: () => Math.max(...views.map((view) => view.time.after)),
      format: (total) => figure(total, unit),
      Limit: "No plan goes under",
    },

    rule() {
      const { penalties } = report.time;
      const trips = about.prepared ? "everyone's trip to the nearest facility" : "every pair's distance, by its weight";
      const cap = penalties.some((penalty) => penalty !== penalties[0]) ? "its own penalty" : penalties[0] !== null && distanceText(penalties[0]);
      const cutOff = overall().before.cut_off > 0 ? " First, it leaves the fewest cut off." : "";
      const aim = report.time.value_of_time === null ? `makes the sum of ${trips} least` : `buys whatever saves more than it costs, on ${trips}`;
      return `The plan ${aim}.${cap ? ` No trip counts for more than ${cap}, even if it is cut off.` : cutOff}${hasBounds ? ` ${mostAccess.rule()}` : ""}`;
    },

    headline() {
      const { before, after } = overall();
      const trip = report.scenarios ? "expected mean trip" : "mean trip";
      if (after.mean === null) return "No trip has a route.";
      if (plan.upgrades.length === 0) return `${capital(without)}, the ${trip} is ${mean(after.mean)}.`;
      const reconnected = before.cut_off_weight - after.cut_off_weight;
      if (reconnected > 0) {
        return `${workText()} reconnects ${weightText(reconnected)}${report.scenarios ? " in an average year" : ""}, and leaves the ${trip} at ${mean(after.mean)}.`;
      }
      return `${workText()} cuts the ${trip} from ${mean(before.mean)} to ${mean(after.mean)}.`;
    },

    proof() {
      if (plan.gap === null) return "";
      if (!plan.optimal && plan.time.bound === 0) return "A better plan may exist.";
      const rival = report.time.value_of_time === null ? `${noPlan()} within this budget` : `${noPlan()} that costs no more`;
      const provided = overall().before.cut_off > 0 && report.time.penalties.includes(null) ? ", unless it leaves more cut off" : "";
      const beats = plan.optimal ? "saves more time" : `brings the total time under ${measure(plan.time.bound, unit)}`;
      return `It is proven that ${rival} ${beats}${provided}.`;
    },

    gapRemark: () => "of the greatest possible saving",
    groupFigure: { name: "mean trip", of: (group) => group.after.mean, text: mean },
    cards: () => [
      card(headed(expectedly("Total time"), unit), shortFigure(plan.time.after, unit),
        reconnects ? "of those with a route" : `${shortFigure(plan.time.before, unit)} ${without}`, "time"),
      report.time.value_of_time !== null && plan.cost > 0 && benefit() >= 0
        && card("Benefit to cost", formatNumber(Number((benefit() / plan.cost).toPrecision(3))), `the time saved is worth ${costText(benefit())}`, "benefit"),
    ],
    places: () => [
      ["No faster", "unchanged", (pair) => !isCutOff(pair) && !gains(pair)],
      ["Faster", "served-already", (pair) => gains(pair) && savedShare(pair) < muchFaster],
      [plan.all.before.cut_off > 0 ? "A quarter faster or more, or reconnected" : "A quarter faster or more", "served", (pair) => gains(pair) && savedShare(pair) >= muchFaster],
    ],
  };
})();

const question = ownView.time ? leastTime : mostAccess;
