// One incident's report, laid out for paper.

import { get } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { keepFresh } from "../lib/live.js";
import { action, incidentLink } from "../lib/widgets.js";
import { editStudy, removeStudy, studyText } from "./reports/study.js";
import { sections } from "./reports/sections.js";

export default async function report(root, { params: [id], signal }) {
  await styles("reports");
  const tools = h("div.row.screen-only");
  const sheet = h("article.stack");
  let found;

  async function load() {
    found = await get(`incidents/${encodeURIComponent(id)}/report`);
    if (signal.aborted) return;
    const { incident, case_study: study } = found;
    const edit = async () => editStudy(id, found.case_study, load);
    document.title = `Report on ${id} · Tocsin`;
    refill(
      tools,
      action("Print", async () => print(), "primary"),
      incident.status === "closed"
        ? action(study ? "Edit case study" : "Keep as case study", edit)
        : h("span.faint", "Only a closed incident can be kept as a case study."),
      study && action("Remove case study", async () => removeStudy(found.case_study, load)),
      incidentLink(id, "Back to the incident"),
      h("a", { href: "#/reports/library" }, "Library"),
    );
    refill(
      sheet,
      h("header", h("h1", `Report on incident ${id}`),
        h("div.faint", `${found.centre} · times in ${found.time_zone}`)),
      incident.alarm_status !== "actual" &&
        h("p.notice.caution", `${incident.alarm_status.toUpperCase()}: not a real incident.`),
      incident.status === "open" && h("p.notice.caution", "Still open: this report is not final."),
      study && h("section.panel", h("h2", `Case study: ${study.title}`), studyText(study)),
      sections(found),
    );
  }

  await keepFresh(load, signal, (event) => JSON.stringify(event).includes(`"${id}"`));
  fill(root, h("div.report.stack", tools, sheet));
}
