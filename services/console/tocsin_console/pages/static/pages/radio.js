// Each radio channel: who holds it, what is on the air, what waits and what is unanswered.

import { get, post } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { keepFresh } from "../lib/live.js";
import { span } from "../lib/times.js";
import { action, badge, incidentLink } from "../lib/widgets.js";

function criticality(level) {
  if (level === 5) return badge("5 mayday", "danger");
  return level && badge(`criticality ${level}`, level === 4 ? "caution" : "");
}

const line = (message) =>
  h("li",
    h("div.row", criticality(message.criticality), incidentLink(message.incident),
      h("span.faint", message.message_type), h("span.figure.wait", span(message.wait_s))),
    h("div", message.sender && h("strong", `${message.sender}: `), message.text ?? "…"));

function unansweredLine(message) {
  const body = { message: message.message, logged_in: message.logged_in, answered: true };
  const mark = () => post(`incidents/${encodeURIComponent(message.incident)}/messages/answers`, body);
  const button = action("Mark answered", mark, "small");
  button.dataset.key = `${message.incident} ${message.message}`;
  const item = line(message);
  item.append(button);
  return item;
}

function channel({ channel: number, uses, incidents, on_air: air, depth, ...lists }) {
  const { waiting, unanswered, longest_wait_s: longest } = lists;
  const holders = incidents.length
    ? ["held by ", incidents.map((id) => incidentLink(id))]
    : uses.includes("operations") && "free";
  return h("section.panel.stack", { "aria-label": `Channel ${number}` },
    h("div.row", h("h2", `Channel ${number}`), h("span.faint", uses.join(", ")),
      h("span.row.holders", holders)),
    air
      ? h("p.notice.good", h("strong", "▶ On the air: "), air.text, " ", incidentLink(air.incident))
      : h("p.notice.quiet", "Quiet"),
    unanswered.length > 0 &&
      h("div.notice.danger", h("h3", "⚠ Unanswered"), h("ul", unanswered.map(unansweredLine))),
    h("div",
      h("h3", depth ? `${depth} waiting, the longest for ${span(longest)}` : "Nothing waits"),
      h("ol", waiting.map(line)),
      depth > waiting.length && h("p.faint", `and ${depth - waiting.length} more`)));
}

export default async function radio(root, { signal }) {
  await styles("radio");
  const channels = h("div.radio");
  fill(root, h("h1", "Radio"), channels);
  const load = async () => refill(channels, (await get("radio", { limit: 1000 })).items.map(channel));
  const again = await keepFresh(load, signal, ({ type }) => /^(message|channel)/.test(type));
  // A transmission ends, and waits grow, with no event.
  const ticking = setInterval(() => (signal.aborted ? clearInterval(ticking) : again()), 1000);
}
