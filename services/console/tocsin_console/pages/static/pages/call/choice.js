// The open incidents that a call may be about, and the call-taker's choice among them.

import { fill, h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { incidentLink, urgency } from "../../lib/widgets.js";

const NEW = "new";

/** @typedef {{incident: any, reasons: string[]}} Candidate */

/** @param {Candidate} candidate */
const described = ({ incident, reasons }) =>
  h("div",
    h("div.row", incidentLink(incident.id), urgency(incident.urgency),
      h("span.figure", clock(incident.raised_at)), h("strong", incident.address)),
    h("div", incident.summary),
    h("div.caution.reasons", reasons.join(" · ")));

/** @param {Candidate} candidate */
const named = ({ incident, reasons }) =>
  `${incident.id}: ${[incident.summary.slice(0, 80), incident.address, ...reasons].filter(Boolean).join(" · ")}.`;

/**
 * What stands above Send, since the list itself may be out of sight.
 * @param {string} chosen
 * @param {Candidate[]} [found]
 */
function told(chosen, found) {
  if (chosen === NEW) return "This call opens a new incident.";
  if (!chosen) {
    if (!found?.length) return "";
    return `May be ${named(found[0])} Alt+M chooses${found.length > 1 ? ` among ${found.length}` : ""}.`;
  }
  const listed = found?.find((each) => each.incident.id === chosen);
  if (listed) return `This call joins ${named(listed)}`;
  return `This call joins ${chosen}.${found ? " ⚠ It has ended, or no longer looks the same. The call is taken either way." : ""}`;
}

/**
 * The choice is a field of the form, so it is kept, sent and cleared with the others.
 * @param {HTMLFormElement} form
 * @param {AbortSignal} signal
 */
export function incidentChoice(form, signal) {
  const field = /** @type {HTMLInputElement} */ (form.elements.namedItem("same_as"));
  const element = h("div.similar", { role: "radiogroup", "aria-label": "Incident for this call" });
  const reminder = h("p.notice.caution", { role: "status", hidden: true });
  form.querySelector(".sending")?.prepend(reminder);
  /** @type {Candidate[] | undefined} */
  let candidates;
  let drawn = "";

  const isListed = () => ["", NEW, ...(candidates ?? []).map((each) => each.incident.id)].includes(field.value);
  const radios = () => [...element.querySelectorAll("input")];

  /** @param {string} value */
  function choose(value) {
    if (form.inert) return;
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    draw(candidates);
  }

  /**
   * @param {string} value
   * @param {Node | string} label
   */
  const option = (value, label) =>
    h("label", h("input", { type: "radio", name: "incident-choice", value, onchange: () => choose(value) }), label);

  /** @param {Candidate[]} [found] left out while there is no preview */
  function draw(found) {
    candidates = found;
    const chosen = field.value;
    const gone = isListed() ? "" : chosen;
    const state = JSON.stringify([found, gone]);
    if (state !== drawn) {
      drawn = state;
      const focused = element.contains(document.activeElement);
      fill(element,
        found?.length === 0 && h("p.faint", "No open incident looks the same."),
        option("", h("div.row", "Let Tocsin decide", h("kbd", "Alt+M"))),
        found?.map((each) => option(each.incident.id, described(each))),
        gone && option(gone, `${gone} (no longer listed)`),
        option(NEW, "New incident"));
      if (focused) radios().find((each) => each.value === chosen)?.focus();
    }
    for (const radio of radios()) radio.checked = radio.value === chosen;
    const words = told(chosen, found);
    if (reminder.textContent !== words) reminder.textContent = words;
    reminder.hidden = !words;
  }

  addEventListener("keydown", (event) => {
    if (!event.altKey || event.ctrlKey || event.repeat || event.code !== "KeyM") return;
    event.preventDefault();
    const values = radios().map((each) => each.value);
    const next = values.indexOf(field.value) + (event.shiftKey ? -1 : 1);
    choose(values.at(next % values.length) ?? "");
  }, { signal });

  draw();
  return { element, draw };
}
