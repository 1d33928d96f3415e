// The roads that are closed, beside a map on which a dispatcher closes another.

import { get, post } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { makeMap } from "../lib/map.js";
import { clock } from "../lib/times.js";
import { isDispatching } from "../lib/troubles.js";
import { ask, notify, panel, table } from "../lib/widgets.js";
import { rowAction } from "./operations/controls.js";
import { keepTicking } from "./operations/following.js";
import { closingForm, lastsField } from "./roads/closing.js";

/**
 * @typedef {import("./roads/closing.js").Line} Line
 * @typedef {{id: string, road: string, lines: Line[], until: string, why: string, by: string}} Closure
 */

/**
 * @param {HTMLElement} root
 * @param {{me: {role: string}, signal: AbortSignal}} context
 */
export default async function roads(root, { me, signal }) {
  const [list, ground] = [h("div"), h("div", { role: "region", "aria-label": "Map" })];
  const dispatches = isDispatching(me);
  /** @type {Awaited<ReturnType<typeof makeMap>> | undefined} */
  let map;

  /** @param {Closure} closure */
  function row({ id, road, lines, until, why, by }) {
    const path = `road-closures/${encodeURIComponent(id)}`;
    async function reopen() {
      await post(`${path}/reopen`).finally(again);
      notify(`${road} is open again.`);
    }
    const changeEnd = async () => ask(`Keep ${road} closed`, "Change the end",
      (/** @type {{lasts: string}} */ { lasts }) => post(`${path}/end`, { lasts }).finally(again), lastsField("From now, for"));
    return [
      [h("strong", road), h("div.faint", [why, `closed by ${by}`].filter(Boolean).join(" · "))],
      clock(until),
      h("div.row", rowAction("Show", road, async () => map?.leaflet?.fitBounds(lines.flat(), { maxZoom: 17 }), id),
        dispatches && [rowAction("Change end", road, changeEnd, id), rowAction("Reopen", road, reopen, id)]),
    ];
  }

  async function load() {
    refill(list, table(["Road", "Until", ""], (await get("road-closures")).map(row), "No road is closed."));
  }

  await Promise.all([styles("operations"), styles("roads")]);
  const again = await keepTicking(load, signal, ({ type }) => type.startsWith("road."));
  const closing = dispatches && closingForm(() => map, again);
  fill(root, h("div.operations.units.roads",
    h("div.stack", closing && panel("Close a road", closing.element), panel("Closed roads", list)), ground));
  try {
    map = await makeMap(ground, signal);
  } catch (error) {
    return void fill(ground, h("p.notice.caution", `No map: ${/** @type {Error} */ (error).message}`));
  }
  map.show([]);
  if (closing) map.onPick(closing.pick);
}
