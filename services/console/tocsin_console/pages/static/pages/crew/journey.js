// How long a crew's way is, and by which streets.

import { h } from "../../lib/dom.js";
import { distance } from "../operations/words.js";

/**
 * @typedef {object} Journey
 * @property {string} words
 * @property {string} basis
 * @property {number} metres
 * @property {boolean} from_station
 * @property {string[]} streets
 * @property {[number, number][]} line
 */

/** @param {Journey | undefined} journey */
export function journeyWords(journey) {
  if (!journey) return null;
  const { words, basis, metres, from_station, streets } = journey;
  const blocked = basis === "closed-road" || basis === "no-road";
  return h(blocked ? "p.notice.caution" : "p",
    h("strong", blocked ? `⚠ ${words}` : words), ` · ${distance(metres)}${from_station ? " from the station" : ""}`,
    streets.length > 0 && h("div.faint", `By ${streets.join(" › ")}`));
}
