// What is on file about a place: hazards, notes, the way in, and earlier incidents.

import { h } from "./dom.js";
import { badge, incidentLink, urgency } from "./widgets.js";

/**
 * @typedef {{where: string, bearing: string, why: string, of_site: boolean, hazard: string | null,
 *   note: string | null, access: string | null, has_access: boolean, until: string | null}} Note
 * @typedef {{id: string, raised_at: string, status: string, urgency: number, summary: string,
 *   address: string | null, distance_m: number | null}} Earlier
 * @typedef {{incidents: Earlier[], count: number, more: boolean, indexing: boolean}} History
 */

/** @type {Record<string, string>} */
const HAZARDS = { here: "HAZARD", possibly: "POSSIBLE HAZARD", "other flat": "Hazard in another flat", nearby: "HAZARD NEARBY" };
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });

/** @param {Note} note */
const source = ({ where, why, until }) =>
  h("div.source", [where, why, until && `until ${until}`].filter(Boolean).join(" · "));

/** @param {Note[]} notes */
export const hazards = (notes) =>
  notes.filter((each) => each.hazard).map((each) =>
    h(`div.notice.hazard.${each.bearing === "other flat" ? "caution" : "danger"}`, { role: "alert" },
      h("strong", `⚠ ${HAZARDS[each.bearing]}: ${each.hazard}`), source(each)));

/**
 * All but the hazards.
 * @param {Note[]} notes
 */
export const remarks = (notes) =>
  notes.filter((each) => each.note || each.has_access).map((each) =>
    h("div.premises-note",
      each.note && h("div", each.of_site && h("strong", each.bearing === "here" ? "Site: " : "Site nearby: "), each.note),
      each.access && h("div", h("strong", "Access: "), each.access),
      each.has_access && !each.access && h("div", "A code or key is on file, for those who are sent."),
      source(each)));

/**
 * A place that was not found may be misspelt, and so hide its notes.
 * @param {{address: string | null, lat: number | null}} place
 */
export function nothingOnFile({ address, lat }) {
  if (lat != null) return h("p.faint", "No note or hazard is on file.");
  return h("p.faint", address ? `Nothing is on file under “${address}”, which is not placed.` : "With no place, hazards are not known.");
}

/** @param {Earlier} incident */
const earlierLine = ({ id, raised_at, status, urgency: level, summary, address, distance_m }) =>
  h("li",
    h("div.row", h("span.figure", DAY.format(new Date(raised_at))), incidentLink(id), urgency(level),
      status === "open" && badge("still open", "caution"),
      h("span.faint", [address, distance_m != null && `${distance_m} m away`].filter(Boolean).join(", "))),
    h("div", summary));

/**
 * @param {History} history
 * @param {number} most how many to list
 */
export function earlier({ incidents, count, more, indexing }, most = incidents.length) {
  const listed = incidents.slice(0, most);
  const total = `${more ? "At least " : ""}${count} earlier incident${count === 1 ? "" : "s"} here`;
  return [
    count ? h("h3.earlier", total, listed.length < count && `, the latest ${listed.length}`)
      : h("p.faint", indexing || more ? "No earlier incident was found." : "No earlier incident here."),
    count > 0 && h("ul.earlier", listed.map(earlierLine)),
    indexing && h("p.notice.caution", "Older incidents are still being indexed, so some may be missing."),
  ];
}
