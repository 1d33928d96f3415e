// A map of incidents, units, places and protected sites, over the centre's streets and areas.

import * as L from "../leaflet/leaflet-src.esm.js";
import { get } from "./api.js";
import { h, styles } from "./dom.js";
import { addControl, addNotes } from "./map/controls.js";
import { addFraming } from "./map/framing.js";
import { addGround } from "./map/ground.js";
import { incidentMarker, isPlaced, lookOf, placeMarker, positionOf, siteMarker, unitGroups, unitsMarker } from "./map/markers.js";
import { overlayLayer } from "./map/overlays.js";

export { placeMarker };

// With 3D transforms the browser gives each marker a layer of its own, which is slow for hundreds.
L.Browser.any3d = false;

function rounded(latlng) {
  const { lat, lng } = latlng.wrap();
  return { lat: Number(lat.toFixed(6)), lon: Number(lng.toFixed(6)) };
}

/**
 * - `show(incidents, {focus})` draws those with `lat` and `lon`. `focus` is an id, or anything with
 *   a position; the view moves only when that does.
 * - `showUnits(units)` draws units, and `showOverlays(group, overlays)` a group of lines and areas.
 * - After `onPick(fn)`, a click gives `fn({lat, lon})`.
 * - After `onDrag(fn)`, the focused pin can be dragged. It is held where it was dropped until
 *   `fn({lat, lon})` has settled, and then goes to where it was last shown.
 * - `keepInView(points)` names what the view is to hold. A page that draws more uses `leaflet`.
 */
export async function makeMap(element, signal, { places = true } = {}) {
  const [settings] = await Promise.all([get("map"), styles("static/leaflet/leaflet.css"), styles("map")]);
  if (signal.aborted) return { show() {}, showUnits() {}, showOverlays() {}, onPick() {}, onDrag() {}, keepInView() {} };
  element.classList.add("map");
  const options = { attributionControl: false, preferCanvas: true, zoomAnimation: false, fadeAnimation: false, maxZoom: 19 };
  const map = L.map(element, options).setView([20, 0], 1);
  const note = addNotes(map, signal);
  const view = addFraming(map, settings.places.map(positionOf), signal);
  const groups = new Map();
  let [pins, fleet] = [[], []];
  let dropped = null;

  /** Replaces a group's layers. It leaves alone what has not changed, and with it an open tooltip. */
  function draw(group, items, layerOf) {
    if (signal.aborted) return;
    const [before, now] = [groups.get(group) ?? new Map(), new Map()];
    for (const item of items) {
      const key = JSON.stringify(item);
      if (!now.has(key)) now.set(key, before.get(key) ?? layerOf(item).addTo(map));
      before.delete(key);
    }
    for (const layer of before.values()) layer.remove();
    groups.set(group, now);
  }

  function pinMarker({ id, look, movable }) {
    const marker = incidentMarker(look, movable ? null : id);
    marker.options.draggable = movable;
    return marker.on("dragend", async () => {
      try {
        await dropped(rounded(marker.getLatLng()));
      } finally {
        marker.setLatLng(look.position);
      }
    });
  }

  function drawMarkers() {
    if (signal.aborted) return;
    draw("pins", pins.map((pin) => ({ ...pin, movable: Boolean(dropped) && pin.look.focused })), pinMarker);
    draw("units", unitGroups(map, fleet, pins.map(({ look }) => look.position)), unitsMarker);
  }

  function show(incidents, { focus } = {}) {
    const target = typeof focus === "string" ? incidents.find(({ id }) => id === focus) : focus;
    const isTarget = (each) => each === target || (each.id != null && each.id === target?.id);
    const all = (target && !incidents.some(isTarget) ? [...incidents, target] : incidents).filter(isPlaced);
    pins = all.map((each) => ({ id: each.id, look: lookOf(each, isTarget(each)) }));
    view.hold({
      aim: isPlaced(target) ? positionOf(target) : null,
      incidents: all.map((each) => ({ name: `Incident ${each.number ?? each.id}`, position: positionOf(each) })),
    });
    drawMarkers();
  }

  function showUnits(units) {
    fleet = units.filter(isPlaced);
    view.hold({ units: fleet.map((each) => ({ name: `Unit ${each.id}`, position: positionOf(each) })) });
    drawMarkers();
  }

  const showOverlays = (group, overlays) => draw(`overlays ${group}`, overlays, overlayLayer);

  function onDrag(drop) {
    dropped = drop;
    drawMarkers();
  }

  function onPick(pick) {
    element.classList.add("picking");
    map.on("click", ({ latlng }) => pick(rounded(latlng)));
  }

  async function addSites(after) {
    const { items, next } = await get("sites", { limit: 5000, after });
    if (signal.aborted) return;
    for (const site of items) siteMarker(site).addTo(map);
    if (next) await addSites(next);
  }

  addControl(map, "topright", h("button", { type: "button", onclick: view.reset }, "Reset view"));
  L.control.scale().addTo(map);
  if (places) for (const place of settings.places) placeMarker(place).addTo(map);
  map.on("zoomend", drawMarkers);
  // No page waits for the ground: the console may still be importing it.
  addGround(map, settings, { note, showOverlays, onFound: view.setGround }, signal);
  addSites().catch((error) => note("sites", `No sites: ${error.message}`));
  signal.addEventListener("abort", () => map.remove());
  return { show, showUnits, showOverlays, onPick, onDrag, keepInView: view.keep, leaflet: map };
}
