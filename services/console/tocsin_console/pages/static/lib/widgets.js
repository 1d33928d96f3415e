// The parts that pages share.

import { fill, h } from "./dom.js";

const URGENCIES = ["routine", "low", "medium", "high", "life at risk"];

/** `tone` is "danger", "caution", "good" or nothing. The words carry the meaning, not the colour. */
export const badge = (text, tone = "") => h(`span.badge.${tone}`, text);

export function urgency(level) {
  const tone = level === 5 ? "danger" : level === 4 ? "caution" : "";
  return badge(`${level} ${URGENCIES[level - 1]}`, tone);
}

export const urgencyOptions = () =>
  URGENCIES.map((name, index) => h("option", { value: index + 1 }, `${index + 1} ${name}`));

export const field = (label, control) => h("label.field", h("span", label), control);

export const panel = (title, ...children) =>
  h("section.panel", { "aria-label": title }, h("h2", title), ...children);

export const incidentLink = (id, text = id) =>
  h("a", { href: `#/incidents/${encodeURIComponent(id)}` }, text);

/** `rows` holds an array of cells for each row. */
export function table(headings, rows, empty) {
  if (!rows.length) return h("p.faint", empty);
  return h(
    "table",
    h("thead", h("tr", headings.map((each) => h("th", { scope: "col" }, each)))),
    h("tbody", rows.map((cells) => h("tr", cells.map((cell) => h("td", [cell]))))),
  );
}

/** A refusal stays until it is dismissed. */
export function notify(text, tone = "good") {
  const dismiss = tone === "danger" && h("button", { onclick: () => notice.remove() }, "Dismiss");
  const notice = h(`div.notice.row.${tone}`, h("span", text), dismiss);
  document.getElementById("notices").append(notice);
  if (!dismiss) setTimeout(() => notice.remove(), 5000);
}

/** A button that does `act` once at a time, and shows the reason if that is refused. */
export function action(label, act, kind = "") {
  let busy = false;
  async function onclick() {
    if (busy) return;
    busy = true;
    await act().catch((error) => notify(error.message, "danger"));
    busy = false;
  }
  return h(`button.${kind}`, { type: "button", onclick }, label);
}

/** Hands `submit` its named values. On a refusal it keeps what was typed, and shows why.
 * If the reason is news, the person who has read it may send the same again. */
export function form(submit, ...children) {
  const refusal = h("p.notice.danger", { role: "alert", hidden: true });
  let busy = false;
  async function onsubmit(event) {
    event.preventDefault();
    if (busy) return;
    busy = refusal.hidden = true;
    const data = new FormData(element);
    await submit(Object.fromEntries(data), data).catch((error) => {
      const insist = async () => {
        error.catchUp();
        element.requestSubmit();
      };
      fill(refusal, error.message, error.catchUp && [" ", action("Do it anyway", insist, "small")]).hidden = false;
    });
    busy = false;
  }
  const element = h("form.stack", { onsubmit }, ...children, refusal);
  return element;
}

/** A form in a dialog, which closes when `submit` succeeds. */
export function ask(title, verb, submit, ...fields) {
  const cancel = h("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const body = form(
    (values, data) => submit(values, data).then(() => dialog.close()),
    ...fields,
    h("div.row", h("button.primary", verb), cancel),
  );
  const onclose = () => dialog.remove();
  const dialog = h("dialog", { "aria-label": title, onclose }, h("h2", title), body);
  document.getElementById("page").append(dialog);
  dialog.showModal();
}
