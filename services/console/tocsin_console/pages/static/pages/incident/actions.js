// What a dispatcher can do to the incident as a whole.

import { address, get, post } from "../../lib/api.js";
import { incidentAsSeen } from "../../lib/as-seen.js";
import { fill, h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { action, ask, field, notify, urgencyOptions } from "../../lib/widgets.js";
import { declareDanger } from "../warn/declaring.js";
import { choice, command, reason } from "./commands.js";
import { correctPlace } from "./place.js";
import { transfer } from "./transfers.js";
import { undoButton } from "./undoing.js";

export const SERVICES = ["fire", "police", "medical", "traffic", "other"];
const EXPORTS = { cap: "CAP", edxl: "EDXL", eido: "EIDO", niem: "NIEM", ucore: "UCore" };

async function changeUrgency(page) {
  const levels = h("select", { name: "urgency" }, urgencyOptions());
  levels.value = page.incident.urgency;
  const based_on = incidentAsSeen(page.incident, ["urgency"]);
  const submit = ({ urgency, why }) =>
    command(page, "urgency", { urgency: Number(urgency), why, based_on }, "The urgency is changed.");
  ask("Change urgency", "Change", submit, field("Urgency", levels), reason());
}

async function callIn(page) {
  const others = SERVICES.filter((each) => !page.incident.services.includes(each));
  const submit = (values) => command(page, "services", values, `Called in ${values.service}.`);
  ask("Call in another service", "Call in", submit,
    field("Service", choice("service", others)), reason());
}

async function correctType(page) {
  const { keywords, services } = page.incident;
  const based_on = incidentAsSeen(page.incident, ["keywords", "services"]);
  const known = (await get(`${page.path}/choices`)).keywords;
  const box = (name, value, checked) =>
    h("label", h("input", { type: "checkbox", name, value, checked }), ` ${value}`);
  const words = [...new Set([...keywords, ...known])].map((each) =>
    box("keywords", each, keywords.includes(each)));
  const oninput = ({ target }) => words.forEach((each) => {
    each.hidden = !each.control.checked && !each.control.value.includes(target.value.toLowerCase());
  });
  const submit = ({ why }, data) => command(page, "type", {
    keywords: data.getAll("keywords"),
    services: [...new Set([data.get("leading"), ...data.getAll("services")])],
    based_on,
    why,
  }, "The type is corrected.");
  ask("Correct the type", "Correct", submit,
    field("Find a keyword", h("input", { type: "search", oninput })),
    h("fieldset.keywords", h("legend", "Keywords"), h("div", words)),
    field("Leading service", choice("leading", SERVICES, services[0])),
    h("fieldset.row", h("legend", "Further services"),
      SERVICES.map((each) => box("services", each, services.indexOf(each) > 0))),
    reason());
}

function candidate(each) {
  const away = each.distance_m != null &&
    (each.distance_m < 1000 ? `${each.distance_m} m` : `${(each.distance_m / 1000).toFixed(1)} km`);
  const words = [each.possible_duplicate && "Possible duplicate", each.id, away,
    clock(each.raised_at), each.address, each.summary];
  return h("option", { value: each.id }, words.filter(Boolean).join(" · "));
}

async function merge(page) {
  const list = h("select", { name: "into", size: 8, required: true });
  const [own] = incidentAsSeen(page.incident);
  const listed = new Map();
  let latest;
  async function search(q) {
    const asked = (latest = get(`${page.path}/merge-candidates`, { q }));
    const { items } = await asked;
    if (asked !== latest) return;
    for (const each of items) listed.set(each.id, incidentAsSeen(each, ["address"]));
    fill(list, items.map(candidate));
    list.selectedIndex = items[0]?.possible_duplicate ? 0 : -1;
  }
  await search();
  const oninput = ({ target }) => search(target.value).catch((e) => notify(e.message, "danger"));
  async function submit(values) {
    const based_on = [own, ...listed.get(values.into)];
    await command(page, "merge", { ...values, based_on }, `${page.incident.id} is merged into ${values.into}.`);
    location.hash = `#/incidents/${encodeURIComponent(values.into)}`;
  }
  ask(`Merge ${page.incident.id} into another incident`, "Merge", submit,
    field("Find by number, address or words", h("input", { type: "search", oninput })),
    field("Open incidents, the nearest first", list), reason());
}

async function close(page) {
  const based_on = incidentAsSeen(page.incident, ["urgency", "services", "address", "alarm_count", "alerts"]);
  const submit = (values) => command(page, "close", { ...values, based_on }, `${page.incident.id} is closed.`);
  ask(`Close ${page.incident.id}`, "Close incident", submit,
    h("p", "This releases its units, ends its call chains and frees its channel. It cannot be reopened."), reason());
}

async function accept(page) {
  await post(`${page.path}/accept`);
  page.refresh();
}

export function actions(page) {
  const { incident, me, path } = page;
  if (!page.dispatches) return [];
  const mine = incident.posts.some((each) => each.dispatcher === me.seat && !each.accepted);
  const button = (label, act, kind) => action(label, () => act(page), kind);
  const download = ([format, name]) => h("a", {
    href: address(`${path}/export`, { format }),
    download: `${incident.id}-${format}.${format === "eido" ? "json" : "xml"}`,
  }, name);
  return [
    incident.status === "open" && [
      mine && button("Accept", accept, "primary"),
      button("Change urgency", changeUrgency),
      button("Correct place", correctPlace),
      button("Correct type", correctType),
      incident.services.length < SERVICES.length && button("Call in a service", callIn),
      button("Declare a danger", async () => declareDanger({ incident: page.incident })),
      button("Merge", merge),
      incident.absorbed.map((id) => undoButton(page, id)),
      button("Transfer", transfer),
      button("Close", close),
    ],
    h("span.row.documents", h("a", { href: `#/${path}/report` }, "Printable report"),
      h("span.faint", "Export:"), Object.entries(EXPORTS).map(download)),
  ];
}
