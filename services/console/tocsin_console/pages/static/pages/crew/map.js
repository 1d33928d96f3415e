// The crew's map: where it is sent, and where its unit is.

import { fill, h } from "../../lib/dom.js";
import { makeMap } from "../../lib/map.js";
import { isPlaced, positionOf } from "../../lib/map/markers.js";

/**
 * @import { Item } from "../../lib/map/markers.js"
 * @import { Journey } from "./journey.js"
 * @typedef {{journeys: Record<string, Journey>, units: Item[], callouts: Record<string, {incident: Item}>}} Crew
 */

/** The map is made at the first callout that has a position. The page works without it. @param {AbortSignal} signal */
export function crewMap(signal) {
  const element = h("div.chart", { role: "region", "aria-label": "Map", hidden: true });
  /** @type {Promise<Awaited<ReturnType<typeof makeMap>> | null> | null} */
  let made = null;
  let framed = "";

  /** @param {Crew} crew */
  async function show({ units, callouts, journeys }) {
    const incidents = Object.values(callouts).map(({ incident }) => incident).filter(isPlaced);
    element.hidden = !incidents.length;
    if (element.hidden) return;
    made ??= makeMap(fill(element), signal).catch((error) => {
      made = null;
      fill(element, h("p.notice.caution", `No map: ${error.message}`));
      return null;
    });
    const map = await made;
    if (!map) return;
    const sent = units.filter((unit) => unit.incident && isPlaced(unit));
    // A new or corrected place takes the view back from whoever steered it.
    const places = String(incidents.map(positionOf));
    const routes = Object.values(journeys).map(({ line }) => line).filter((line) => line.length);
    map.showOverlays("routes", routes.map((line) => ({ kind: "route", line })));
    map.keepInView([...[...incidents, ...sent].map(positionOf), ...routes.flat()], { now: places !== framed });
    framed = places;
    map.show(incidents);
    map.showUnits(sent);
  }

  return { element, show };
}
