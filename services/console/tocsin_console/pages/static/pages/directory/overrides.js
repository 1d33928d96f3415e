// A span of time in which someone else is on call for an entry, or nobody is.

import { get, post } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { ask, field } from "../../lib/widgets.js";
import { entryAsSeen, lines, pathOf, save, withoutSchedule } from "./entry.js";

const moment = (text) => text.replace(/T(\d\d:\d\d):00/, " $1");

export function describe({ start, end, person, absent }) {
  return `${absent ? "nobody" : (person ?? "a stand-in")} from ${moment(start)} to ${moment(end)}`;
}

async function replace(id, old, ...fresh) {
  const entry = await get(pathOf(id));
  const overrides = [...entry.overrides ?? []];
  const place = overrides.findIndex((each) => JSON.stringify(each) === JSON.stringify(old));
  if (place < 0) throw new Error("That override has been changed meanwhile; open it again.");
  overrides.splice(place, 1, ...fresh);
  await save(id, { ...withoutSchedule(entry), overrides }, entryAsSeen(id, entry));
}

export function removeOverride(id, old, done) {
  ask(`Drop this override of ${id}?`, "Drop", () => replace(id, old).then(done), h("p", describe(old)));
}

/** With no `old`, it adds one. */
export function editOverride(entry, old, done) {
  const { id } = entry;
  const based_on = entryAsSeen(id, entry, ["rotation", "overrides"]);
  const time = (label, name) => field(label, h("input", {
    name, required: true, placeholder: "2026-03-10 08:00", value: old && moment(old[name]),
  }));
  async function submit({ start, end, person, contacts, absent }) {
    const who = absent ? { absent: true } : { person: person.trim() || undefined, contacts: lines(contacts) };
    const override = { start: start.trim(), end: end.trim(), ...who };
    await (old ? replace(id, old, override) : post(`${pathOf(id)}/overrides`, { ...override, based_on }));
    done();
  }
  ask(`Override for ${id}`, "Save", submit,
    time("From, by the entry's clock", "start"),
    time("Until", "end"),
    field("Who stands in", h("input", { name: "person", value: old?.person })),
    field("Their contacts, unless they are in the rotation",
      h("textarea", { name: "contacts" }, old?.contacts?.join("\n"))),
    h("label", h("input", { type: "checkbox", name: "absent", checked: !!old?.absent }), " Nobody is on call"));
}
