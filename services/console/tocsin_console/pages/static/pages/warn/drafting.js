// The dialogs that draft a public warning, its update and its cancellation.

import { post } from "../../lib/api.js";
import { asSeen } from "../../lib/as-seen.js";
import { h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { ask, field } from "../../lib/widgets.js";
import { pick } from "../operations/controls.js";
import { dangerName, pathOf } from "./words.js";

const HOURS = [1, 3, 6, 12, 24, 48].map((hours) => [String(hours), `in ${hours} h`]);
const CHOICES = {
  urgency: ["Immediate", "Expected", "Future", "Past", "Unknown"],
  severity: ["Extreme", "Severe", "Moderate", "Minor", "Unknown"],
  certainty: ["Observed", "Likely", "Possible", "Unlikely", "Unknown"],
};
const RESPONSES = ["Shelter", "Evacuate", "Prepare", "Execute", "Avoid", "Monitor", "AllClear"];
const USUAL = { urgency: "Immediate", severity: "Severe", certainty: "Likely" };
const SECOND_PERSON = "Nothing is published until someone else approves it.";

function fields(notice) {
  const options = (values) => values.map((each) => [each]);
  const none = notice.expires && `at ${clock(notice.expires)}`;
  return [
    field("Headline", h("input", { name: "headline", required: true, maxlength: 160, value: notice.headline, autocomplete: "off" })),
    field("What is happening", h("textarea", { name: "description", rows: 2 }, notice.description)),
    field("What to do", h("textarea", { name: "instruction", rows: 2 }, notice.instruction)),
    h("div.across",
      field("The area in words", h("input", { name: "area", value: notice.area, autocomplete: "off" })),
      field("Response", pick("response", options(RESPONSES), { chosen: notice.response, none: "None" })),
      field("Expires", pick("hours", HOURS, { none, chosen: none ? null : "6" }))),
    h("div.across", Object.entries(CHOICES).map(([name, values]) =>
      field(name[0].toUpperCase() + name.slice(1), pick(name, options(values), { chosen: notice[name] })))),
    h("p.faint", SECOND_PERSON),
  ];
}

function noticeFrom({ hours, response, ...words }, before = {}) {
  const expires = hours ? new Date(Date.now() + hours * 3_600_000).toISOString() : before.expires;
  return { ...before, ...words, response: response || null, expires };
}

export function draftBulletin(state) {
  const submit = (values) => post("bulletins", { danger: state.danger.id, notice: noticeFrom(values) });
  ask(`Warn the public of ${dangerName(state)}`, "Ask for approval", submit, fields(USUAL));
}

const bulletinAsSeen = ({ id, draft, editions }) => asSeen("bulletin", id,
  { fingerprint: draft?.fingerprint, edition: editions.at(-1)?.identifier }, ["fingerprint", "edition"]);

export function updateBulletin(bulletin) {
  const { id, danger, draft, notice } = bulletin;
  const based_on = bulletinAsSeen(bulletin);
  const before = draft && draft.kind !== "cancel" ? draft.notice : notice;
  function submit({ zones, ...values }) {
    const shapes = zones ? { polygons: [], circles: [] } : {};
    return post(`${pathOf("bulletins", id)}/update`, { notice: noticeFrom(values, { ...before, ...shapes }), based_on });
  }
  ask(`Update ${id}`, "Ask for approval", submit,
    danger && h("label", h("input", { type: "checkbox", name: "zones", checked: true }), ` Cover the zones of ${danger} as they are now`),
    fields(before));
}

export function cancelBulletin(bulletin) {
  const [{ id }, based_on] = [bulletin, bulletinAsSeen(bulletin)];
  ask(`Cancel ${id}`, "Ask for approval", (values) => post(`${pathOf("bulletins", id)}/cancel`, { ...values, based_on }),
    field("What the public is told (optional)", h("textarea", { name: "note", rows: 2, maxlength: 1000 })),
    h("p.faint", SECOND_PERSON));
}
