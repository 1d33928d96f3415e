// What a map has in view until someone steers it, and what it says of things too far off to hold.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { h } from "../dom.js";
import { addControl } from "./controls.js";

/** The view follows things beyond the centre's ground by half its width, or by this many metres. */
const LEAST_REACH = 15_000;
/** With no ground to go by, it follows things this many metres from the middle one. */
const REACH_OF_MANY = 100_000;

/**
 * @typedef {{name: string, position: L.LatLngTuple}} Thing
 * @typedef {{aim: L.LatLngTuple | null, kept: L.LatLngExpression[], incidents: Thing[], units: Thing[]}} Held
 */

/** @param {number[]} numbers */
const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];
/** @param {L.LatLngBounds} bounds */
const cornersOf = (bounds) => [bounds.getSouthWest(), bounds.getNorthEast()];

/**
 * The bounds beyond which a thing does not widen the view, or null if any may.
 * @param {L.LatLngBounds | null} ground @param {L.LatLngTuple[]} positions
 */
function reachOf(ground, positions) {
  const home = ground && cornersOf(ground).reduce((all, corner) => all.extend(corner.toBounds(2 * LEAST_REACH)), ground.pad(0.5));
  // When most of them are elsewhere, that is where the work is.
  const isElsewhere = positions.length >= 3 && 2 * positions.filter((each) => home?.contains(each)).length < positions.length;
  if (!isElsewhere) return home;
  return L.latLng(median(positions.map(([lat]) => lat)), median(positions.map(([, lon]) => lon))).toBounds(2 * REACH_OF_MANY);
}

/**
 * `places` are framed when there is nothing else to go by.
 * @param {L.Map} map @param {L.LatLngTuple[]} places @param {AbortSignal} signal
 */
export function addFraming(map, places, signal) {
  const element = map.getContainer();
  const outside = h("button.caution", { type: "button", hidden: true, onclick: visitNext });
  /** @type {Held} */
  const held = { aim: null, kept: [], incidents: [], units: [] };
  /** @type {L.LatLngBounds | null} */
  let ground = null;
  /** @type {Thing[]} */
  let far = [];
  let [closest, steered, visited] = [15, false, -1];

  /** @param {L.LatLngExpression[]} points */
  const fit = (points) => map.fitBounds(L.latLngBounds(points), { padding: [30, 30], maxZoom: closest, animate: false });

  function frame() {
    if (signal.aborted) return;
    const { aim, kept, incidents, units } = held;
    const all = [...incidents, ...units];
    const reach = reachOf(ground, (incidents.length >= 3 ? incidents : all).map(({ position }) => position));
    /** @param {Thing} thing */
    const isFar = ({ position }) => reach && !reach.contains(position);
    const near = all.filter((each) => !isFar(each)).map(({ position }) => position);
    far = aim || kept.length ? [] : all.filter(isFar);
    outside.hidden = !far.length;
    outside.textContent = far.length === 1 ? `${far[0].name} is far outside: show` : `${far.length} are far outside: show each`;
    if (steered) return;
    if (aim || kept.length) return void fit(aim ? [aim, ...kept] : kept);
    // Its very edges need no padding round them, which could cost a whole step of zoom.
    const home = ground && reach?.intersects(ground) && incidents.every(isFar) ? cornersOf(ground.pad(-0.06)) : [];
    const points = [...near, ...home];
    if (points.length || places.length) fit(points.length ? points : places);
  }

  function visitNext() {
    steered = true;
    visited = (visited + 1) % far.length;
    map.setView(far[visited].position, 11, { animate: false });
  }

  /** `aim` is the one position to show, whatever else there is. @param {Partial<Held>} changes */
  function hold(changes) {
    if (signal.aborted) return;
    const moved = changes.aim && String(changes.aim) !== String(held.aim);
    Object.assign(held, changes);
    if (steered && moved && held.aim && !map.getBounds().contains(held.aim)) map.panTo(held.aim, { animate: false });
    frame();
  }

  /** @param {L.LatLngExpression[]} points */
  function keep(points, { now = false } = {}) {
    steered &&= !now;
    hold({ kept: points });
  }

  function reset() {
    steered = false;
    frame();
  }

  /** @param {{bounds: number[] | null, drawing: object | null}} found */
  function setGround({ bounds, drawing }) {
    ground = bounds && L.latLngBounds([bounds[0], bounds[1]], [bounds[2], bounds[3]]);
    // Close enough to read the name of every street.
    if (drawing) closest = 16;
    frame();
  }

  for (const kind of ["pointerdown", "wheel", "keydown"]) {
    element.addEventListener(kind, (event) => {
      steered ||= /** @type {KeyboardEvent} */ (event).key !== "Tab" && !(event.target instanceof HTMLSelectElement);
    }, { passive: true });
  }
  const sizing = new ResizeObserver(() => {
    map.invalidateSize();
    frame();
  });
  sizing.observe(element);
  signal.addEventListener("abort", () => sizing.disconnect());
  addControl(map, "bottomleft", outside);
  frame();
  return { hold, keep, reset, setGround };
}
