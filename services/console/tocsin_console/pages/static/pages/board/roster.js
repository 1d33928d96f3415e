// Who is at each seat, its load, and signing on and off.

import { put } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { isDispatching } from "../../lib/troubles.js";
import { action, ask, badge, table } from "../../lib/widgets.js";

function dutyButton({ id, on_duty, incidents }, isLast) {
  const change = () => put(`duty/${encodeURIComponent(id)}`, { on_duty: !on_duty });
  const warning = isLast
    ? "Nobody else is on duty, so incidents will wait unassigned."
    : `The incidents that ${id} holds (${incidents}) will go to colleagues.`;
  const confirm = async () => ask(`Take ${id} off duty?`, "Go off duty", change, h("p", warning));
  const label = on_duty ? "Go off duty" : "Go on duty";
  const button = action(label, on_duty && (incidents || isLast) ? confirm : change);
  button.dataset.key = id;
  button.setAttribute("aria-label", `${label}: ${id}`);
  return button;
}

// An empty seat is no news while every seat is empty.
function sitters({ present, on_duty }, anyone) {
  if (present.length) return h("span.faint", `Here: ${present.join(", ")}`);
  return on_duty && (anyone ? badge("Nobody here", "caution") : h("span.faint", "Nobody here"));
}

export function roster(dispatchers, me) {
  const supervises = ["supervisor", "administrator"].includes(me.role);
  const max = Math.max(10, ...dispatchers.map(({ load }) => load));
  const onDuty = dispatchers.filter((each) => each.on_duty).length;
  const anyone = dispatchers.some(({ present }) => present.length);
  const row = (each) => [
    [
      h("span.figure", each.name ?? each.id, each.id === me.seat && " (you)"),
      h("span.faint", ` ${each.services.join(", ")}`),
      h("div", sitters(each, anyone)),
    ],
    each.on_duty ? badge("On", "good") : badge("Off"),
    String(each.incidents),
    h("span.figure", h("progress", { max, value: each.load, "aria-hidden": "true" }), ` ${each.load}`),
    (supervises || (isDispatching(me) && each.id === me.seat)) && dutyButton(each, onDuty === 1),
  ];
  const headings = ["Name", "Duty", "Holds", "Load", ""];
  return table(headings, dispatchers.map(row), "The centre file lists no dispatcher.");
}
