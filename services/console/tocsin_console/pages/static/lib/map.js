// A map of incidents, units, places and protected sites, on tiles, a local base map, or a bare ground.
// Leaflet reads a string as markup, so it is only ever given elements.

import * as L from "../leaflet/leaflet-src.esm.js";
import { get } from "./api.js";
import { h, styles } from "./dom.js";
import { overlayLayer } from "./map/overlays.js";
import { clock } from "./times.js";

// With 3D transforms the browser gives each marker a layer of its own, which is slow for hundreds.
L.Browser.any3d = false;

const SIGNS = { hospital: "H", evacuation_center: "E", school: "S", lake: "L", playground: "P" };
const FRAME = { padding: [30, 30], maxZoom: 15, animate: false };

const isPlaced = (thing) => thing?.lat != null && thing.lon != null;
const positionOf = (thing) => [thing.lat, thing.lon];
const icon = (html, size) => L.divIcon({ html, className: "", iconSize: [size, size] });

function rounded(latlng) {
  const { lat, lng } = latlng.wrap();
  return { lat: Number(lat.toFixed(6)), lon: Number(lng.toFixed(6)) };
}

export function placeMarker({ name, kind, locality, status, lat, lon }) {
  const label = [name, kind.replaceAll("_", " "), locality, status].filter(Boolean).join(", ");
  const sign = h(`span.place.${status === "open" ? "" : "shut"}`, SIGNS[kind] ?? "•");
  const options = { icon: icon(sign, 18), keyboard: false, zIndexOffset: -1000 };
  return L.marker([lat, lon], options).bindTooltip(h("span", label));
}

function siteMarker({ name, kind, note, lat, lon }) {
  const label = [`Protected site: ${name}`, kind, note].filter(Boolean).join(", ");
  const options = { icon: icon(h("span.site", "◆"), 18), keyboard: false, zIndexOffset: -900 };
  return L.marker([lat, lon], options).bindTooltip(h("span", label));
}

function unitLook({ id, type, state, status, in_service, stale, overdue, position_at }) {
  const where = position_at ? stale && `stale position, from ${clock(position_at)}` : "drawn at its station";
  const doubtful = stale || (!position_at && state !== "dormant");
  return {
    sign: `${id}${overdue ? "!" : ""}${doubtful ? "?" : ""}`,
    classes: `${state !== "dormant" ? "busy" : in_service ? "free" : "shut"}.${doubtful ? "stale" : ""}`,
    label: [id, type, in_service ? status : "out of service", where].filter(Boolean).join(", "),
  };
}

/** Units at one spot share a marker, so that none hides another. */
function unitsMarker(position, looks) {
  const tags = h("span.tags", looks.map(({ sign, classes }) => h(`span.unit.${classes}`, sign)));
  const marker = L.marker(position, { icon: icon(tags, 0), keyboard: false, zIndexOffset: -500 });
  return marker.bindTooltip(h("span", looks.map(({ label }) => h("div", label))));
}

function lookOf(incident, focused) {
  const drill = (incident.alarm_status ?? "actual") !== "actual";
  const troubled = incident.troubles?.length > 0;
  const name = [drill && "Drill", incident.number, incident.summary, incident.address];
  return {
    sign: `${drill ? "D" : (incident.urgency ?? "+")}${troubled ? "!" : ""}`,
    classes: `u${drill ? 0 : incident.urgency}.${focused ? "focused" : ""}`,
    label: name.filter(Boolean).join(" · "),
    position: positionOf(incident),
    focused,
    height: focused ? 9000 : (incident.urgency ?? 0) * 1000,
  };
}

function incidentMarker({ sign, classes, label, position, height }, id) {
  const href = id && `#/incidents/${encodeURIComponent(id)}`;
  const pin = h(`a.pin.${classes}`, { href, tabindex: -1, "aria-hidden": "true" }, sign);
  const marker = L.marker(position, { icon: icon(pin, 22), keyboard: false, zIndexOffset: height });
  return label ? marker.bindTooltip(h("span", label)) : marker;
}

function addControl(map, position, element) {
  L.DomEvent.disableClickPropagation(element);
  Object.assign(L.control({ position }), { onAdd: () => element }).addTo(map);
}

async function addGround(map, { tiles, attribution, has_base }, signal) {
  if (attribution) addControl(map, "bottomright", h("span.map-note", attribution));
  if (tiles) L.tileLayer(tiles, { maxZoom: 19 }).addTo(map);
  if (!has_base) return;
  try {
    const shapes = await get("map/base");
    const style = { color: "#7d8896", weight: 1, fillOpacity: 0.12, interactive: false };
    const pointToLayer = (_, at) => L.circleMarker(at, { radius: 2 });
    if (!signal.aborted) L.geoJSON(shapes, { style, pointToLayer }).addTo(map);
  } catch (error) {
    if (signal.aborted) return;
    addControl(map, "bottomright", h("span.map-note.caution", `No base map: ${error.message}`));
  }
}

/**
 * `show(incidents, {focus})` draws those with `lat` and `lon`. `focus` is an id, or anything with a
 * position; the view moves only when that does. `showUnits(units)` draws units. After
 * `onPick(fn)`, a click gives `fn({lat, lon})`.
 * After `onDrag(fn)`, the focused pin can be dragged, and is held where it was dropped until
 * `fn({lat, lon})` has settled. `showOverlays(group, overlays)` replaces that group's lines and areas.
 * A page that draws more uses `leaflet`, and names with
 * `keepInView(points)` what the view is to hold.
 */
