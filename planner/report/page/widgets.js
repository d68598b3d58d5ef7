// The parts that reports are made of: elements, numbers, cards, tables and charts.
// Users' text only ever becomes a text node, never markup.

const byId = (id) => document.getElementById(id);
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** Attributes named on... are listeners. Children may be text, elements or lists of them; false and null are skipped. */
function dress(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== null) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== "" && child !== false && child !== null && child !== undefined) element.append(child);
  }
  return element;
}

const el = (tag, attributes = {}, ...children) => dress(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function fill(element, ...children) {
  element.replaceChildren();
  dress(element, {}, children);
}

const largeNumber = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const smallNumber = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

/** `infinite` stands for null. */
function formatNumber(number, infinite = "–") {
  if (number === null) return infinite;
  return (Math.abs(number) >= 100 ? largeNumber : smallNumber).format(number);
}

const longCompact = new Intl.NumberFormat("en", { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 3 });
const shortCompact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
/** "25.2 million". */
const inMillions = (number) => (number < 1e15 ? longCompact.format(number).replace(" ", "\u00a0") : number.toExponential(2));

const counted = (count, noun, nouns = `${noun}s`) => `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
const card = (label, value, remark, name = null) =>
  el("div", { class: "card", id: name && `${name}-card` }, label, el("strong", {}, value), remark);

function showWarnings(warnings) {
  byId("warnings").hidden = warnings.length === 0;
  fill(byId("warnings"), warnings.map(({ message }) => el("li", {}, el("strong", {}, "Warning: "), message)));
}

const cellClass = ({ numeric, minor }) => [numeric && "number", minor && "minor"].filter(Boolean).join(" ") || null;

/**
 * A table that sorts and filters, and shows its first rows until it is asked for more.
 * A column is { heading, value(row), show(row)?, numeric?, format(number)?, total(rows)?, totalLabel?, minor? }.
 * A null value sorts as infinite.
 */
class DataTable {
  static firstRows = 25;

  constructor(parent, columns, rows, onPick = null) {
    Object.assign(this, { columns, onPick, limit: DataTable.firstRows, selected: null });
    this.filter = el("input", {
      class: "filter", type: "search", placeholder: "Find by name", "aria-label": "Find by name",
      oninput: () => this.render(),
    });
    this.headings = columns.map((column, index) =>
      el("th", { class: cellClass(column) },
        el("button", { onclick: () => this.sortBy(index) }, column.heading)));
    this.body = el("tbody");
    this.foot = el("tfoot");
    this.more = el("button", { class: "link more", onclick: () => this.show(this.limit + 500) });
    const table = el("table", {}, el("thead", {}, el("tr", {}, this.headings)), this.body, this.foot);
    dress(parent, {}, [this.filter, el("div", { class: "panel table" }, table, this.more)]);
    addEventListener("beforeprint", () => this.show(Infinity));
    this.setRows(rows);
  }

  setRows(rows) {
    this.rows = [...rows];
    this.filter.hidden = rows.length <= DataTable.firstRows && this.filter.value === "";
    for (const heading of this.headings) heading.removeAttribute("aria-sort");
    this.render();
  }

  show(limit) {
    this.limit = limit;
    this.render();
  }

  select(row) {
    this.selected = row;
    this.shown.forEach((shown, index) => this.body.children[index].classList.toggle("selected", shown === row));
  }

  sortBy(index) {
    const sign = this.headings[index].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const heading of this.headings) heading.removeAttribute("aria-sort");
    this.headings[index].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const { value, numeric } = this.columns[index];
    const compare = numeric
      ? (a, b) => (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE)
      : new Intl.Collator("en", { numeric: true }).compare;
    this.rows.sort((a, b) => sign * compare(value(a), value(b)));
    this.render();
  }

  render() {
    const wanted = this.filter.value.toLowerCase();
    const matches = (row) => this.columns.some((c) => !c.numeric && `${c.value(row)}`.toLowerCase().includes(wanted));
    const rows = wanted ? this.rows.filter(matches) : this.rows;
    this.shown = rows.slice(0, this.limit);
    fill(this.body, this.shown.map((row) => this.rowElement(row)));
    fill(this.foot, rows.length > 1 && this.columns.some(({ total }) => total) && this.totalsElement(rows));
    this.select(this.selected);
    this.more.hidden = rows.length <= this.limit;
    this.more.textContent = `Show more (${formatNumber(this.shown.length)} of ${formatNumber(rows.length)} shown)`;
  }

  /** Over all the rows that pass the filter, shown or not. */
  totalsElement(rows) {
    const labelled = this.columns.find(({ numeric }) => !numeric);
    return el("tr", {}, this.columns.map((column) => {
      const { total, format = formatNumber, totalLabel = `All ${formatNumber(rows.length)}` } = column;
      return el("th", { class: cellClass(column) }, total ? format(total(rows)) : column === labelled && totalLabel);
    }));
  }

  rowElement(row) {
    const cells = this.columns.map(({ value, show, numeric, minor, format = formatNumber }) =>
      el("td", { class: cellClass({ numeric, minor }) }, show ? show(row) : numeric ? format(value(row)) : value(row)));
    const pick = () => this.onPick(row);
    const actions = { tabindex: 0, onclick: pick, onkeydown: (event) => event.key === "Enter" && pick() };
    return el("tr", this.onPick ? actions : {}, cells);
  }
}

/** The largest of 1, 2, 5, 10, 20, ... (or their tenths) that is at most the number. */
function roundStep(number) {
  const power = 10 ** Math.floor(Math.log10(number));
  return power * ([5, 2].find((factor) => factor * power <= number) ?? 1);
}

const tickText = (tick, end) => (end >= 1e15 ? tick.toExponential(1) : end >= 1e5 ? shortCompact.format(tick) : formatNumber(tick));

/** Axes from 0 to the given ends. `marks(x, y)` returns what is drawn on them, given the two scales. */
function chart({
  xEnd, yEnd, xLabel, yLabel, width = Math.min(Math.max(innerWidth - 64, 340), 1200), height = 325,
  yText = (tick) => tickText(tick, yEnd), left = 23 + 7 * yText(Math.round(yEnd)).length,
}, marks) {
  const [right, top, bottom] = [width - 22, 30, height - 42];
  const x = (value) => left + ((right - left) * value) / (xEnd || 1);
  const y = (value) => bottom - ((bottom - top) * value) / (yEnd || 1);
  const ticks = (end, about) => {
    const step = roundStep((end || 1) / about);
    return Array.from({ length: Math.floor(end / step + 1e-9) + 1 }, (_, index) => index * step);
  };
  const isNarrow = width < 600;
  return svg("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${yLabel}, by ${xLabel}` },
    yText && ticks(yEnd, height < 250 ? 2 : 3).map((tick) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: left - 10, y: y(tick) + 4, "text-anchor": "end" }, yText(tick)),
    ]),
    ticks(xEnd, isNarrow ? 2.5 : 5).map((tick) => svg("text", { x: x(tick), y: bottom + 18, "text-anchor": "middle" }, tickText(tick, xEnd))),
    svg("text", { x: left, y: top - 14 }, yLabel),
    svg("text", { x: right, y: bottom + 35, "text-anchor": "end" }, xLabel),
    marks(x, y));
}
