// The calls that wait for a unit, in the order in which they are served.

import { get } from "../../lib/api.js";
import { h, refill } from "../../lib/dom.js";
import { keepFresh } from "../../lib/live.js";
import { badge, incidentLink, table, urgency } from "../../lib/widgets.js";
import { age, runClocks } from "../operations/words.js";

const SHOWN = 20;

/**
 * @typedef {object} WaitingCall
 * @property {number} place
 * @property {string} incident
 * @property {number} number
 * @property {number} urgency
 * @property {boolean} drill
 * @property {string} summary
 * @property {string | null} address
 * @property {string} since
 * @property {string} lacking
 * @property {string[]} offered
 */

/** @param {WaitingCall} call */
const row = (call) => [
  h("strong.figure", String(call.place)),
  urgency(call.urgency),
  [call.drill && [badge("drill"), " "], incidentLink(call.incident, `No. ${call.number}: ${call.summary}`), h("div.faint", call.address)],
  [call.lacking, call.offered.length > 0 && [" ", badge(`${call.offered.join(", ")} offered: confirm`, "caution")]],
  age(call.since),
];

/**
 * It is hidden while nobody waits, and from those who do not dispatch.
 * @param {{role: string}} me
 * @param {AbortSignal} signal
 */
export function waitingLine(me, signal) {
  const element = h("section.panel", { "aria-label": "Waiting for a unit", hidden: true });
  if (!["dispatcher", "supervisor", "administrator"].includes(me.role)) return element;
  /** @param {unknown[]} content */
  const show = (...content) => refill(element, h("h2", "Waiting for a unit"), content);

  async function load() {
    const { items, total } = await get("waiting", { limit: SHOWN });
    show(table(["Place", "Urgency", "Incident", "Lacks", "Waited"], items.map(row), ""),
      total > items.length && h("p.notice.caution", `${total - items.length} more wait behind these.`));
    element.hidden = !total;
  }
  /** @param {{type: string}} [event] */
  const matters = ({ type } = { type: "" }) => type === "proposal.changed" || (!element.hidden && type.startsWith("incident."));
  keepFresh(load, signal, matters).catch((error) => {
    show(h("p.notice.danger", `The line could not be loaded: ${error.message}`)).hidden = signal.aborted;
  });
  runClocks(element, signal);
  return element;
}
