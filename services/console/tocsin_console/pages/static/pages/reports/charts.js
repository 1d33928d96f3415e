// Charts as SVG. Each has a name for screen readers, and its numbers in a table below it.

import { h } from "../../lib/dom.js";
import { panel, table } from "../../lib/widgets.js";

const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const HOURS = Array.from({ length: 24 }, (_, hour) => String(hour).padStart(2, "0"));
const BARS = 12;

export const number = (n) => n.toLocaleString("en");

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat());
  return element;
}

const picture = (label, height, marks) =>
  svg("svg", { role: "img", "aria-label": label, width: "100%", height }, marks);

/** The table is built when it is first opened, as it can be long. */
function numbers(headings, rows) {
  const ontoggle = ({ target }) => target.children.length < 2 && target.append(table(headings, rows));
  return h("details", { ontoggle }, h("summary", "Numbers as a table"));
}

/** `tallies` come with the largest first. */
export function barChart(title, heading, tallies) {
  const [most] = tallies;
  const marks = tallies.slice(0, BARS).map(({ name, count }, row) => {
    const y = row * 24;
    const width = (58 * count) / most.count;
    return svg("g", {},
      svg("title", {}, `${name}: ${number(count)}`),
      svg("text", { x: "31%", y: y + 16, "text-anchor": "end" }, name.length > 24 ? `${name.slice(0, 23)}…` : name),
      svg("rect", { x: "32%", y: y + 3, width: `${width}%`, height: 17 }),
      svg("text", { x: `${33 + width}%`, y: y + 16 }, number(count)));
  });
  const rest = tallies.slice(BARS).reduce((sum, each) => sum + each.count, 0);
  return panel(
    title,
    picture(`${title}. Most: ${most.name}, with ${most.count}.`, marks.length * 24, marks),
    rest > 0 && h("p.faint", `And ${number(rest)} incidents in ${number(tallies.length - BARS)} more.`),
    numbers([heading, "Incidents"], tallies.map(({ name, count }) => [name, number(count)])),
  );
}

/** `counts` has one for each hour from Monday 00:00. */
export function weekChart(title, counts) {
  const most = Math.max(...counts);
  const when = (n) => `${DAYS[Math.floor(n / 24)]} ${HOURS[n % 24]}:00`;
  const x = (hour) => `${4 + hour * 4}%`;
  const centred = (hour, y, text) => svg("text", { x: x(hour + 0.48), y, "text-anchor": "middle" }, text);
  const cells = counts.map((count, n) => {
    const y = 22 + Math.floor(n / 24) * 28;
    const shade = 0.05 + (0.55 * count) / most;
    return svg("g", {},
      svg("title", {}, `${when(n)}: ${number(count)}`),
      svg("rect", { x: x(n % 24), y, width: "3.85%", height: 26, "fill-opacity": shade }),
      centred(n % 24, y + 18, count ? String(count) : ""));
  });
  const axes = [
    ...HOURS.map((name, hour) => centred(hour, 14, name)),
    ...DAYS.map((name, row) => svg("text", { x: 0, y: 40 + row * 28 }, name.slice(0, 3))),
  ];
  const rows = HOURS.map((name, hour) => [`${name}:00`, ...DAYS.map((_, d) => number(counts[d * 24 + hour]))]);
  return panel(
    title,
    picture(`${title}. Busiest: ${when(counts.indexOf(most))}, with ${most}.`, 220, [...axes, ...cells]),
    numbers(["Hour", ...DAYS], rows),
  );
}
