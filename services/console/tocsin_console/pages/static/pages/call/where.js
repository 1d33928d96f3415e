// Where the call is: whether and why it is placed, its pin, and what is on file there.

import { crossStreets } from "../../lib/address-field.js";
import { fill, h, refill } from "../../lib/dom.js";
import { makeMap } from "../../lib/map.js";
import { earlier, hazards, nothingOnFile, remarks } from "../../lib/premises.js";
import { badge, panel } from "../../lib/widgets.js";

const EARLIER_LISTED = 5;

/**
 * @param {ReturnType<typeof import("./place.js").placeFields>} fields
 * @param {AbortSignal} signal
 */
export function wherePart(fields, signal) {
  const [banner, verdict, onFile] = [h("div.stack", { hidden: true }), h("div.stack.verdict"), h("div.stack.premises")];
  const ground = h("div", { role: "region", "aria-label": "Map" });
  const element = h("div.stack.where", banner, panel("Place", h("div.stack", verdict, ground)), panel("Premises", onFile));
  /** @type {{lat: number, lon: number} | undefined} */
  let focus;
  /** @type {import("./place.js").Choice[]} */
  let offers = [];
  /** @type {Awaited<ReturnType<typeof makeMap>> | undefined} */
  let map;

  /** @param {typeof focus} point */
  function showPin(point) {
    focus = point;
    map?.show([], { focus });
  }

  /** @param {{lat: number, lon: number}} point */
  async function pin(point) {
    const pinning = fields.pin(point);
    showPin(point);
    await pinning;
  }

  /** @param {number} index */
  function take(index) {
    const pressed = verdict.contains(document.activeElement);
    fields.take(offers[index]);
    if (pressed) fields.focus();
  }

  /** @param {any} place as the preview gives it */
  function judged(place) {
    const isFar = place.flags.some((/** @type {{code: string}} */ { code }) => code === "far-position");
    const state = isFar ? badge("Far away", "danger") : place.lat == null ? badge("Not placed", "caution") : badge("Placed", "good");
    return [
      h("div.row", state, h("strong", place.address), h("span", crossStreets(place)), place.areas.map((/** @type {string} */ each) => badge(each))),
      h("p.faint", place.why),
      place.flags.map((/** @type {{detail: string}} */ { detail }) => h("p.notice.caution", `⚠ ${detail}`)),
      offers.length > 0 && h("div.row.offers", { role: "group", "aria-label": place.offer },
        h("span", `${place.offer}:`),
        offers.map((each, n) => h("button", { type: "button", onclick: () => take(n) }, each.address)),
        h("kbd", "Alt+P")),
    ];
  }

  /**
   * @param {any} found the preview, or null if there is none
   * @param {boolean} failed
   */
  function draw(found, failed) {
    const { place, premises } = found ?? {};
    const notes = premises?.notes ?? [];
    offers = place?.offers ?? [];
    refill(verdict, place ? judged(place) : h("p.faint", failed ? "Not known just now." : "Type an address, or click the map."));
    refill(banner, hazards(notes)).hidden = !banner.childElementCount;
    refill(onFile, premises
      ? [notes.length ? remarks(notes) : nothingOnFile(place), earlier(premises.history, EARLIER_LISTED)]
      : failed ? h("p.notice.caution", "⚠ Hazards could not be looked up.") : h("p.faint", "—"));
    showPin(place?.lat == null ? undefined : { lat: place.lat, lon: place.lon });
  }

  /** The place has changed, so what was shown of the old one goes before the answer comes. */
  function forget() {
    offers = [];
    refill(verdict, h("p.faint", "Looking…"));
    refill(onFile, h("p.faint", "Looking…"));
    refill(banner).hidden = true;
    showPin(undefined);
  }

  addEventListener("keydown", (event) => {
    if (!event.altKey || event.ctrlKey || event.code !== "KeyP") return;
    event.preventDefault();
    if (offers.length === 1) take(0);
    else verdict.querySelector("button")?.focus();
  }, { signal });

  // The form works without its map.
  makeMap(ground, signal).then((made) => {
    map = made;
    if (signal.aborted) return;
    made.onPick(pin);
    made.onDrag(pin);
    showPin(focus);
  }, (error) => fill(ground, h("p.notice.caution", `No map: ${error.message}`)));

  return { element, draw, forget };
}
