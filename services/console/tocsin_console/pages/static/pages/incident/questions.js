// The incident's key questions. Another person's grave answer is never replaced in passing.

import { get } from "../../lib/api.js";
import { h, refill, styles } from "../../lib/dom.js";
import { answerAlerts, answerLine, answersKnown, questionsPanel } from "../../lib/questions.js";
import { action, notify } from "../../lib/widgets.js";
import { command } from "./commands.js";

/** @typedef {import("../../lib/questions.js").Question} Question */

/**
 * @param {{path: string, incident: any, me: {name: string, role: string}}} page
 * @param {AbortSignal} signal
 */
export function questionsPart(page, signal) {
  const panel = questionsPanel(answer, signal);
  const banner = h("div.stack", { hidden: true });
  /** @type {import("../../lib/questions.js").Asking | undefined} */
  let asking;
  /** @type {Map<string, {value: string}>} Those on their way, by question. */
  const sending = new Map();
  // One at a time, so that a change of mind arrives after what it changes.
  let queue = Promise.resolve();

  /**
   * @param {Question} question
   * @param {string} value
   */
  function answer({ id, answers }, value) {
    const replaces = answers.filter((each) => !each.grave && each.value !== value).map((each) => each.id);
    const pressed = { value };
    sending.set(id, pressed);
    draw();
    queue = queue.then(async () => {
      await command(page, "answers", { answers: { [id]: value }, replaces: value === "unknown" ? [] : replaces })
        .catch((error) => notify(`The answer is not confirmed: ${error.message}`, "danger"));
      await load();
      if (sending.get(id) === pressed) sending.delete(id);
      draw();
    });
  }

  /** @param {Question} question */
  function notes({ id, answers }) {
    const lines = answers.map((each) => h("div.faint", answerLine(each)));
    const latest = answers.at(-1);
    if (!latest || answers.every(({ value }) => value === latest.value)) return lines;
    const replaces = answers.filter(({ value }) => value !== latest.value).map((each) => each.id);
    const overrule = () => command(page, "answers", { answers: { [id]: latest.value }, replaces });
    const button = page.incident.status === "open" && action(`Keep only “${latest.says}”`, overrule);
    return [lines, h("div.notice.caution.row", h("span", "⚠ The answers differ; the graver counts."), button)];
  }

  /** @param {Question} question */
  const counting = ({ answers }) => (answers.find(({ grave }) => grave) ?? answers.at(-1))?.value;

  function draw() {
    panel.draw(asking ? {
      about: page.path, asking, notes, locked: page.incident.status !== "open",
      chosen: (question) => sending.get(question.id)?.value ?? counting(question),
      status: sending.size > 0 && h("span.faint", "Sending…"),
    } : null);
  }

  let loading = Promise.resolve();
  // Its failure must not take the page down, nor hide the answers.
  function load() {
    loading = loading.then(async () => {
      const asks = page.me.role !== "responder";
      [asking] = await Promise.all([asks ? get(`${page.path}/questions`).catch(() => undefined) : undefined, styles("questions")]);
      refill(banner, answerAlerts(page.incident), !asking && answersKnown(page.incident),
        asks && !asking && h("p.notice.caution", "⚠ The key questions could not be loaded."));
      banner.hidden = !banner.childElementCount;
      draw();
    });
    return loading;
  }

  return { banner, element: panel.element, load };
}
