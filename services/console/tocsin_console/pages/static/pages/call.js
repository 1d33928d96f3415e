// Taking a call, by keyboard alone. What is typed is kept until the broker has it.

import { post } from "../lib/api.js";
import { fill, h, styles } from "../lib/dom.js";
import { callForm } from "./call/form.js";
import { previewer } from "./call/preview.js";
import { callQuestions } from "./call/questions.js";
import { sentCalls } from "./call/sent.js";

// A form that was begun longer ago was left lying, and says nothing of this call.
const LONGEST_CALL_S = 600;
let sending = Promise.resolve();

function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return `call-${[...bytes].map((each) => each.toString(16).padStart(2, "0")).join("")}`;
}

export default async function call(root, { me, centre, signal }) {
  // A call that was still on its way when the page was left must not come back as a draft.
  await Promise.all([styles("call"), styles("premises"), styles("questions"), styles("address-field"), sending]);
  if (signal.aborted) return;
  const key = `call ${me.name} ${centre.id}`;
  const draft = JSON.parse(sessionStorage.getItem(key) ?? "{}");
  // The id and source of a send that may have arrived. A retry must use the same.
  let tried = draft.tried;
  // The first key of a call stands for the moment when it was answered.
  let begun;

  const refusal = h("p.notice.danger", { role: "alert", hidden: true });
  const form = callForm(draft.typed ?? {}, refusal, signal);
  const questions = callQuestions(form.element.elements.answers, `${key} asked`, me.name, signal);
  const preview = previewer(form, questions, signal);
  const sent = sentCalls(`${key} sent`, signal);
  const { element } = form;

  function keep() {
    sessionStorage.setItem(key, JSON.stringify({ typed: form.typed(), tried }));
    element.elements.source.disabled = Boolean(tried);
  }

  function refuse(why) {
    const doubt = tried && " Send it again: it cannot count twice. Clear before a different call.";
    fill(refusal, why, doubt).hidden = false;
  }

  function clear() {
    tried = begun = undefined;
    refusal.hidden = true;
    element.reset();
    form.place.reset();
    changed();
    element.elements.text.focus();
  }

  function changed() {
    keep();
    form.showDrill();
    preview.refresh();
  }

  async function send() {
    const [focused, before] = [document.activeElement, tried];
    try {
      const values = form.values();
      tried ??= { id: newId(), source: values.source };
      keep();
      element.inert = true;
      const taken = begun ? (performance.now() - begun) / 1000 : 0;
      await post("calls", { ...values, ...tried, taken_s: taken <= LONGEST_CALL_S ? taken : 0 });
      element.inert = false;
      sent.add(tried);
      questions.follow(tried, values);
      clear();
    } catch (error) {
      element.inert = false;
      if (error.status >= 400 && error.status < 500) tried = before;
      keep();
      refuse(`${tried ? "Not confirmed" : "Not sent"}: ${error.message.replace(/\.$/, "")}.`);
      focused.focus();
    }
  }

  element.addEventListener("input", () => {
    begun ??= performance.now();
    changed();
  });
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!element.inert) sending = send();
  });
  form.clearButton.addEventListener("click", () => confirm("Discard this call?") && clear());
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      if (!event.repeat) element.requestSubmit();
    } else if (event.target.form === element && event.target.matches("input, select")) {
      event.preventDefault();
    }
  }, { signal });

  fill(root, h("div.call", element, h("div.beside", sent.element, questions.element, preview.where, preview.element)));
  if (tried) refuse("This call was not confirmed.");
  changed();
  element.elements.text.focus();
}
