// Whom to reach: a search in plain words, and the entries themselves.

import { get, remove } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { keepFresh } from "../lib/live.js";
import { span } from "../lib/times.js";
import { action, ask, badge, field, form, panel, table } from "../lib/widgets.js";
import { editEntry, entryAsSeen, pathOf, SENSITIVITIES } from "./directory/entry.js";
import { describe, editOverride, removeOverride } from "./directory/overrides.js";

const LISTED = 200;

const contact = (text) => h("li", text.replace(/;hidden=\d+$/, " (rest hidden)"));
const chain = (contacts) => h("ol", contacts.filter(Boolean).map(contact));
const plainly = (delay) => (parseFloat(delay) % 60 ? delay : span(parseFloat(delay)));

function result(found, index) {
  return [
    found.left_out ? badge("left out") : badge(`✓ choice ${index + 1}`, "good"),
    [h("strong", found.id), h("div", found.role), found.on_call && `on call: ${found.on_call}`],
    chain(found.chain),
    found.reason,
  ];
}

function search() {
  const results = h("div.results", { "aria-live": "polite" });
  const words = h("input", { name: "q", required: true, placeholder: "a gas technician near 22222" });
  let asked;
  async function load() {
    const query = asked;
    const found = query && (await get("contacts", { ...query, explain: true }));
    if (!query || query !== asked) return;
    refill(results,
      found.every((each) => each.left_out) && h("p.notice.caution", "⚠ Nobody fits."),
      table(["", "Entry", "Contacts, in order", "Why"], found.slice(0, LISTED).map(result), ""));
  }
  function submit(values) {
    asked = values;
    return load().catch((error) => {
      asked = null;
      fill(results);
      throw error;
    });
  }
  const levels = h("select", { name: "sensitivity" }, SENSITIVITIES.map((s) => h("option", s)));
  const element = form(submit, h("div.query",
    field("Who is needed, and where", words),
    field("At", h("input", { name: "at", placeholder: "now, or as 03:00" })),
    field("Sensitivity", levels),
    h("button.primary", "Search")));
  return { element: panel("Search", element, results), load, words };
}

export default async function directory(root, { me, signal }) {
  await styles("directory");
  const mayEdit = ["supervisor", "administrator"].includes(me.role);
  const [finder, list] = [search(), h("div")];
  const filter = h("input", { "aria-label": "Filter", placeholder: "Filter", oninput: draw });
  let entries = [];
  // "Add an entry" can be pressed before the list has loaded.
  let refresh;
  const again = () => refresh?.();

  function button(label, of, act) {
    const element = action(label, async () => act());
    element.setAttribute("aria-label", (element.dataset.key = `${label} ${of}`));
    return mayEdit && element;
  }

  function row(entry) {
    const { id, rotation, overrides = [] } = entry;
    const based_on = entryAsSeen(id, entry);
    const drop = () => ask(`Remove ${id}?`, "Remove", () => remove(pathOf(id), { based_on }).then(again),
      h("p", "It will no longer be paged, and its hidden contacts are forgotten."));
    const override = (each, n) => h("div.row", { "data-override": JSON.stringify(each) }, describe(each),
      button("Change", `override ${n + 1} of ${id}`, () => editOverride(entry, each, again)),
      button("Drop", `override ${n + 1} of ${id}`, () => removeOverride(id, each, again)));
    const areas = entry.areas?.map((area) => (Array.isArray(area) ? "a drawn area" : area));
    return [
      [h("strong.figure", id), h("div", entry.name)],
      [entry.role, h("div.faint", entry.tasks?.join(", "))],
      areas?.join(", ") ?? "everywhere",
      [(entry.hours ?? ["always"]).map((each) => h("div.figure", each)),
        h("div.faint.figure", `answers in ${plainly(entry.response_delay ?? "60s")}`),
        rotation && h("div", `each ${rotation.every}: ${rotation.people.map((p) => p.name).join(", ")}`),
        overrides.map(override)],
      chain([entry.default, ...(entry.alternates ?? []), entry.complaint]),
      h("div.row.buttons", { "data-entry": JSON.stringify(entry) },
        button("Edit", id, () => editEntry(id, again)),
        button("Override", id, () => editOverride(entry, null, again)),
        button("Remove", id, drop)),
    ];
  }

  function draw() {
    const wanted = filter.value.trim().toLowerCase();
    const fits = entries.filter((e) => JSON.stringify(Object.values(e)).toLowerCase().includes(wanted));
    const headings = ["Entry", "Role and tasks", "Areas", "When", "Contacts, in order", ""];
    refill(list, table(headings, fits.slice(0, LISTED).map(row), "No entries."),
      fits.length > LISTED && h("p.faint", `${fits.length - LISTED} more: use the filter.`));
  }

  async function load() {
    [entries] = await Promise.all([get("directory"), finder.load()]);
    draw();
  }

  const add = mayEdit ? action("Add an entry", () => editEntry(null, again))
    : h("span.faint", "A supervisor can change entries.");
  fill(root, h("div.stack.directory", finder.element, panel("Entries", h("div.row", filter, add), list)));
  finder.words.focus();
  refresh = await keepFresh(load, signal, ({ type }) => type.startsWith("directory."));
}
