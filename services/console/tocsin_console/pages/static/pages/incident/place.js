// Correcting an incident's place: by its address, by one of its candidates, or by its pin.

import { fill, h } from "../../lib/dom.js";
import { makeMap } from "../../lib/map.js";
import { action, ask, notify } from "../../lib/widgets.js";
import { placeFields, readPosition } from "../call/place.js";
import { command, reason } from "./commands.js";

/** @typedef {{lat: number, lon: number}} Point */
/** @typedef {Point & {address: string}} Candidate */
/** @typedef {{address: string | null, lat: number | null, lon: number | null}} Place */
/** @typedef {Place & {id: string, urgency: number, status: string, candidates: Candidate[]}} Incident */
/** @typedef {{incident: Incident, dispatches: boolean, scene?: {units: {id: string}[]}}} Page */

/** @param {Place} place */
const placeOf = ({ address, lat, lon }) => ({ address, lat, lon });

/**
 * @param {Page} page
 * @param {object} wish
 */
async function send(page, wish) {
  const { result } = await command(page, "place", wish);
  if (result.place.lat == null) notify("The address is changed, but it has no position.", "caution");
  else notify("The place is corrected.");
}

/**
 * Resolves when the dialog has closed. A dropped pin is confirmed here too, since crews are paged.
 * @param {Page} page
 * @param {Point} [dropped]
 */
export async function correctPlace(page, dropped) {
  const { incident } = page;
  let seen = placeOf(incident);
  const fields = placeFields();
  const [ground, choices] = [h("div.pinning"), h("div.row")];
  const unplaced = h("input", { type: "checkbox", name: "keep_unplaced" });
  const noneOfThese = h("label", { hidden: true }, unplaced, " None of these: keep the address, with no position");
  const sent = (page.scene?.units ?? []).map((unit) => unit.id);

  /** @param {Candidate[]} candidates */
  function offer(candidates) {
    fill(choices, candidates.map((each) => action(each.address, async () => fields.take(each))));
  }

  /** @param {Record<string, string>} values */
  async function submit({ address, position, keep_unplaced, why }) {
    const point = readPosition(position.trim());
    if (position.trim() && !point) throw new Error("Write the position as 38.88, -77.10, or leave it out.");
    if (!point && !address.trim()) throw new Error("Give an address, or click the map.");
    try {
      await send(page, { address, ...point, keep_unplaced: Boolean(keep_unplaced), seen_place: seen, why });
    } catch (error) {
      const { place, candidates } = /** @type {any} */ (error).body?.result ?? {};
      // The refusal tells of the newer place, so the next try is made in knowledge of it.
      if (place) seen = placeOf(place);
      if (!candidates) throw error;
      offer(candidates);
      noneOfThese.hidden = false;
      throw new Error("That address is not sure, so nothing is changed. Choose one below, or click the map.");
    }
  }

  ask(`Correct the place of ${incident.id}`, "Correct", submit,
    fields.address, choices, noneOfThese, fields.position, ground, reason(),
    sent.length > 0 && h("p.faint", `The correction goes to ${sent.join(", ")}.`));
  const dialog = ground.closest("dialog");
  const closing = new AbortController();
  const closed = new Promise((done) => dialog.addEventListener("close", done));
  closed.then(() => closing.abort());
  offer(incident.candidates);
  fields.take({ ...seen, address: seen.address ?? "" });
  if (dropped) fields.pin(dropped);
  else dialog.querySelector("[name=address]").select();

  const map = await makeMap(ground, closing.signal);
  function drawPin() {
    const point = readPosition(dialog.querySelector("[name=position]").value.trim());
    if (!point || Math.abs(point.lat) > 90) map.show([]);
    else map.show([], { focus: { ...point, urgency: incident.urgency } });
  }
  dialog.addEventListener("input", drawPin);
  if (seen.lat != null && seen.lon != null) map.keepInView([[seen.lat, seen.lon]]);
  map.onPick(fields.pin);
  map.onDrag(fields.pin);
  drawPin();
  await closed;
}

/**
 * For an open incident with no position: says so, and offers each place that it may be.
 * @param {Page} page
 * @param {string} why
 */
export function unplacedNotice(page, why) {
  const { address, candidates, urgency } = page.incident;
  /** @param {Candidate} each */
  const choose = (each) => action(each.address, () => send(page, { ...each, seen_place: placeOf(page.incident) }));
  return h(`div.notice.row.${urgency >= 4 ? "danger" : "caution"}`, { role: "group", "aria-label": "Not placed" },
    h("span", h("strong", address ? "⚠ Not on the map" : "⚠ No place"), why && `: ${why}`),
    page.dispatches && [
      candidates.length > 0 && h("strong", "Is it"),
      candidates.map(choose),
      action("Place it", () => correctPlace(page)),
    ]);
}
