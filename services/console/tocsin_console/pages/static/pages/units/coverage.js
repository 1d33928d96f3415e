// Which areas no free unit reaches in time, the move-up that covers most, and those under way.

import { get, post } from "../../lib/api.js";
import { h, refill } from "../../lib/dom.js";
import { ask, badge, field } from "../../lib/widgets.js";
import { pick, rowAction, unitPath } from "../operations/controls.js";
import { isOfUnits, keepTicking } from "../operations/following.js";
import { age } from "../operations/words.js";

/**
 * @typedef {{name: string, percent: number, usual_percent: number, covered: boolean, outline: object}} Area
 * @typedef {{unit: string, station: string, is_home: boolean, drive_s: number, why: string}} Proposed
 * @typedef {{type: string, within_s: number, free: number, unplaced: string[], areas: Area[], move_up: Proposed | null}} OfType
 * @typedef {{station: string, since: string, stage: "ordered" | "moving" | "there"}} MoveUp
 * @typedef {{unit: string, move_up: MoveUp | null, page: keyof typeof PAGES | null}} Move
 * @typedef {{basis: string, percent: number, types: OfType[], moves: Move[], stations: string[]}} Coverage
 */

const PAGES = {
  "no-contact": ["it has no contact: use the radio", "caution"],
  paging: ["being paged", "caution"],
  acknowledged: ["page acknowledged", "good"],
  "nobody-reached": ["⚠ the page reached nobody: use the radio", "danger"],
};
const STAGES = { ordered: "is ordered to", moving: "is on its way to", there: "stands by at" };

/** @param {number} seconds */
const minutes = (seconds) => `${Number((seconds / 60).toFixed(1))} min`;
/** @param {Area} area */
const isWorseThanUsual = (area) => !area.covered && area.percent < area.usual_percent;

/**
 * @param {{dispatches: boolean, refresh: () => void}} desk
 * @param {AbortSignal} signal
 */
export function coveragePanel(desk, signal) {
  const element = h("section.panel.stack.coverage", { "aria-label": "Coverage" }, h("p.faint", "Working out coverage…"));
  /** @type {Coverage | undefined} */
  let state;
  /** @type {string | undefined} The type that the dispatcher has put on the map. */
  let chosen;
  /** @type {(overlays: object[]) => void} */
  let drawOnMap = () => {};
  let drawn = "";
  let again = () => {};

  /** @type {(unit: string, what: string, body: object) => Promise<unknown>} */
  const order = (unit, what, body) =>
    post(`${unitPath(unit)}/${what}`, body).finally(() => {
      again();
      desk.refresh();
    });

  /** @param {Proposed} proposed */
  function proposalLine({ unit, station, is_home, drive_s, why }) {
    const current = state?.moves.find((each) => each.unit === unit)?.move_up;
    const send = () =>
      is_home && current
        ? order(unit, "return", { station: current.station, why })
        : order(unit, "move-up", { station, why, unless_moved_up: !current });
    return h("p.row.proposed",
      h("span", h("strong", `${is_home ? "Return" : "Move"} ${unit} to ${station}`),
        `, ${Math.ceil(drive_s / 60)} min away. `, h("span.faint", `It ${why}.`)),
      desk.dispatches && (current || !is_home) && rowAction("Order it", `${unit} to ${station}`, send));
  }

  /** @type {(each: OfType, onMap: boolean) => Node} */
  function typeLines(each, onMap) {
    const short = each.areas.filter((area) => !area.covered);
    const choose = rowAction("On map", each.type, async () => {
      chosen = each.type;
      draw();
    });
    choose.setAttribute("aria-pressed", String(onMap));
    /** @param {Area} area */
    const areaBadge = (area) =>
      isWorseThanUsual(area)
        ? badge(`⚠ ${area.name} ${area.percent}%, usually ${area.usual_percent}%`, "danger")
        : badge(`${area.name} ${area.percent}%, as usual`, "caution");
    const unmended = each.free ? "No further move-up covers more than it uncovers." : `No ${each.type} is free.`;
    return h("div", { role: "group", "aria-label": each.type },
      h("div.row", h("strong", `${each.type} within ${minutes(each.within_s)}`),
        short.length ? [short.map(areaBadge), choose] : badge("every area is covered", "good")),
      each.unplaced.length > 0 && h("p.faint", `Not counted, for want of a position: ${each.unplaced.join(", ")}.`),
      each.move_up ? proposalLine(each.move_up) : short.some(isWorseThanUsual) && h("p.faint", unmended));
  }

  /** @param {Move} move */
  function moveLine({ unit, move_up, page }) {
    const told = page && badge(PAGES[page][0], PAGES[page][1]);
    if (!move_up) return h("p.row", h("span", h("strong", unit), " is ordered back to its station"), told);
    const { station, since, stage } = move_up;
    return h("p.row",
      h("span", h("strong", unit), ` ${STAGES[stage]} ${station} `, h("span.faint", "(ordered ", age(since), " ago)")), told,
      stage !== "there" && h("span.faint", "It counts there once it has arrived."),
      desk.dispatches && [
        stage !== "there" && rowAction("Arrived", unit, () => order(unit, "move-up-stage", { station, stage: "there" })),
        rowAction("Send back", unit, () => order(unit, "return", { station })),
      ]);
  }

  function draw() {
    if (!state) return;
    const { basis, percent, types, moves } = state;
    const short = types.filter((each) => each.areas.some((area) => !area.covered));
    const shown = short.find((each) => each.type === chosen) ?? short.find((each) => each.areas.some(isWorseThanUsual)) ?? short[0];
    const way = basis === "road" ? "by road" : "by straight line, since the map has no streets";
    const nothing = basis === "no-areas" ? "The centre's map has no response areas." : "No unit is of a type that is watched.";
    refill(element,
      h("div.row", h("h2", "Coverage"),
        h("span.faint", types.length ? `An area is covered if free units reach ${percent}% of it in time, ${way}.` : nothing)),
      types.map((each) => typeLines(each, each === shown)),
      moves.length > 0 && h("div", { role: "group", "aria-label": "Move-ups" }, moves.map(moveLine)));
    const overlays = (shown?.areas ?? []).filter((area) => !area.covered).map((area) => (
      { kind: "uncovered", geometry: area.outline, label: `${area.percent}%`, labelled: true }));
    const labels = JSON.stringify(shown?.areas.map(({ name, percent }) => [name, percent]) ?? []);
    if (labels !== drawn) drawOnMap(overlays);
    drawn = labels;
  }

  async function load() {
    try {
      state = await get("coverage");
      draw();
    } catch (error) {
      refill(element, h("p.notice.danger", `Coverage is not known: ${/** @type {Error} */ (error).message}`));
    }
  }

  /** @param {{type: string, incident?: string}} event */
  const matters = (event) => isOfUnits(event) || event.type.startsWith("road.") || /-move-up-/.test(event.incident ?? "");
  keepTicking(load, signal, matters).then((refresh) => {
    again = refresh;
  });

  return {
    element,
    /** @param {(overlays: object[]) => void} show */
    drawWith(show) {
      [drawOnMap, drawn] = [show, ""];
      draw();
    },
    /** Asks where to, for a move-up of the dispatcher's own choice. @param {{id: string, station?: string}} unit */
    askWhere(unit) {
      const stations = (state?.stations ?? []).filter((name) => name !== unit.station).map((name) => [name]);
      ask(`Move ${unit.id} up`, "Move up", (/** @type {object} */ values) => order(unit.id, "move-up", values),
        field("To", pick("station", stations)));
    },
  };
}
