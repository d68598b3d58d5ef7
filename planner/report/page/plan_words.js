// The words and units in which the report speaks.

/** The roads are whole, and could be better: as where they are paved, and not repaired. */
const isImproving = about.prepared && !report.scenarios && network.hazards.length === 0 && network.road.some((_, edge) => isOption(edge))
  && network.road.every((road) => network.length[road] !== null);

const words = {
  ...(about.prepared
    ? { pair: "place", Pair: "Place", Source: "Place", Target: "Facility", Bound: "Limit", Met: "Served", met: "served", Upgrade: "Project", upgrade: "project" }
    : { pair: "pair", Pair: "Pair", Source: "Source", Target: "Target", Bound: "Bound", Met: "Met", met: "met", Upgrade: "Upgrade", upgrade: "upgrade" }),
  ...(report.scenarios
    ? { repair: "protect", Repairing: "Protecting", repairs: "protection", Plan: "Protection plan" }
    : isImproving
    ? { repair: "improve", Repairing: "Improving", repairs: "works", Plan: "Improvement plan" }
    : { repair: "repair", Repairing: "Repairing", repairs: "repairs", Plan: "Repair plan" }),
};
const without = about.prepared ? `with no ${words.repairs}` : "with no upgrade";
const afterLabel = hasPlan ? "After" : "At best";
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const withUnit = (text, unit) => (unit ? `${text}\u00a0${unit}` : text);
const headed = (heading, unit) => (unit ? `${heading} (${unit})` : heading);

/** A number with a unit is for a reader who wants three figures of it, or its whole part. */
const plainNumber = (number) => formatNumber(number >= 100 ? Math.round(number) : Number(number.toPrecision(3)));
const figure = (number, unit, infinite) => (number !== null && unit ? plainNumber(number) : formatNumber(number, infinite));
const measure = (number, unit, infinite) => withUnit(figure(number, unit, infinite), number !== null && unit);
/** For a card or a sentence. Tables and bounds keep every digit. */
const shortFigure = (number, unit, infinite) => (number >= 1e6 ? inMillions(number) : figure(number, unit, infinite));
const shortMeasure = (number, unit) => withUnit(shortFigure(number, unit), unit);

const weightUnit = about.weight_unit || (isWeighted ? "" : `${words.pair}s`);
const Weight = capital(weightUnit || "weight");
/** Those who gain by the plan, and whose route runs along a stretch. */
const Users = `${Weight} gaining along it`;
const costText = (cost) => shortMeasure(cost, about.cost_unit);
const weightFigure = (weight) => figure(weight, weightUnit);
const weightText = (weight, style = shortFigure) => (weightUnit ? `${style(weight, weightUnit)} ${weightUnit}` : `a weight of ${style(weight)}`);
const distanceText = (distance) => measure(distance, about.length_unit, "no route");
const lengthText = (length) => measure(length, about.length_unit, "closed");
const boundText = (pair) => measure(pair.bound, about.length_unit, "any");
const changeText = (edge) => `${lengthText(lengthBefore(edge))} → ${lengthText(network.upgraded_length[edge])}`;
const gapText = (gap) => `${formatNumber(Math.ceil(gap * 1e4 * (1 - 1e-12)) / 100)}%`;
/** Rounded down, so that 100% is everyone. */
const shareText = (part, whole) => (whole > 0 ? `${Math.floor(1000 * (part / whole) * (1 + 1e-12)) / 10}%` : "–");
/** `spih prepare` names a flood, and protection against it, by its return period. */
const floodName = (name) => (about.prepared ? name.replace(/\brp([\d.]+)\b/g, "$1-year flood") : name);
/** A stretch holds only against the least of the floods that its parts are built for. */
function optionText(options) {
  const levels = options.split(", ");
  if (!about.prepared || !levels.every((level) => /^rp[\d.]+$/.test(level))) return floodName(options);
  const [least, ...higher] = levels.sort((a, b) => a.slice(2) - b.slice(2));
  return floodName(higher.length > 0 ? `${least}, and in part ${higher.join(" or ")}` : least);
}
const groupName = (group) => group.name || "No group";

/** With no column `work`, a project takes as long as it costs. */
const timeUnit = report.schedule?.by_cost ? about.cost_unit : "";
const timeText = (time) => shortMeasure(time, timeUnit);
const timeLabel = report.schedule?.by_cost ? headed("Time, as one crew's spending", timeUnit) : "Time, in the unit of the work";

const nodeText = (node) => network.node_names[node] || network.nodes[node];
const endsText = (edge) => `${nodeText(network.from[edge])} ${network.directed[edge] ? "→" : "–"} ${nodeText(network.to[edge])}`;
const roadText = (edge) => {
  if (!network.is_road[edge]) return network.road_classes[edge] === "walk" ? "On foot" : "";
  return network.road_names[edge] || (about.prepared ? "Unnamed road" : network.id[edge]);
};

function resultOf(pair) {
  if (isCutOff(pair) && hasPlan) return "Cut off";
  if (!hasBounds && question === leastTime) return pair.before === null ? "Reconnected" : pair.distance < pair.before ? "Faster" : "No faster";
  if (hopeless.has(pair.number)) return `Cannot be ${words.met}`;
  if (!pair.met) return `Not ${words.met}`;
  if (pair.metBefore) return `${words.Met} already`;
  return hasPlan ? words.Met : `Can be ${words.met}`;
}
