// Handing the incident to a colleague or another centre, and answering such an offer.

import { get } from "../../lib/api.js";
import { incidentAsSeen } from "../../lib/as-seen.js";
import { h } from "../../lib/dom.js";
import { action, ask, field } from "../../lib/widgets.js";
import { command, reason } from "./commands.js";

export async function transfer(page) {
  const { colleagues, centres } = await get(`${page.path}/choices`);
  const based_on = incidentAsSeen(page.incident);
  const { posts } = page.incident;
  const own = posts.filter((each) => each.dispatcher === page.me.seat);
  const parts = [
    ...(own.length > 1 ? [{ dispatcher: page.me.seat }] : []),
    ...own,
    ...posts.filter((each) => !own.includes(each)),
  ];
  const part = field("Which part", h("select", { name: "part" },
    parts.map(({ service, dispatcher }, value) => h("option", { value },
      `${service ?? "everything"} (${dispatcher ? `with ${dispatcher}` : "unassigned"})`))));
  const note = h("p", { hidden: true }, "You stay responsible until the other centre accepts.");
  function onchange({ target }) {
    part.hidden = target.value.startsWith("centre/");
    note.hidden = !part.hidden;
  }
  const colleague = ({ id, name, services, load }) => h("option", { value: `colleague/${id}` },
    [id, name, services.join(", "), `load ${load}`].filter(Boolean).join(" · "));
  const others = Object.entries(centres).map(([id, name]) =>
    h("option", { value: `centre/${id}` }, name));
  function submit({ target, part, why }) {
    const [, kind, to] = target.match(/^(\w+)\/(.*)/);
    if (kind === "centre") return command(page, "transfer/centre", { to, why, based_on }, `Offered to ${centres[to]}.`);
    const { service, dispatcher: holder } = parts[part];
    return command(page, "transfer/colleague", { to, service, holder, why }, `Transferred to ${to}.`);
  }
  ask(`Transfer ${page.incident.id}`, "Transfer", submit,
    field("To", h("select", { name: "target", required: true, onchange },
      h("option", { value: "" }, "Choose…"),
      h("optgroup", { label: "Colleagues on duty" }, colleagues.map(colleague)),
      others.length > 0 && h("optgroup", { label: "Other centres" }, others))),
    part, note, reason());
}

/** The buttons that answer a flag about a transfer. */
export function transferActions(page, code) {
  if (!page.dispatches || page.incident.status !== "open") return [];
  const send = (route, done, body = {}) => command(page, `transfer/${route}`, body, done);
  const decline = async () => ask("Decline the transfer", "Decline",
    (values) => send("decline", "The transfer is declined.", values), reason(true));
  return {
    "transfer-sent": action("Withdraw transfer", () => send("withdraw", "The offer is withdrawn.")),
    "transfer-received": [
      action("Accept transfer", () => send("accept", "The transfer is accepted."), "primary"),
      action("Decline transfer", decline),
    ],
  }[code];
}
