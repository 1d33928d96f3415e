// Puts a centre's own map together: streets, areas and names, their switches, and their credit.

import { h } from "../dom.js";
import { addAreas } from "./areas.js";
import { addControl } from "./controls.js";
import { onThemeChange } from "./looks.js";
import { addNames } from "./names.js";
import { streetLayer } from "./streets.js";
import { tileSource } from "./tiles.js";

/** @import * as L from "leaflet" */

const RETRY_MS = 5000;

/**
 * `pictures` is the layer of tiles from a server, if there is one. They carry names of their own.
 * @param {L.Map} map @param {import("./tiles.js").Drawing} drawing
 * @param {{pictures: L.TileLayer | null, note: import("./controls.js").Note}} parts @param {AbortSignal} signal
 */
export function addDrawing(map, drawing, { pictures, note }, signal) {
  const source = tileSource(drawing);
  const streets = streetLayer(source);
  const isCovered = () => pictures && map.hasLayer(pictures) && pictures.getContainer()?.querySelector(".leaflet-tile-loaded");
  /** @type {typeof source.under} */
  const tiles = async (zoom, view) => (zoom < source.minZoom || isCovered() ? [] : source.under(zoom, view));
  const areas = drawing.area_layers.length ? addAreas(map, drawing, areasChanged, signal) : null;
  const rename = addNames(map, { tiles, areas: () => areas?.inView() ?? [] }, signal);
  /** @param {() => void} task */
  const later = (task) => setTimeout(() => signal.aborted || task(), RETRY_MS);
  /** @type {number | null} */
  let retry = null;

  /** @param {unknown} error */
  function areasChanged(error) {
    note("areas", error ? "The areas could not be fetched" : null);
    if (error) later(() => areas?.load());
    rename();
  }

  function redraw() {
    streets.redraw();
    areas?.restyle();
    rename();
  }

  // A blank square must not pass for open country.
  streets.on("tileerror", () => {
    note("streets", "Some streets could not be fetched");
    retry ??= later(() => {
      retry = null;
      redraw();
    });
  });
  streets.on("load", () => retry || note("streets", null));
  streets.addTo(map);
  map.getContainer().classList.add("drawn");
  onThemeChange(redraw, signal);
  if (drawing.credit) addControl(map, "bottomright", h("span.map-note", drawing.credit));
  if (areas) addControl(map, "topright", areas.choice);
  if (pictures) {
    const onchange = () => (map.hasLayer(pictures) ? pictures.remove() : pictures.addTo(map));
    addControl(map, "topright", h("label.map-note", h("input", { type: "checkbox", checked: true, onchange }), " Tiles"));
    let covered = false;
    pictures.on("load remove", () => setTimeout(() => {
      if (signal.aborted || covered === Boolean(isCovered())) return;
      covered = Boolean(isCovered());
      rename();
    }));
  }
  rename();
}
