// The fields of a call, in the order in which a call-taker learns them.

import { get } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { field, notify, urgencyOptions } from "../../lib/widgets.js";
import { placeFields, readPosition } from "./place.js";

const SERVICES = ["fire", "medical", "police", "traffic", "other"];
const NUMBERS = ["urgency", "casualties", "caller_age"];
const MARKS = { KeyA: "abandoned", KeyS: "silent", KeyX: "drill" };

const input = (label, name, more = {}) => field(label, h("input", { name, ...more }));
const option = (value, text = value) => h("option", { value }, text);
const select = (label, name, ...options) => field(label, h("select", { name }, options));
const tick = (label, name, key) =>
  h("label.tick", h("input", { type: "checkbox", name }), label, key && h("kbd", key));
const group = (title, ...fields) => h("fieldset", h("legend", title), h("div.fields", fields));
const wide = (element) => (element.classList.add("wide"), element);

export function callForm(kept, refusal, signal) {
  const types = h("datalist", { id: "call-types" });
  const drill = h("p.notice.caution", "DRILL: this call will reach no real phone.");
  const clearButton = h("button", { type: "button" }, "Clear");
  const place = placeFields();
  const element = h(
    "form.panel.stack",
    { "aria-label": "Call", autocomplete: "off" },
    field("What is happening", h("textarea", { name: "text", rows: 3 })),
    h("div.fields.place-fields", place.address, place.postalCode, place.position),
    group("Caller",
      input("Phone", "caller_phone", { type: "tel" }),
      input("Name", "caller_name"),
      input("Caller's address", "caller_address"),
      h("div.pair",
        select("Sex", "caller_sex", option(""), ["female", "male", "other"].map((s) => option(s))),
        input("Age", "caller_age", { type: "number", min: 0, max: 130 }))),
    group("Event",
      input("Type", "type", { list: "call-types", placeholder: "as inferred" }),
      select("Urgency", "urgency", option("", "as inferred"), urgencyOptions()),
      input("Casualties", "casualties", { type: "number", min: 0, max: 1_000_000 }),
      input("Time", "at", { placeholder: "now, or as 14:05" }),
      wide(input("Extent", "extent")),
      wide(h("div.field", { role: "group", "aria-label": "Services" },
        h("span.faint", "Services, if not as inferred"),
        h("div.row", SERVICES.map((each) => tick(each, each)))))),
    h("div.fields",
      input("Recordings and pictures", "attachments", { placeholder: "links" }),
      select("Source", "source", option("phone")),
      input("Device", "device"),
      select("Dispatcher", "dispatcher", option("", "automatic"))),
    h("div.row",
      tick("Abandoned", "abandoned", "Alt+A"),
      tick("Silent", "silent", "Alt+S"),
      tick("Drill", "drill", "Alt+X")),
    h("div.stack.sending", drill, refusal,
      h("div.row", h("button.primary", "Send"), h("kbd", "Ctrl+Enter"), clearButton)),
    types,
    h("input", { name: "same_as", hidden: true }),
    h("input", { name: "answers", hidden: true }),
  );
  const { elements } = element;
  const controls = [...elements].filter((each) => each.name);
  const held = (control) => (control.type === "checkbox" ? "checked" : "value");

  function offer(list, values) {
    const known = [...list.options].map((each) => each.value);
    list.append(...values.filter((each) => !known.includes(each)).map((each) => option(each)));
  }

  for (const control of controls.filter(({ name }) => kept[name])) {
    if (control.options) offer(control, [kept[control.name]]);
    control[held(control)] = kept[control.name];
  }
  get("calls/choices").then((choices) => {
    offer(types, choices.types);
    offer(elements.source, choices.sources);
    offer(elements.dispatcher, choices.dispatchers);
  }, (error) => signal.aborted || notify(`The form's lists are missing: ${error.message}`, "caution"));
  addEventListener("keydown", (event) => {
    if (!event.altKey || event.ctrlKey || event.repeat || !MARKS[event.code]) return;
    event.preventDefault();
    if (!element.inert) elements[MARKS[event.code]].click();
  }, { signal });

  const typed = () => Object.fromEntries(controls.map((each) => [each.name, each[held(each)]]));

  /** The body of a request. A field that is not valid is left out, and stops a send. */
  function values() {
    const written = elements.position.value.trim();
    const position = readPosition(written);
    elements.position.setCustomValidity(written && !position ? "Write it as 38.88, -77.10" : "");
    const given = controls.filter((each) => each.validity.valid && each[held(each)]);
    const all = Object.fromEntries(given.map((each) => [each.name, each[held(each)]]));
    const services = SERVICES.filter((each) => all[each]);
    const status = all.drill ? "exercise" : "actual";
    for (const name of NUMBERS) if (name in all) all[name] = Number(all[name]);
    for (const name of [...SERVICES, "drill", "position", "pinned_address", "pinned_code"]) delete all[name];
    const attachments = all.attachments?.match(/\S+/g) ?? [];
    return { ...all, ...position, services, status, attachments, answers: JSON.parse(all.answers ?? "{}") };
  }

  const showDrill = () => (drill.hidden = !elements.drill.checked);
  return { element, place, clearButton, typed, values, showDrill };
}
