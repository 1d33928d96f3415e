// The form that closes a road. Nothing is closed that the dispatcher has not been shown.

import { post } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { field, form, notify } from "../../lib/widgets.js";
import { words } from "../operations/controls.js";

/**
 * @typedef {[number, number]} Position
 * @typedef {Position[]} Line
 * @typedef {{road?: string, between?: string[], at?: Position[]}} Part
 * @typedef {{road: string, lines: Line[]}} Preview
 */

const HINT = "Click each stretch on the map, or name the road.";
const TYPING_MS = 400;
const DURATIONS = {
  "30m": "30 minutes", "1h": "1 hour", "2h": "2 hours", "4h": "4 hours", "8h": "8 hours", "12h": "12 hours",
  "1d": "1 day", "3d": "3 days", "7d": "1 week", "30d": "30 days",
};

/** @param {string} label */
export const lastsField = (label) => field(label, h("select", { name: "lasts" },
  Object.entries(DURATIONS).map(([value, text]) => h("option", { value, selected: value === "2h" }, text))));

/**
 * @param {() => Awaited<ReturnType<typeof import("../../lib/map.js").makeMap>> | undefined} mapNow
 * @param {() => void} onClosed
 */
export function closingForm(mapNow, onClosed) {
  const names = [words("road"), words("from"), words("to")];
  const status = h("p.faint", { role: "status" }, HINT);
  /** @type {Map<string, Position>} A position on each stretch that was clicked, by its line. */
  const picked = new Map();
  /** @type {string | null} The part that the map shows, as JSON. */
  let shown = null;
  let typing = 0;
  let clicks = Promise.resolve();

  /** @returns {Part | null} */
  function wanted() {
    if (picked.size) return { at: [...picked.values()] };
    const [road, ...between] = names.map((each) => each.value.trim());
    if (!road) return null;
    if (between.filter(Boolean).length === 1) throw new Error("Name both cross streets, or neither for the whole road.");
    return between[0] ? { road, between } : { road };
  }

  /**
   * @param {string} text
   * @param {string} tone
   */
  function say(text, tone) {
    fill(status, text).className = tone;
  }

  async function preview() {
    const asked = state();
    try {
      const part = wanted();
      /** @type {Preview | null} */
      const found = part && await post("road-closures/preview", part);
      if (asked !== state()) return;
      shown = part && JSON.stringify(part);
      mapNow()?.showOverlays("closing", found ? [{ kind: "chosen", line: found.lines }] : []);
      if (found && part?.road) mapNow()?.leaflet?.fitBounds(found.lines.flat(), { maxZoom: 16 });
      say(found ? `To close: ${found.road}` : HINT, found ? "notice" : "faint");
    } catch (error) {
      if (asked !== state()) return;
      shown = null;
      mapNow()?.showOverlays("closing", []);
      say(/** @type {Error} */ (error).message, "notice caution");
    }
  }
  const state = () => JSON.stringify([[...picked.values()], names.map((each) => each.value)]);

  /** A second click takes a stretch out again. @param {Position} position */
  async function toggle(position) {
    const key = JSON.stringify((await post("road-closures/preview", { at: [position] })).lines);
    if (!picked.delete(key)) picked.set(key, position);
    for (const each of names) each.value = "";
    await preview();
  }

  /** @param {{lat: number, lon: number}} place */
  function pick({ lat, lon }) {
    clicks = clicks.then(() => toggle([lat, lon])).catch((error) => notify(error.message, "caution"));
  }

  function clear() {
    picked.clear();
    element.reset();
    return preview();
  }

  /** @param {{lasts: string, why: string}} values */
  async function submit({ lasts, why }) {
    await clicks;
    const part = wanted();
    if (!part) throw new Error(HINT);
    if (JSON.stringify(part) !== shown) {
      await preview();
      if (shown) say(`${status.textContent}. Check it on the map, and press again.`, "notice");
      return;
    }
    const { result } = await post("road-closures", { part, lasts, why });
    notify(`${result.closure.road} is closed.`);
    onClosed();
    await clear();
  }

  for (const each of names) {
    each.addEventListener("input", () => {
      picked.clear();
      clearTimeout(typing);
      typing = setTimeout(preview, TYPING_MS);
    });
  }
  const element = form(submit,
    h("div.row", field("Road", names[0]), field("From", names[1]), field("To", names[2])),
    status,
    h("div.row", lastsField("For"), field("Reason (crews see it)", words("why"))),
    h("div.row", h("button.primary", "Close the road"), h("button", { type: "button", onclick: clear }, "Clear")));
  return { element, pick };
}
