// The signs for incidents, units, places and protected sites.
// Leaflet reads a string as markup, so it is only ever given elements.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { h } from "../dom.js";
import { clock } from "../times.js";

/**
 * @typedef {Record<string, any>} Item A place, site, unit or incident, as the API gives it.
 */

/** @type {Record<string, string>} */
const SIGNS = { hospital: "H", evacuation_center: "E", school: "S", lake: "L", playground: "P" };
/** In pixels: a unit's tag that is nearer than this to a pin would be hidden by it. */
const [CLEAR_ACROSS, CLEAR_DOWN] = [26, 19];

/** @param {Item | null | undefined} thing */
export const isPlaced = (thing) => thing?.lat != null && thing.lon != null;
/** @param {Item} thing @returns {L.LatLngTuple} */
export const positionOf = (thing) => [thing.lat, thing.lon];
/** @param {HTMLElement} html @param {number} size */
const icon = (html, size) => L.divIcon({ html, className: "", iconSize: [size, size] });

/** @param {Item} place */
export function placeMarker({ name, kind, locality, status, lat, lon }) {
  const label = [name, kind.replaceAll("_", " "), locality, status].filter(Boolean).join(", ");
  const sign = h(`span.place.${status === "open" ? "" : "shut"}`, SIGNS[kind] ?? "•");
  const options = { icon: icon(sign, 18), keyboard: false, zIndexOffset: -1000 };
  return L.marker([lat, lon], options).bindTooltip(h("span", label));
}

/** @param {Item} site */
export function siteMarker({ name, kind, note, lat, lon }) {
  const label = [`Protected site: ${name}`, kind, note].filter(Boolean).join(", ");
  const options = { icon: icon(h("span.site", "◆"), 18), keyboard: false, zIndexOffset: -900 };
  return L.marker([lat, lon], options).bindTooltip(h("span", label));
}

/** @param {Item} unit */
function unitLook({ id, type, state, status, in_service, stale, overdue, position_at }) {
  const where = position_at ? stale && `stale position, from ${clock(position_at)}` : "drawn at its station";
  const doubtful = stale || (!position_at && state !== "dormant");
  return {
    sign: `${id}${overdue ? "!" : ""}${doubtful ? "?" : ""}`,
    classes: `${state !== "dormant" ? "busy" : in_service ? "free" : "shut"}.${doubtful ? "stale" : ""}`,
    label: [id, type, in_service ? status : "out of service", where].filter(Boolean).join(", "),
  };
}

/**
 * Units at one spot share a marker, so that none hides another. Those that a pin would hide at this
 * zoom stand together just below it.
 * @param {L.Map} map @param {Item[]} units @param {L.LatLngTuple[]} pins
 */
export function unitGroups(map, units, pins) {
  /** @param {L.Point} point */
  const squareOf = ({ x, y }, dx = 0, dy = 0) => `${Math.floor(x / CLEAR_ACROSS) + dx} ${Math.floor(y / CLEAR_DOWN) + dy}`;
  const squares = Map.groupBy(pins.map((position) => ({ position, at: map.project(position) })), ({ at }) => squareOf(at));

  /** @param {Item} unit */
  function placeOf(unit) {
    const spot = map.project(positionOf(unit));
    const [pin] = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => squares.get(squareOf(spot, dx, dy)) ?? []))
      .filter(({ at }) => Math.abs(at.x - spot.x) < CLEAR_ACROSS && Math.abs(at.y - spot.y) < CLEAR_DOWN)
      .sort((a, b) => a.at.distanceTo(spot) - b.at.distanceTo(spot));
    return JSON.stringify({ position: pin?.position ?? positionOf(unit), below: Boolean(pin) });
  }

  return [...Map.groupBy(units, placeOf)].map(([place, together]) => ({ ...JSON.parse(place), looks: together.map(unitLook) }));
}

/** @param {{position: L.LatLngTuple, below: boolean, looks: ReturnType<typeof unitLook>[]}} group */
export function unitsMarker({ position, below, looks }) {
  const tags = h(`span.tags.${below ? "below" : ""}`, looks.map(({ sign, classes }) => h(`span.unit.${classes}`, sign)));
  const marker = L.marker(position, { icon: icon(tags, 0), keyboard: false, zIndexOffset: -500 });
  return marker.bindTooltip(h("span", looks.map(({ label }) => h("div", label))));
}

/** @param {Item} incident @param {boolean} focused */
export function lookOf(incident, focused) {
  const drill = (incident.alarm_status ?? "actual") !== "actual";
  const troubled = incident.troubles?.length > 0;
  const name = [drill && "Drill", incident.number, incident.summary, incident.address];
  return {
    sign: `${drill ? "D" : (incident.urgency ?? "+")}${troubled ? "!" : ""}`,
    classes: `u${drill ? 0 : incident.urgency}.${focused ? "focused" : ""}`,
    label: name.filter(Boolean).join(" · "),
    position: positionOf(incident),
    focused,
    height: focused ? 9000 : drill ? 0 : (incident.urgency ?? 0) * 1000,
  };
}

/** @param {ReturnType<typeof lookOf>} look @param {string | null} id */
export function incidentMarker({ sign, classes, label, position, height }, id) {
  const href = id && `#/incidents/${encodeURIComponent(id)}`;
  const pin = h(`a.pin.${classes}`, { href, tabindex: -1, "aria-hidden": "true" }, sign);
  const marker = L.marker(position, { icon: icon(pin, 22), keyboard: false, zIndexOffset: height });
  return label ? marker.bindTooltip(h("span", label)) : marker;
}
