// What a crew must know of the premises that it is sent to.

import { get } from "../../lib/api.js";
import { h, styles } from "../../lib/dom.js";
import { hazards, remarks } from "../../lib/premises.js";

/**
 * Gives each callout its `notes`.
 * A failure stops no status, and never looks like premises with nothing on file.
 * @param {Record<string, {notes?: import("../../lib/premises.js").Note[]}>} callouts by incident
 */
export async function addPremises(callouts) {
  await Promise.all([styles("premises"), ...Object.entries(callouts).map(async ([id, callout]) => {
    const file = await get(`incidents/${encodeURIComponent(id)}/premises`).catch(() => null);
    callout.notes = file?.notes;
  })]);
}

/** @param {import("../../lib/premises.js").Note[] | undefined} notes */
export const calloutHazards = (notes) =>
  notes ? hazards(notes) : h("p.notice.caution", "⚠ Hazards could not be looked up. Ask dispatch.");

/** @param {import("../../lib/premises.js").Note[] | undefined} notes */
export const calloutRemarks = (notes) => remarks(notes ?? []);
