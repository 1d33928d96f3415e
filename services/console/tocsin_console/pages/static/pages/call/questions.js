// The key questions of the call on the form or, while the form is empty, of the call just sent.

import { address, get, post, request } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { listen } from "../../lib/live.js";
import { answerLine, questionsPanel } from "../../lib/questions.js";
import { incidentLink, notify, urgency } from "../../lib/widgets.js";

/** @typedef {import("../../lib/questions.js").Asking} Asking */
/** @typedef {import("../../lib/questions.js").Question} Question */
/**
 * @typedef {object} Sent
 * @property {string} id
 * @property {string} source
 * @property {Record<string, string>} unconfirmed Answers that its incident does not show yet.
 * @property {Record<string, string>} unsent Those of them that the broker does not have yet.
 * @property {{answers: Record<string, string>}} [values] As it was sent, for until it has an incident.
 * @property {Asking} [asking]
 * @property {any} [incident]
 * @property {string} [fault]
 * @property {boolean} [isSending]
 */

const POLL_MS = 400;
const RETRY_MS = 2000;

/**
 * @param {HTMLInputElement} field The form's field that keeps the answers, so that a draft does.
 * @param {string} key Under which the tab remembers the call just sent.
 * @param {string} me
 * @param {AbortSignal} signal
 */
export function callQuestions(field, key, me, signal) {
  const panel = questionsPanel(answer, signal);
  /** @type {Sent | null} */
  let sent = JSON.parse(sessionStorage.getItem(key) ?? "null");
  /** @type {Asking | undefined} */
  let drafted;
  let isDrafting = false;
  let [asked, shown, timer] = [0, 0, 0];

  const draftAnswers = () => JSON.parse(field.value || "{}");
  /** @type {(call: Sent, answer: import("../../lib/questions.js").Answer) => boolean} */
  const isOwn = (call, { from_caller, alarm, by }) => from_caller && by === me && alarm === `${call.source}:${call.id}`;

  /**
   * @param {Question} question
   * @param {string} value
   */
  function answer({ id }, value) {
    if (isDrafting) {
      field.value = JSON.stringify({ ...draftAnswers(), [id]: value });
      field.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (sent) {
      sent.unconfirmed[id] = sent.unsent[id] = value;
      if (sent.values) sent.values.answers[id] = value;
      deliver(sent);
    }
    draw();
  }

  /**
   * In order, and until the broker has them, even once the next call has begun.
   * @param {Sent} call
   */
  async function deliver(call) {
    if (call.isSending) return;
    call.isSending = true;
    while (Object.keys(call.unsent).length) {
      const answers = { ...call.unsent };
      call.fault = "";
      try {
        await request("POST", address(`calls/${call.id}/answers`, { source: call.source }), { answers });
        for (const id of Object.keys(answers)) if (call.unsent[id] === answers[id]) delete call.unsent[id];
      } catch (error) {
        const { message, status } = /** @type {Error & {status: number}} */ (error);
        call.fault = message;
        if (status >= 400 && status < 500) {
          notify(`Answers were not saved; tell a dispatcher: ${message}`, "danger");
          break;
        }
        draw();
        await new Promise((done) => setTimeout(done, RETRY_MS));
      }
    }
    call.isSending = false;
    load();
  }

  async function load() {
    clearTimeout(timer);
    const [call, turn] = [sent, ++asked];
    if (!call || signal.aborted) return;
    const found = await get(`calls/${call.id}/questions`, { source: call.source }).catch(() => null);
    const asking = found?.asking ?? (call.values && (await post("calls/preview", call.values).catch(() => null))?.asking);
    if (call !== sent || turn < shown) return;
    shown = turn;
    call.asking = asking ?? call.asking;
    call.incident = found?.incident ?? call.incident;
    for (const each of call.incident?.answers ?? []) {
      const { question, value } = each;
      if (isOwn(call, each) && call.unconfirmed[question] === value && !call.unsent[question]) delete call.unconfirmed[question];
    }
    draw();
    clearTimeout(timer);
    const isAwaited = !found?.incident || (Object.keys(call.unconfirmed).length > 0 && call.incident.status === "open");
    if (isAwaited) timer = setTimeout(load, found ? POLL_MS : RETRY_MS);
  }

  /** @param {Sent} call */
  function standing({ incident, unconfirmed, fault }) {
    const waiting = Object.keys(unconfirmed).length > 0;
    return h("div.row", h("span", "for the call just sent"),
      incident && [incidentLink(incident.id), urgency(incident.urgency), incident.status !== "open" && `is ${incident.status}`],
      waiting && h(`span.notice.${fault ? "danger" : "caution"}`, `Not on the incident yet. ${fault ?? ""}`));
  }

  function draw() {
    if (signal.aborted) return;
    const call = sent;
    panel.element.classList.toggle("drafting", isDrafting);
    if (call) sessionStorage.setItem(key, JSON.stringify(call, (name, value) => (["values", "asking", "incident", "isSending"].includes(name) ? undefined : value)));
    if (isDrafting) {
      const chosen = draftAnswers();
      const status = h("span", "for the call on the form. Send first: they stay here.");
      return panel.draw(drafted ? { about: "draft", asking: drafted, status, chosen: ({ id }) => chosen[id] } : null);
    }
    if (!call?.asking) return panel.draw(null);
    panel.draw({
      about: call.id,
      asking: call.asking,
      prompts: call.asking.prompts,
      status: standing(call),
      locked: call.incident && call.incident.status !== "open",
      chosen: ({ id, answers }) => call.unconfirmed[id] ?? answers.find((each) => isOwn(call, each))?.value,
      notes: ({ answers }) => call.incident && answers.filter((each) => !isOwn(call, each))
        .map((each) => h("div.faint", `Also answered: ${answerLine(each)}`)),
    });
  }

  /**
   * @param {boolean} isFilled Whether the form holds a call.
   * @param {Asking} [asking] From its preview. Without one, the last stays in view.
   */
  function showDraft(isFilled, asking) {
    [isDrafting, drafted] = [isFilled, isFilled ? (asking ?? drafted) : undefined];
    // Answers must not pass from a call that was rubbed out to the next.
    if (!isFilled) field.value = "";
    draw();
  }

  /**
   * @param {{id: string, source: string}} call
   * @param {{answers: Record<string, string>}} values
   */
  function follow({ id, source }, values) {
    sent = { id, source, values, asking: drafted, unconfirmed: { ...values.answers }, unsent: {} };
    // An earlier try may be the one that arrived, without the later answers.
    sent.unsent = { ...values.answers };
    deliver(sent);
  }

  listen((/** @type {{incident: string, type: string} | null} */ event) => {
    if (event === null || (event.incident === sent?.incident?.id && /^(incident|alarm)/.test(event.type)) || /^incident\.(merged|split)/.test(event.type)) load();
  }, signal);
  if (sent) deliver(sent);
  return { element: panel.element, showDraft, follow };
}
