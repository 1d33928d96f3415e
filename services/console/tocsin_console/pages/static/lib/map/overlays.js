// Lines and areas that a page lays over the map: routes, closed roads, ground that nobody covers.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { h } from "../dom.js";

/**
 * @typedef {object} Overlay
 * @property {"route" | "closed" | "chosen" | "uncovered"} kind
 * @property {string} [label] Shown under the pointer.
 * @property {boolean} [labelled] Shows the label all the time.
 * @property {L.LatLngTuple[] | L.LatLngTuple[][]} [line] Points as [lat, lon], or several such lines.
 * @property {any} [geometry] GeoJSON, in place of `line`.
 * @property {() => void} [onclick]
 */

/**
 * Each kind's strokes, from the lowest. They differ in pattern as well as in colour.
 * @type {Record<Overlay["kind"], L.PathOptions[]>}
 */
const STROKES = {
  route: [{ color: "#fff", weight: 9, opacity: 0.9 }, { color: "#1769e0", weight: 5 }],
  closed: [{ color: "#d11a2a", weight: 8 }, { color: "#fff", weight: 4, dashArray: "6 6", lineCap: "butt" }],
  chosen: [{ color: "#a855f7", weight: 8, opacity: 0.7, fillOpacity: 0.15 }],
  uncovered: [{ color: "#e03131", weight: 2, dashArray: "7 5", fillOpacity: 0.18 }],
};

/**
 * It lies under the pins and units, and below the area's own name.
 * @type {L.TooltipOptions}
 */
const STANDING_LABEL = { permanent: true, direction: "center", offset: [0, 24], pane: "shadowPane", className: "standing" };

/** @param {Overlay} overlay */
export function overlayLayer({ kind, label, labelled, line, geometry, onclick }) {
  /** @param {L.PathOptions} style */
  const stroke = (style) => (line ? [L.polyline(line, style)] : L.geoJSON(geometry, { style }).getLayers());
  const layer = L.featureGroup(STROKES[kind].flatMap(stroke));
  if (label) layer.bindTooltip(h("span", label), labelled ? STANDING_LABEL : { sticky: true });
  if (onclick) {
    layer.on("click", (event) => {
      L.DomEvent.stopPropagation(event);
      onclick();
    });
  }
  return layer;
}
