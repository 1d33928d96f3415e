// The library of case studies.

import { get } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { day } from "../../lib/times.js";
import { action, field, form } from "../../lib/widgets.js";
import { removeStudy, studyText } from "./study.js";

export default async function library(root) {
  const shelf = h("div.stack");
  const foot = h("div", { role: "status" });

  const card = (study) => {
    const href = `#/incidents/${encodeURIComponent(study.incident)}/report`;
    const element = h(
      "article.panel",
      h("div.row.apart", h("h2", h("a", { href }, study.title)),
        action("Remove", async () => removeStudy(study, () => element.remove()))),
      h("div.faint", `${study.incident} · ${day(study.raised_at)} · ${study.summary}`),
      studyText(study),
    );
    return element;
  };

  async function show(q, after) {
    const { items, next } = await get("case-studies", { q, after });
    if (!after) fill(shelf);
    shelf.append(...items.map(card));
    const none = q ? "No case study matches." : "None yet. Keep one from a closed incident's report.";
    fill(foot, next ? action("Show more", () => show(q, next)) : !shelf.firstChild && none);
  }

  const placeholder = 'Words, tags, "a phrase", -not';
  const words = h("input", { name: "q", type: "search", maxlength: 300, size: 50, placeholder });
  const search = h("div.row.ends", field("Search case studies", words), h("button.primary", "Search"));
  fill(root, form(({ q }) => show(q), search), shelf, foot).classList.add("library");
  words.focus();
  await show("");
}
