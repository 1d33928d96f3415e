// Alarm levels and the aid that was asked of neighbours.

import { h } from "../../../lib/dom.js";
import { ask, badge, field, table } from "../../../lib/widgets.js";
import { joined, pick } from "../../operations/controls.js";
import { SERVICES } from "../actions.js";
import { choice } from "../commands.js";
import { askNeighbour, asksTable } from "./asks.js";
import { head, ids, order } from "./parts.js";
import { request } from "./units.js";

function raise(page) {
  const submit = ({ type, level, responder }) =>
    request(page, "aid", { type, level: level ? Number(level) : null, responder: responder || null });
  ask("Raise the alarm", "Request", submit,
    field("Service", choice("type", SERVICES, page.incident.services[0])),
    field("Alarm level", h("input", { name: "level", type: "number", min: 1, max: 20, placeholder: "The next" })),
    field("Asked for by", pick("responder", ids(page.scene.responders), { none: "Nobody named" })));
}

export function aid(page) {
  function row({ id, type, level, mutual, ended, requested_by, agencies }) {
    const name = `${type}, alarm level ${level}`;
    return [
      [h("b", name), " ", mutual && [badge("neighbours"), " "],
        h("span.faint", joined(requested_by.length > 0 && `asked for by ${requested_by.join(", ")}`))],
      ended ? badge("ended") : agencies.join(", ") || (mutual ? badge("no neighbour is being asked", "caution") : h("span.faint", "no neighbour")),
      h("div.row", !ended && order(page, "End", name, `aid/${encodeURIComponent(id)}/end`)),
    ];
  }
  return [
    head(page, "Mutual aid", { "Ask the neighbours": askNeighbour, "Request aid": raise }),
    table(["Aid", "Asked of", ""], page.scene.aid.map(row), "None has been asked for."),
    page.scene.asks.length > 0 && asksTable(page, page.scene.asks),
  ];
}
