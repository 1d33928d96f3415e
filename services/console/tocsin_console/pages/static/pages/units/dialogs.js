// Setting a unit's status for its crew, and reading how a unit or responder got where it is.

import { get, post } from "../../lib/api.js";
import { responderAsSeen, unitAsSeen } from "../../lib/as-seen.js";
import { h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { action, ask, field, incidentLink, table } from "../../lib/widgets.js";
import { given, joined, pick, unitPath, words } from "../operations/controls.js";
import { destinationField } from "../operations/destination.js";
import { OVERDUE, OWN_STATUSES, STATUSES, destinationOf, statusesFor } from "../operations/words.js";

export function setResponderStatus(responder, refresh) {
  const based_on = responderAsSeen(responder);
  const submit = (values) => post(`responders/${encodeURIComponent(responder.id)}/status`, { ...given(values), based_on }).finally(refresh);
  ask(`Status of ${responder.id}`, "Set status", submit,
    field("Status", pick("status", OWN_STATUSES.map((each) => [each, STATUSES[each]]))),
    field("Reason (optional)", words("why")));
}

export async function setStatus(unit, refresh) {
  const based_on = unitAsSeen(unit);
  const submit = (values) =>
    post(`${unitPath(unit.id)}/status`, { ...given(values), destination: hospital.value(), incident: based_on[0].state.incident, based_on }).finally(refresh);
  const status = pick("status", statusesFor(unit).map((each) => [each, STATUSES[each]]));
  const hospital = await destinationField(destinationOf(unit));
  status.onchange = () => hospital.show(status.value === "transporting");
  status.onchange();
  ask(`Status of ${unit.id}`, "Set status", submit,
    field("Status", status), hospital.element,
    field("Reason (optional)", words("why")));
}

function step({ at, before, state, status, overdue, role, incident, by, why }) {
  const change = before && before !== state ? `${before} → ${state}` : state;
  return [
    h("span.figure", clock(at)),
    joined(STATUSES[status], change, OVERDUE[overdue], role),
    incident && incidentLink(incident),
    [why, by && h("span.faint", ` by ${by}`)],
  ];
}

export async function showHistory(list, id) {
  const steps = [];
  const body = h("div.wide");
  let after;
  async function more() {
    const { items, next } = await get(`${list}/${encodeURIComponent(id)}/history`, { limit: 50, after });
    steps.push(...items);
    after = next;
    body.replaceChildren(table(["Time", "Change", "Incident", "Why"], steps.map(step), "Nothing yet."));
    older.hidden = !next;
  }
  const older = action("Show older", more);
  await more();
  const title = `History of ${id}`;
  const dialog = h("dialog", { "aria-label": title, onclose: () => dialog.remove() },
    h("h2", title), body, h("p.row", action("Close", async () => dialog.close()), older));
  document.getElementById("page").append(dialog);
  dialog.showModal();
}