export async function makeMap(element, signal, { places = true } = {}) {
  const [ground] = await Promise.all([get("map"), styles("static/leaflet/leaflet.css"), styles("map")]);
  if (signal.aborted) return { show() {}, showUnits() {}, showOverlays() {}, onPick() {}, onDrag() {}, keepInView() {} };
  element.classList.add("map");
  const options = { attributionControl: false, preferCanvas: true, zoomAnimation: false, maxZoom: 19 };
  const map = L.map(element, options).setView([20, 0], 1);
  let drawn = new Map();
  let fleet = new Map();
  let aim = null;
  let kept = [];
  let steered = false;
  let dropped = null;
  const overlays = new Map();

  function frame() {
    const all = [...drawn.values(), ...fleet.values()].map(({ marker }) => marker.getLatLng());
    const points = aim ? [aim] : kept.length ? kept : all.length ? all : ground.places.map(positionOf);
    if (points.length) map.fitBounds(points, FRAME);
  }

  function show(incidents, { focus } = {}) {
    if (signal.aborted) return;
    const target = typeof focus === "string" ? incidents.find(({ id }) => id === focus) : focus;
    const isTarget = (each) => each === target || (each.id != null && each.id === target?.id);
    const all = target && !incidents.some(isTarget) ? [...incidents, target] : incidents;
    const before = drawn;
    drawn = new Map();
    for (const incident of all.filter(isPlaced)) {
      const look = lookOf(incident, isTarget(incident));
      const key = JSON.stringify([incident.id, look]);
      if (drawn.has(key)) continue;
      drawn.set(key, before.get(key) ?? { marker: incidentMarker(look, incident.id), look });
      before.delete(key);
    }
    before.forEach(({ marker }) => marker.remove());
    const wanted = isPlaced(target) ? positionOf(target) : null;
    const moved = wanted && String(wanted) !== String(aim);
    aim = wanted;
    if (!steered) frame();
    else if (moved && !map.getBounds().contains(aim)) map.panTo(aim, { animate: false });
    drawn.forEach(({ marker }) => marker.addTo(map));
    allowDragging();
  }

  function allowDragging() {
    for (const { marker, look } of drawn.values()) {
      if (!dropped || !look.focused || marker.dragging.enabled()) continue;
      marker.dragging.enable();
      marker.getElement().firstChild.removeAttribute("href");
      marker.on("dragend", async () => {
        try {
          await dropped(rounded(marker.getLatLng()));
        } finally {
          marker.setLatLng(look.position);
        }
      });
    }
  }

  function onDrag(drop) {
    dropped = drop;
    allowDragging();
  }

  function showOverlays(group, shapes) {
    if (signal.aborted) return;
    const before = overlays.get(group) ?? new Map();
    const now = new Map();
    for (const shape of shapes) {
      const key = JSON.stringify(shape);
      if (!now.has(key)) now.set(key, before.get(key) ?? overlayLayer(shape).addTo(map));
      before.delete(key);
    }
    for (const layer of before.values()) layer.remove();
    overlays.set(group, now);
  }

  function showUnits(units) {
    if (signal.aborted) return;
    const before = fleet;
    fleet = new Map();
    for (const together of Map.groupBy(units.filter(isPlaced), (each) => String(positionOf(each))).values()) {
      const drawing = [positionOf(together[0]), together.map(unitLook)];
      const key = JSON.stringify(drawing);
      fleet.set(key, before.get(key) ?? { marker: unitsMarker(...drawing).addTo(map) });
      before.delete(key);
    }
    before.forEach(({ marker }) => marker.remove());
    if (!steered) frame();
  }

  async function addSites(after) {
    const { items, next } = await get("sites", { limit: 5000, after });
    if (signal.aborted) return;
    items.forEach((site) => siteMarker(site).addTo(map));
    if (next) await addSites(next);
  }

  function keepInView(points, { now = false } = {}) {
    kept = points;
    steered &&= !now;
    if (!steered && !signal.aborted) frame();
  }

  function onPick(pick) {
    element.classList.add("picking");
    map.on("click", ({ latlng }) => pick(rounded(latlng)));
  }

  for (const kind of ["pointerdown", "wheel", "keydown"]) {
    element.addEventListener(kind, ({ key }) => (steered ||= key !== "Tab"), { passive: true });
  }
  const onclick = () => {
    steered = false;
    frame();
  };
  addControl(map, "topright", h("button", { type: "button", onclick }, "Reset view"));
  L.control.scale().addTo(map);
  if (places) ground.places.forEach((place) => placeMarker(place).addTo(map));
  addGround(map, ground, signal);
  addSites().catch((error) => {
    if (!signal.aborted) addControl(map, "bottomright", h("span.map-note.caution", `No sites: ${error.message}`));
  });
  frame();
  const sizing = new ResizeObserver(() => {
    map.invalidateSize();
    if (!steered) frame();
  });
  sizing.observe(element);
  signal.addEventListener("abort", () => {
    sizing.disconnect();
    map.remove();
  });
  return { show, showUnits, showOverlays, onPick, onDrag, keepInView, leaflet: map };
}
