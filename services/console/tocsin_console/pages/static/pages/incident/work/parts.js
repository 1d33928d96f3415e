// What the panels of operations share.

import { h } from "../../../lib/dom.js";
import { action } from "../../../lib/widgets.js";
import { joined, rowAction } from "../../operations/controls.js";
import { command } from "../commands.js";

/** A panel's title, with a button for each of `tools` if the reader may give orders. */
export function head(page, title, tools = {}) {
  const button = ([label, act]) => act && action(label, async () => act(page), "small");
  return h("div.row.head", h("h2", title), page.orders && h("div.row.tools", Object.entries(tools).map(button)));
}

/** A row's button that sends one order. */
export const order = (page, label, about, route, body = {}) =>
  page.orders && rowAction(label, about, () => command(page, route, body), `${route} ${JSON.stringify(body)}`);

/** A row's button that opens a dialog. */
export const opener = (page, label, about, open, key) =>
  page.orders && rowAction(label, about, async () => open(), key);

export const ids = (members) => members.map(({ id }) => [id]);

export const described = (each) => [each.id, joined(each.id, each.name, each.type, each.designation, each.agency,
  each.incident && `at ${each.incident}`, each.transport_for && "with a patient", each.in_service === false && "out of service",
  each.available === false && "not available")];
