// The key questions and the instructions that they choose. Its keys work only while it has the focus.

import { h, refill } from "./dom.js";
import { clock } from "./times.js";

/** @typedef {Record<string, string>} Texts By language. */
/** @typedef {{id: string, question: string, value: string, says: string, grave: boolean, by: string, at: string, alarm: string | null, from_caller: boolean}} Answer */
/** @typedef {{id: string, text: Texts, options: {value: string, label: Texts, key: string}[], answers: Answer[]}} Question */
/** @typedef {{id: string, title: Texts, steps: Texts[], doubt: string | null}} Steps */
/** @typedef {{notice: string, language: string, questions: Question[], instructions: Steps[], prompts: string[]}} Asking */
/**
 * @typedef {object} View
 * @property {string} about Names the call or incident. Another one starts afresh.
 * @property {Asking} asking
 * @property {(question: Question) => string | undefined} chosen
 * @property {(question: Question) => unknown} [notes]
 * @property {unknown} [status]
 * @property {string[]} [prompts]
 * @property {boolean} [locked]
 */

export const NO_PROTOCOL = "The key questions are no certified protocol.";

/** @param {Answer} answer */
export const answerLine = ({ says, by, at }) => `${says} (${by}, ${clock(at)})`;

/** @param {string} code */
function languageName(code) {
  try {
    return new Intl.DisplayNames([code], { type: "language" }).of(code);
  } catch {
    return code;
  }
}

/**
 * @param {(question: Question, value: string) => void} onAnswer
 * @param {AbortSignal} signal
 */
export function questionsPanel(onAnswer, signal) {
  const [status, steps, foot] = [h("div"), h("div.stack.instructions"), h("div.row.faint")];
  const list = h("div.asked", { tabindex: 0, role: "group", "aria-label": "Questions" });
  const element = h("section.panel.questions", { "aria-label": "Key questions", hidden: true },
    h("div.row", h("h2", "Key questions"), h("kbd", "Alt+Q"), status), h("div.sides", list, steps), foot);
  /** @type {View | null} */
  let view = null;
  /** The question that a key answers. New questions never move it, as it may just have been asked. */
  let current = "";
  let preferred = "";
  /** @type {Element | null} */
  let cameFrom = null;

  const questions = () => view?.asking.questions ?? [];
  const hasKeys = () => list.contains(document.activeElement);
  /** @param {Question[]} among */
  const firstOpen = (among) => among.find((each) => !view?.chosen(each))?.id ?? "";
  /** @param {Texts} texts */
  const said = (texts) => texts[preferred || (view?.asking.language ?? "en")] ?? texts.en;

  /**
   * @param {Question} question
   * @param {string} value
   */
  function answer(question, value) {
    if (view?.locked) return;
    const all = questions();
    const index = all.findIndex(({ id }) => id === question.id);
    current = firstOpen([...all.slice(index + 1), ...all.slice(0, index)]);
    onAnswer(question, value);
    paint();
  }

  /** @param {Question} question */
  function row(question) {
    const { id, text, options } = question;
    const button = (/** @type {Question["options"][0]} */ { value, label, key }) =>
      h("button", {
        type: "button", tabindex: -1, disabled: view?.locked, "data-key": `${id} ${value}`,
        "aria-pressed": String(view?.chosen(question) === value),
      }, said(label), h("kbd", { "aria-hidden": "true" }, key.toUpperCase()));
    return h("div.question", { role: "group", "aria-label": text.en, "aria-current": id === current && "true" },
      h("strong", said(text)), h("div.row", options.map(button)), [view?.notes?.(question)]);
  }

  /** @param {Steps} instruction */
  const card = ({ title, steps: lines, doubt }) =>
    h("div.steps", h("h3", said(title)), doubt && h("p.notice.caution", doubt), h("ol", lines.map((each) => h("li", said(each)))));

  function paint() {
    const { asking, prompts = [] } = view ?? {};
    element.hidden = !asking || !(asking.questions.length + asking.instructions.length + prompts.length);
    if (!asking) return;
    if (!hasKeys() || !current) current = firstOpen(asking.questions);
    const texts = [...asking.questions.map(({ text }) => text), ...asking.instructions.map(({ title }) => title)];
    const languages = [...new Set(texts.flatMap(Object.keys))];
    refill(status, [view?.status]);
    refill(list, asking.questions.map(row));
    refill(steps, asking.instructions.map(card), prompts.length > 0 && h("ul", prompts.map((each) => h("li", each))));
    steps.hidden = !steps.childElementCount;
    refill(foot, h("span.grow", asking.notice, " ↑ ↓ choose a question; Esc goes back."),
      languages.length > 1 && languages.map((code) => h("button", {
        type: "button", "data-key": code, "data-language": code, "aria-pressed": String(code === (preferred || asking.language)),
      }, languageName(code))));
  }

  // A click leaves the cursor where the call-taker is typing.
  element.addEventListener("mousedown", (/** @type {Event} */ event) => {
    if (/** @type {Element} */ (event.target).closest("button")) event.preventDefault();
  });
  element.addEventListener("click", (/** @type {Event} */ event) => {
    const { key = "", language } = /** @type {Element} */ (event.target).closest("button")?.dataset ?? {};
    const [id, value] = key.split(" ");
    const question = questions().find((each) => each.id === id);
    preferred = language ?? preferred;
    if (question && value) answer(question, value);
    else paint();
  });
  list.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;
    const all = questions();
    const index = all.findIndex(({ id }) => id === current);
    const option = all[index]?.options.find(({ key }) => key === event.key.toLowerCase());
    if (option) answer(all[index], option.value);
    else if (event.key === "ArrowDown") current = all[(index + 1) % all.length]?.id ?? "";
    else if (event.key === "ArrowUp") current = all.at(Math.max(index, 0) - 1)?.id ?? "";
    else if (event.key === "Escape" && cameFrom instanceof HTMLElement) cameFrom.focus();
    else return;
    event.preventDefault();
    paint();
  });
  addEventListener("keydown", (event) => {
    if (!event.altKey || event.ctrlKey || event.code !== "KeyQ" || element.hidden) return;
    event.preventDefault();
    if (!hasKeys()) cameFrom = document.activeElement;
    list.focus();
  }, { signal });

  /** @param {View | null} fresh */
  function draw(fresh) {
    if (fresh?.about !== view?.about) current = preferred = "";
    view = fresh;
    if (!questions().some(({ id }) => id === current)) current = "";
    paint();
  }

  return { element, draw };
}

/**
 * What the answers say, for those who do not ask: crews, and readers of a report.
 * @param {{answers?: Answer[]}} incident
 */
export function answersKnown({ answers = [] }) {
  const known = answers.filter(({ value }) => value !== "unknown").sort((a, b) => +b.grave - +a.grave);
  return known.length > 0 && h("div", h("strong", "Answers: "), known.map(answerLine).join("; "), ". ", h("span.faint", NO_PROTOCOL));
}

/** @param {{alerts?: string[]}} incident */
export const answerAlerts = ({ alerts = [] }) =>
  alerts.length > 0 && h("p.notice.danger", { role: "alert" }, h("strong", `⚠ ${alerts.join(" · ")}`));
