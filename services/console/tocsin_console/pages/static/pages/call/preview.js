// What Tocsin makes of the call so far: its place and type, what to ask, and what may be the same.

import { post } from "../../lib/api.js";
import { h, refill } from "../../lib/dom.js";
import { listen } from "../../lib/live.js";
import { readerNotice } from "../../lib/second-reader.js";
import { badge, panel, urgency } from "../../lib/widgets.js";
import { incidentChoice } from "./choice.js";
import { wherePart } from "./where.js";

const PACE_MS = 200;

const typed = ({ services, keywords, urgency: level, flags, why }) => [
  h("div.row", urgency(level), h("strong", services.join(" + ")), keywords.map((k) => badge(k))),
  h("p.faint", why),
  flags.filter(({ detail }) => detail !== why).map(({ detail }) => h("p", `⚠ ${detail}`)),
];

export function previewer(form, questions, signal) {
  const [type, prompts] = [h("div"), h("div")];
  const same = incidentChoice(form.element, signal);
  const element = h("div.stack.preview",
    panel("Inferred type", type), panel("May be the same", same.element), panel("Ask", prompts));
  const where = wherePart(form.place, signal);
  let [asked, shown, timer] = [0, 0, null];
  let placed = "";

  function draw(found, note) {
    where.draw(found, !found && !isBlank());
    questions.showDraft(!isBlank(), found?.asking);
    const none = (text) => h("p.faint", found ? text : "—");
    const cautions = found?.cautions.map((each) => h("p.notice.caution", `⚠ Time: ${each}.`));
    refill(type, found ? typed(found.typing) : note, found && readerNotice(found.second_reader), cautions);
    if (found?.second_reader.state === "behind") refresh();
    refill(prompts, found?.asking.prompts.length
      ? [h("ol", found.asking.prompts.map((each) => h("li", each))), h("p.faint", "No certified protocol.")] : none("No questions for this type."));
    same.draw(found?.similar);
  }

  function isBlank() {
    const { text, type: stated, address, lat, abandoned, silent, caller_phone: phone } = form.values();
    return !(text || stated || address || lat || abandoned || silent || phone);
  }

  async function load() {
    timer = null;
    if (signal.aborted || isBlank()) return;
    const turn = ++asked;
    const answer = await post("calls/preview", form.values()).then(
      (found) => [found],
      (error) => [null, h("p.notice.caution", `No preview, but you can send. ${error.message}`)],
    );
    if (turn < shown) return;
    shown = turn;
    draw(...answer);
  }

  function refresh() {
    const { address, postal_code, lat, lon } = form.values();
    const place = JSON.stringify([address, postal_code, lat, lon]);
    if (place !== placed) {
      // An answer that is on its way is about the place before.
      [placed, shown] = [place, ++asked];
      where.forget();
    }
    questions.showDraft(!isBlank());
    if (!isBlank()) return void (timer ??= setTimeout(load, PACE_MS));
    shown = ++asked;
    draw(null, h("p.faint", "Shown as you type."));
  }

  listen((event) => {
    const matters = event === null || /^(incident|alarm)/.test(event.type);
    if (matters && !isBlank()) refresh();
  }, signal);
  return { element, where: where.element, refresh };
}
