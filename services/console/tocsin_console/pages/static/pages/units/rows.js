// The unit board's rows.

import { post } from "../../lib/api.js";
import { responderAsSeen } from "../../lib/as-seen.js";
import { h } from "../../lib/dom.js";
import { badge, incidentLink } from "../../lib/widgets.js";
import { joined, rowAction } from "../operations/controls.js";
import { STATUSES, age, flagsOf, isFree, positionOf, progressOf, stateOf, statusBadge } from "../operations/words.js";
import { setResponderStatus, setStatus, showHistory } from "./dialogs.js";

export const UNIT_HEADINGS = ["Unit", "Status", "For", "State", "Incident", "Position", ""];
export const RESPONDER_HEADINGS = ["Responder", "State", "For", "Incident", "Training", ""];

export function unitRow(unit, desk, moveUp) {
  return [
    h("td", h("strong", unit.id), " ", h("span.faint", joined(unit.type, unit.agency))),
    h("td", statusBadge(unit), " ", flagsOf(unit)),
    h("td", age(unit.status_at ?? unit.since)),
    h("td", stateOf(unit)),
    h("td", unit.incident ? incidentLink(unit.incident) : unit.transport_for && ["patient from ", incidentLink(unit.transport_for)]),
    h("td", positionOf(unit)),
    h("td.buttons",
      desk.dispatches && isFree(unit) && rowAction("Move up", unit.id, async () => moveUp(unit)),
      desk.dispatches && rowAction("Status", unit.id, () => setStatus(unit, desk.refresh)),
      rowAction("History", unit.id, () => showHistory("units", unit.id))),
  ];
}

export function responderRow(responder, desk) {
  const { id, name, designation, team, agency, available, incident, role } = responder;
  const body = { available: !available, based_on: responderAsSeen(responder) };
  const change = () =>
    post(`responders/${encodeURIComponent(id)}/availability`, body).finally(desk.refresh);
  return [
    h("td", h("strong", id), " ", h("span.faint", joined(name, designation, team, agency))),
    h("td", joined(stateOf(responder), responder.progress && STATUSES[progressOf(responder)].toLowerCase()), " ", !available && badge("not available", "caution")),
    h("td", age(responder.since)),
    h("td", incident && incidentLink(incident), role && ` as ${role}`),
    h("td", responder.training.join(", ")),
    h("td.buttons",
      desk.dispatches && incident && !responder.aboard && rowAction("Status", id, async () => setResponderStatus(responder, desk.refresh)),
      desk.dispatches && rowAction(available ? "Mark away" : "Mark available", id, change),
      rowAction("History", id, () => showHistory("responders", id))),
  ];
}
