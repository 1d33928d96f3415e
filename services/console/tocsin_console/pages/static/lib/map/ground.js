// What lies under the pins. From the lowest: the centre's own streets, tiles from a server, a base
// map, the centre's areas, and names. So the streets show wherever the server's tiles do not come.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { addControl } from "./controls.js";

/** @import { Note } from "./controls.js" */

const RETRY_MS = 5000;

/** @param {L.Map} map @param {Note} note @param {AbortSignal} signal */
async function addBase(map, note, signal) {
  try {
    const shapes = await get("map/base");
    const style = { color: "#7d8896", weight: 1, fillOpacity: 0.12, interactive: false };
    /** @param {unknown} _ @param {L.LatLng} at */
    const pointToLayer = (_, at) => L.circleMarker(at, { radius: 2 });
    if (!signal.aborted) L.geoJSON(shapes, { style, pointToLayer }).addTo(map);
  } catch (error) {
    note("base", `No base map: ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * `onFound` is given the centre's ground once the console has it.
 * @param {L.Map} map
 * @param {{tiles: string | null, attribution: string, has_base: boolean}} settings
 * @param {{note: Note, showOverlays: import("./closures.js").ShowOverlays, onFound: (ground: any) => void}} parts
 * @param {AbortSignal} signal
 */
export function addGround(map, { tiles, attribution, has_base }, { note, showOverlays, onFound }, signal) {
  if (attribution) addControl(map, "bottomright", h("span.map-note", attribution));
  const pictures = tiles ? L.tileLayer(tiles, { maxZoom: 19 }).addTo(map) : null;
  if (has_base) addBase(map, note, signal);

  async function load() {
    if (signal.aborted) return;
    let ground;
    try {
      ground = await get("map/ground");
    } catch {
      note("ground", "The streets could not be fetched");
      return void setTimeout(load, RETRY_MS);
    }
    note("ground", ground.trouble && (ground.drawing ? "This map is out of date: a newer file was refused" : "No streets: a map file was refused"));
    onFound(ground);
    if (!ground.drawing) return;
    const [{ addDrawing }, { followClosures }] = await Promise.all([import("./drawing.js"), import("./closures.js")]);
    if (signal.aborted) return;
    addDrawing(map, ground.drawing, { pictures, note }, signal);
    await followClosures({ note, showOverlays }, signal);
  }

  load().catch(() => note("ground", "The streets could not be drawn: reload the page"));
}
