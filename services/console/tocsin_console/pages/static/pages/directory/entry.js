// The form of a directory entry. Only the fields that were changed replace what the server has.

import { address, get, request } from "../../lib/api.js";
import { asSeen } from "../../lib/as-seen.js";
import { h } from "../../lib/dom.js";
import { ask, field } from "../../lib/widgets.js";

export const SENSITIVITIES = ["unclassified", "sensitive", "confidential", "secret", "top-secret"];
export const pathOf = (id) => `directory/${encodeURIComponent(id)}`;
export const lines = (text) => text.split("\n").map((each) => each.trim()).filter(Boolean);

/** By default, all of it. */
export const entryAsSeen = (id, entry, keys = [...Object.keys(entry), ...KEYS, "rotation", "overrides"]) =>
  asSeen("entry", id, entry, ["id", ...keys]);

/** Its rotation and overrides stay, unless `fields` gives them. */
export const save = (id, fields, based_on) =>
  request("PUT", address(pathOf(id), { keep_schedule: true }), { ...fields, based_on });

export function withoutSchedule({ rotation, overrides, ...fields }) {
  return fields;
}

/** Name, label, example, and whether it holds one value a line. */
const FIELDS = [
  ["role", "Role", "gas technician"],
  ["name", "Name"],
  ["agency", "Agency"],
  ["tasks", "Tasks, one a line", "", true],
  ["areas", "Postal codes, one a line", "everywhere", true],
  ["hours", "Hours, one shift a line", "always, or mon-fri 07:00-22:00", true],
  ["default", "First contact", "tel:+17035550101"],
  ["alternates", "Further contacts, one a line", "", true],
  ["complaint", "Complaint contact"],
  ["response_delay", "Answers within", "60s"],
  ["time_to_finish", "Time to finish"],
  ["time_zone", "Time zone", "the centre's"],
];
const KEYS = [...FIELDS.map(([name]) => name), "clearance"];

const written = (value) => (Array.isArray(value) ? JSON.stringify(value) : value);
const read = (line) => (line.startsWith("[[") ? JSON.parse(line) : line);

function select(name, values, chosen) {
  return h("select", { name }, values.map((each) => h("option", { selected: each === chosen }, each)));
}

function control(entry, [name, label, placeholder, many]) {
  const required = name === "role" || name === "default";
  return field(label, many
    ? h("textarea", { name, placeholder, rows: 3 }, entry[name]?.map(written).join("\n"))
    : h("input", { name, placeholder, required, value: entry[name] }));
}

function rotationFields({ every = "week", start, people = [] } = {}) {
  const turns = people.map(({ name, contacts }) => [name, ...contacts].join(" | ")).join("\n");
  const placeholder = "name | tel:+17035550102 | sms:+17035550102";
  return [
    field("Rotation, one person a line", h("textarea", { name: "people", placeholder }, turns)),
    field("Hands over each", select("every", ["day", "week"], every)),
    field("First turn starts", h("input", { name: "start", type: "datetime-local", value: start })),
  ];
}

function rotationOf({ people, every, start }) {
  const person = (line) => {
    const [name, ...contacts] = line.split("|").map((each) => each.trim());
    return { name, contacts };
  };
  return people.trim() ? { every, start, people: lines(people).map(person) } : null;
}

/** With no id, it adds one. */
export async function editEntry(id, done) {
  const entry = id ? await get(pathOf(id)) : {};
  const body = h("div.entry",
    !id && field("Id", h("input", { name: "id", required: true })),
    FIELDS.map((each) => control(entry, each)),
    field("Clearance", select("clearance", SENSITIVITIES, entry.clearance)),
    h("div.rotation", rotationFields(entry.rotation)));
  const now = () =>
    Object.fromEntries([...body.querySelectorAll("[name]")].map((c) => [c.name, c.value]));
  const before = now();

  async function submit() {
    const values = now();
    const own = id ?? values.id.trim();
    const current = (await get("directory")).find((each) => each.id === own);
    if (id && !current) throw new Error(`${id} has been removed meanwhile.`);
    if (!id && current) throw new Error(`There is an entry ${own} already.`);
    const changed = (name) => values[name] !== before[name];
    const fields = withoutSchedule(current ?? {});
    for (const [name, , , many] of [...FIELDS, ["clearance"]].filter(([each]) => changed(each))) {
      const text = values[name].trim();
      fields[name] = text ? (many ? lines(text).map(read) : text) : undefined;
    }
    if (["people", "every", "start"].some(changed)) fields.rotation = rotationOf(values);
    // What is replaced is based on the form as it opened; what is kept, on what was just read.
    const seen = { ...withoutSchedule(current ?? {}) };
    for (const key of [...KEYS, "rotation"]) {
      if (key === "rotation" ? key in fields : changed(key)) seen[key] = entry[key];
    }
    await save(own, fields, entryAsSeen(own, seen, [...KEYS, ...Object.keys(seen)])).catch((error) => {
      error.catchUp &&= () => Object.assign(entry, error.body.result.now[0].state);
      throw error;
    });
    done();
  }

  ask(id ? `Edit ${id}` : "Add an entry", "Save", submit, body,
    h("p.faint", "A contact that ends in “;hidden=…” keeps its secret if you leave it as it is."));
}
