// What stands in a map's corners.

import * as L from "../../leaflet/leaflet-src.esm.js";
import { h } from "../dom.js";

/** @param {L.Map} map @param {L.ControlPosition} position @param {HTMLElement} element */
export function addControl(map, position, element) {
  L.DomEvent.disableClickPropagation(element);
  Object.assign(new L.Control({ position }), { onAdd: () => element }).addTo(map);
}

/** @typedef {(subject: string, text?: string | null) => void} Note */

/**
 * Gives `note(subject, text)`, which says what the map lacks. No text withdraws the subject's note.
 * @param {L.Map} map @param {AbortSignal} signal @returns {Note}
 */
export function addNotes(map, signal) {
  const notes = new Map();
  return function note(subject, text) {
    if (signal.aborted) return;
    if (!notes.has(subject)) {
      if (!text) return;
      notes.set(subject, h("span.map-note.caution"));
      addControl(map, "bottomright", notes.get(subject));
    }
    Object.assign(notes.get(subject), { textContent: text ?? "", hidden: !text });
  };
}
