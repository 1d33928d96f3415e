// The centre's response areas, one layer at a time, and where in the view each can be named.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { get } from "../api.js";
import { h } from "../dom.js";
import { colourOf } from "./looks.js";

/** The part of an area that is in view is tried at this many points each way. */
const SAMPLES = 7;
/** In pixels. An area that is narrower on the screen is not named. */
const NARROWEST = 36;

/**
 * By the even-odd rule, which serves for holes and for several parts alike.
 * @param {L.LatLng[][]} rings @param {L.LatLng} position
 */
function holds(rings, { lat, lng }) {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [a, b] = [ring[i], ring[j]];
      if (a.lat > lat !== b.lat > lat && lng < a.lng + ((lat - a.lat) / (b.lat - a.lat)) * (b.lng - a.lng)) inside = !inside;
    }
  }
  return inside;
}

/**
 * Points of the view that lie in an area, from the middle of them outwards.
 * @param {L.Map} map @param {L.Polygon} polygon
 */
function spotsIn(map, polygon) {
  const [bounds, size] = [polygon.getBounds(), map.getSize()];
  const [from, to] = [bounds.getNorthWest(), bounds.getSouthEast()].map((each) => map.latLngToContainerPoint(each));
  const [left, top] = [Math.max(from.x, 0), Math.max(from.y, 0)];
  const [width, height] = [Math.min(to.x, size.x) - left, Math.min(to.y, size.y) - top];
  if (Math.min(width, height) < NARROWEST) return [];
  const parts = /** @type {any[][]} */ (polygon.getLatLngs());
  const rings = Array.isArray(parts[0][0]) ? parts.flat() : parts;
  const spots = Array.from({ length: SAMPLES ** 2 }, (_, n) => ({
    x: left + (width * ((n % SAMPLES) + 0.5)) / SAMPLES,
    y: top + (height * (Math.floor(n / SAMPLES) + 0.5)) / SAMPLES,
  })).filter(({ x, y }) => holds(rings, map.containerPointToLatLng([x, y])));
  /** @param {"x" | "y"} axis */
  const mean = (axis) => spots.reduce((sum, spot) => sum + spot[axis], 0) / spots.length;
  const [x, y] = [mean("x"), mean("y")];
  return spots.sort((a, b) => Math.hypot(a.x - x, a.y - y) - Math.hypot(b.x - x, b.y - y));
}

/**
 * A layer is often named after its file: `GIS_FireDistricts` beside `GIS_Beats` is "Fire Districts".
 * @param {string} layer @param {string[]} layers
 */
function titleOf(layer, layers) {
  const prefix = layer.match(/^[^_]+_/)?.[0] ?? "";
  const isShared = layers.length > 1 && layers.every((each) => each.startsWith(prefix));
  return layer.slice(isShared ? prefix.length : 0).replace(/_|(?<=[a-z])(?=[A-Z])/g, " ");
}

/**
 * `changed(error)` is called when other areas are shown, or cannot be. The choice is remembered.
 * @param {L.Map} map @param {import("./tiles.js").Drawing} drawing @param {(error: unknown) => void} changed @param {AbortSignal} signal
 */
export function addAreas(map, { area_layers: layers, version }, changed, signal) {
  map.createPane("areas");
  const renderer = L.canvas({ pane: "areas", padding: 0.3 });
  /** @returns {L.PathOptions} */
  const style = () => ({ renderer, color: colourOf("area"), weight: 1.6, opacity: 0.7, dashArray: "8 3 2 3", lineCap: "butt", fill: false });
  const outlines = L.geoJSON(null, { style, interactive: false }).addTo(map);
  const options = [...layers.map((layer) => h("option", { value: layer }, titleOf(layer, layers))), h("option", { value: "" }, "No areas")];
  const choice = h("select", { "aria-label": "Areas on the map" }, options);
  if ([...layers, ""].includes(localStorage.areas)) choice.value = localStorage.areas;

  async function load() {
    const layer = choice.value;
    outlines.clearLayers();
    try {
      const areas = layer && (await get("map/outlines", { layer, version }));
      if (signal.aborted || layer !== choice.value) return;
      if (areas) outlines.clearLayers().addData(areas);
      changed(null);
    } catch (error) {
      if (!signal.aborted) changed(error);
    }
  }

  choice.addEventListener("change", () => {
    localStorage.areas = choice.value;
    load();
  });
  load();
  return {
    choice,
    load,
    restyle: () => outlines.setStyle(style),
    inView: () => outlines.getLayers()
      .filter((each) => each instanceof L.Polygon)
      .filter((each) => each.getBounds().isValid() && each.getBounds().intersects(map.getBounds()))
      .map((each) => ({ name: each.feature?.properties.name, spots: spotsIn(map, each) })),
  };
}
