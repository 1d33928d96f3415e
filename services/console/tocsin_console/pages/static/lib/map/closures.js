// Closed roads, which every map shows.

import { get } from "../api.js";
import { keepFresh } from "../live.js";
import { clock } from "../times.js";

/** A closure that has run out goes from the map by then, even if no event says so. */
const TICK_MS = 15_000;

/**
 * @typedef {(group: string, overlays: import("./overlays.js").Overlay[]) => void} ShowOverlays
 * @param {{note: import("./controls.js").Note, showOverlays: ShowOverlays}} map @param {AbortSignal} signal
 */
export async function followClosures({ note, showOverlays }, signal) {
  async function load() {
    try {
      /** @type {{road: string, lines: [number, number][][], until: string, why: string}[]} */
      const closures = await get("road-closures");
      showOverlays("closures", closures.map(({ road, lines, until, why }) => (
        { kind: "closed", line: lines, label: `${road} is closed until ${clock(until)}${why ? `: ${why}` : ""}` })));
      note("closures", null);
    } catch {
      note("closures", "Closed roads may be out of date");
    }
  }

  const again = await keepFresh(load, signal, ({ type } = { type: "" }) => type.startsWith("road."));
  const ticking = setInterval(() => (signal.aborted ? clearInterval(ticking) : again()), TICK_MS);
}
