// The incident's log: a box for new lines, and the lines with their type and channel.

import { post } from "../../lib/api.js";
import { fill, h, refill } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { action, ask, badge, field, form, panel } from "../../lib/widgets.js";
import { choice, command, reason } from "./commands.js";
import { paged } from "./paging.js";
import { moveLine } from "./undoing.js";

const TYPES = ["notification", "request", "response", "update"];
const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

function correct(page, line) {
  // Lines of incidents that were merged can share an id, so name the one that logged it.
  const origin = { ...page, path: `incidents/${encodeURIComponent(line.incident)}` };
  const submit = ({ type, criticality, why }) => command(origin, "messages/corrections",
    { message: line.id, type, criticality: Number(criticality), why });
  ask("Correct a log line", "Save", submit,
    h("p.words", line.text), h("p.faint", line.typing.why),
    field("Type", choice("type", TYPES, line.typing.type)),
    field("Criticality (5 is a mayday)", choice("criticality", [1, 2, 3, 4, 5], line.typing.criticality)),
    reason());
}

/** Whether a line that asks for something has its answer, and the button that says otherwise. */
function answer(page, line) {
  const { type, kind, radio } = line.typing;
  if (!(type === "request" || (type === "notification" && kind !== "initial" && (line.answer || !radio?.done)))) return null;
  const answered = line.answer !== "answered";
  const mark = () => command(page, "messages/answers", { message: line.id, logged_in: line.incident, answered });
  const button = page.dispatches && !line.historic && action(answered ? "Mark answered" : "Mark not answered", mark, "small");
  if (button) button.dataset.key = `${line.incident} ${line.id} ${answered}`;
  return [line.answer === "answered" && badge("✓ answered", "good"), line.answer === "unanswered" && badge("⚠ no answer", "danger"), button];
}

function row(page, line) {
  const button = page.dispatches && action("Correct", async () => correct(page, line), "small");
  if (button) button.dataset.key = `${line.incident} ${line.id}`;
  const move = page.dispatches && action("Move", () => moveLine(page, line), "small");
  if (move) move.dataset.key = `move ${line.incident} ${line.id}`;
  return h("li", { title: line.typing.why },
    h("span.figure.faint", clock(line.at)),
    h("div", line.sender && h("strong", `${line.sender} `), h("span.words", line.text)),
    h("span.row",
      line.typing.criticality > 3 && badge(`criticality ${line.typing.criticality}`, "danger"),
      line.doubtful && badge("? doubtful", "caution"),
      answer(page, line),
      badge(line.typing.type),
      h("span.figure.faint", line.channel == null ? "ch …" : `ch ${line.channel}`),
      button, move));
}

function box(page) {
  const text = h("input", { name: "text", maxlength: 2000, required: true, autocomplete: "off" });
  const from = h("input", { name: "sender", maxlength: 100, placeholder: page.me.seat });
  const pending = h("div.faint", { role: "status" });
  const failed = h("div.stack");
  const waiting = new Set();
  let previous = Promise.resolve();
  const showWaiting = () => fill(pending, [...waiting].map((line) => h("div", `Sending: ${line.text}`)));

  // The box is free for the next line at once. A line that fails stays in sight until it is sent.
  function send(line) {
    waiting.add(line);
    showWaiting();
    previous = previous
      .then(() => post(`${page.path}/messages`, line))
      .then(() => page.refresh(), (error) => {
        const notice = h("div.notice.danger.row", { role: "alert" },
          h("span.grow", `Not logged: “${line.text}”. ${error.message}`),
          action("Send again", async () => (notice.remove(), send(line))),
          action("Discard", async () => notice.remove()));
        failed.append(notice);
      })
      .finally(() => (waiting.delete(line), showWaiting()));
  }
  async function submit(values) {
    if (values.text.trim()) send({ text: values.text, sender: values.sender?.trim() || null, key: newKey() });
    text.value = from.value = "";
    text.focus();
  }
  const fields = h("div.row.entry", field("Log line", text),
    page.me.role !== "responder" && field("From", from), h("button.primary", "Log"));
  return [form(submit, fields), pending, failed];
}

export function logPart(page) {
  const list = h("ol.lines", { tabindex: 0, "aria-label": "Lines, the newest first" });
  const fetchLines = paged(page, "messages", 50, "Show older lines");
  async function load() {
    const [lines, more] = await fetchLines();
    refill(list, lines.map((each) => row(page, each)), more && h("li.more", more));
  }
  return { element: panel("Log", box(page), list), load };
}
