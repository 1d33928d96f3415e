// A case study: how it reads, and the dialogs that keep and remove it.

import { put, remove } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { day } from "../../lib/times.js";
import { ask, badge, field } from "../../lib/widgets.js";

const path = (incident) => `case-studies/${encodeURIComponent(incident)}`;

export const studyText = (study) => [
  study.lessons && h("p.words", study.lessons),
  h("div.row", study.tags.map((tag) => badge(tag)),
    h("span.faint", `Kept by ${study.kept_by} on ${day(study.kept_at)}`)),
].filter(Boolean);

export function editStudy(incident, study, done) {
  const save = ({ tags, ...rest }) =>
    put(path(incident), { ...rest, tags: tags.split(",").filter((tag) => tag.trim()) }).then(done);
  ask(
    `Case study of ${incident}`,
    "Keep",
    save,
    field("Title", h("input", { name: "title", required: true, maxlength: 200, value: study?.title })),
    field("Lessons", h("textarea", { name: "lessons", rows: 8, cols: 60 }, study?.lessons)),
    field("Tags, with commas between", h("input", { name: "tags", value: study?.tags.join(", ") })),
    h("div.faint", "Leave out callers' names and numbers: what you write here is never erased."),
  );
}

export function removeStudy({ incident, title }, done) {
  const warning = h("p", `The lessons of “${title}” will be lost. The incident's report stays.`);
  ask("Remove this case study?", "Remove", () => remove(path(incident)).then(done), warning);
}
