// Statistics, and the library of case studies.

import { fill, h, styles } from "../lib/dom.js";
import library from "./reports/library.js";
import statistics from "./reports/statistics.js";

export default async function reports(root, { params: [part] }) {
  await styles("reports");
  const shown = part === "library" ? library : statistics;
  const tab = (page, href, name) => h("a", { href, "aria-current": page === shown && "page" }, name);
  const body = h("div.stack");
  const tabs = h("nav.row", { "aria-label": "Reports" },
    tab(statistics, "#/reports", "Statistics"), tab(library, "#/reports/library", "Case studies"));
  fill(root, h("div.reports.stack", h("div.row", h("h1", "Reports"), tabs), body));
  await shown(body);
}
