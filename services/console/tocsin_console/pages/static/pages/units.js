// The unit board: where every unit and responder stands, beside a map of them.

import { get } from "../lib/api.js";
import { fill, h, styles } from "../lib/dom.js";
import { liveList } from "../lib/list.js";
import { makeMap } from "../lib/map.js";
import { isDispatching } from "../lib/troubles.js";
import { everything, keepTicking } from "./operations/following.js";
import { isFree, runClocks, statusOf } from "./operations/words.js";
import { coveragePanel } from "./units/coverage.js";
import { RESPONDER_HEADINGS, UNIT_HEADINGS, responderRow, unitRow } from "./units/rows.js";

const isFlagged = (unit) => Boolean(unit.overdue || unit.questioned || unit.stale);
const VIEWS = {
  All: () => true,
  Free: isFree,
  "At incidents": (unit) => unit.incident,
  "Out of service": (unit) => !unit.in_service,
  Flagged: isFlagged,
};
const byCallSign = new Intl.Collator("en", { numeric: true }).compare;

export default async function unitBoard(root, { me, signal }) {
  const search = h("input", { type: "search", "aria-label": "Filter", placeholder: "Filter", oninput: draw });
  const view = h("select", { "aria-label": "Show", onchange: draw }, Object.keys(VIEWS).map((name) => h("option", name)));
  const desk = { dispatches: isDispatching(me), refresh: () => {} };
  const coverage = coveragePanel(desk, signal);
  const unitList = liveList("Units", UNIT_HEADINGS, (each) => unitRow(each, desk, coverage.askWhere), h("div.row", view, search));
  const responderList = liveList("Responders", RESPONDER_HEADINGS, (each) => responderRow(each, desk));
  const [ground, tally] = [h("div", { role: "region", "aria-label": "Map" }), h("div.row.tally")];
  let units, responders, map;

  function draw() {
    const wanted = search.value.toLowerCase().split(/\s+/);
    const fits = (...parts) => wanted.every((word) => parts.join(" ").toLowerCase().includes(word));
    const found = units.filter((each) => VIEWS[view.value](each) &&
      fits(each.id, each.type, each.agency, each.station, each.incident, each.state, statusOf(each), each.tools));
    unitList.show(found, units.length ? "No unit fits the filter." : "The centre file lists no unit.");
    responderList.show(
      responders.filter((e) => fits(e.id, e.name, e.agency, e.designation, e.team, e.training, e.incident)),
      responders.length ? "No responder fits the filter." : "The centre file lists no responder.");
    fill(tally, h("span.faint", "Free:"), freeByType(units));
    map?.showUnits(found);
  }

  async function load() {
    const lists = await Promise.all([everything("units"), everything("responders")]);
    [units, responders] = lists.map((list) => list.sort((a, b) => byCallSign(a.id, b.id)));
    draw();
  }

  await styles("operations");
  desk.refresh = await keepTicking(load, signal);
  fill(root, h("div.operations.units", h("div.stack", tally, coverage.element, unitList.element, responderList.element), ground));
  runClocks(root, signal);
  try {
    map = await makeMap(ground, signal);
  } catch (error) {
    return void fill(ground, h("p.notice.caution", `No map: ${error.message}`));
  }
  draw();
  coverage.drawWith((overlays) => map.showOverlays("coverage", overlays));
  const showIncidents = async () => map.show((await get("board")).incidents);
  await keepTicking(showIncidents, signal, () => false);
}

function freeByType(units) {
  const counts = new Map();
  for (const unit of units.filter((each) => each.listed)) {
    const [free, all] = counts.get(unit.type) ?? [0, 0];
    counts.set(unit.type, [free + isFree(unit), all + 1]);
  }
  return [...counts].map(([type, [free, all]]) => h(`span.badge.${free ? "" : "danger"}`, `${type} ${free} of ${all}`));
}
