// The board's list of what needs attention.

import { post } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { liveList } from "../../lib/list.js";
import { since } from "../../lib/times.js";
import { isDispatching, isDrill } from "../../lib/troubles.js";
import { action, ask, badge, field, incidentLink, urgency } from "../../lib/widgets.js";

/**
 * @typedef {{id: string, incident: string, kind: string, title: string, why: string, since: string,
 *   count: number, about: string[], urgent: boolean, drill: boolean, news: boolean, age?: string,
 *   seen_by: string | null, sounded_at: string | null, for_supervisor: boolean}} Need
 * @typedef {{id: string, number: number, urgency: number, status: string, alarm_status: string,
 *   summary: string, keywords: string[], troubles: Need[]}} Incident
 * @typedef {{id: string, incident?: Incident, seat?: string, needs: Need[]}} Row
 * @typedef {{incidents: Incident[], other_needs: Need[], stale: string | null,
 *   dispatchers: {id: string, on_duty: boolean}[]}} Board
 * @typedef {{role: string, seat: string}} Me
 */

// The board is fetched every 5 s, so one that is older than this has stopped coming.
const TRUSTED_MS = 15_000;
const CALM = "Nothing needs attention.";
const UNKNOWN = "⚠ What needs attention is not known: this page is out of date.";

/** @param {Need} need @param {string} role */
function reached({ incident }, role) {
  /** @param {{how: string}} typed */
  const send = ({ how }) => post("attention/reached", { incident, role, how });
  const how = () => field("Whom, and how", h("input", { name: "how", required: true, maxlength: 500 }));
  return action(`I reached ${role}`, async () => ask(`Reached ${role}`, "Record it", send, how()));
}

/** @param {string} id */
const incidentPath = (id) => `incidents/${encodeURIComponent(id)}`;

/** @param {Need} need @param {string} seat */
function takeOver({ incident, about }, seat) {
  async function take() {
    for (const holder of new Set(about)) await post(`${incidentPath(incident)}/transfer/colleague`, { to: seat, holder });
  }
  return seat && !about.includes(seat) && action("Take it", take);
}

/**
 * What ends a need, by its kind. `seat` is the viewer's own if that is on duty, or else empty.
 * @type {Record<string, (need: Need, seat: string) => unknown>}
 */
const REMEDIES = {
  "call-neighbour": ({ incident }) => incidentLink(incident, "Record the answer"),
  "call-unit": () => h("a", { href: "#/units" }, "Units"),
  "needs-units": ({ incident }) => incidentLink(incident, "Send units"),
  "nobody-reached": (need) => need.about.map((role) => reached(need, role)),
  "not-accepted": ({ incident, about }, seat) => about.includes(seat) && action("Accept", () => post(`${incidentPath(incident)}/accept`)),
  "possible-duplicate": ({ incident, about: [of] }) =>
    action("Not a duplicate", () => post(`${incidentPath(incident)}/not-a-duplicate`, { of })),
  "rejected-alarm": () => h("a", { href: "#/dead-letters" }, "Read it"),
  unattended: takeOver,
  unplaced: ({ incident }) => incidentLink(incident, "Place it"),
  untyped: ({ incident }) => incidentLink(incident, "Type it"),
};

/** @param {Need} need @param {number} [number] */
function seenButton({ id, incident, title, news }, number) {
  const verb = news ? "Acknowledge" : "Seen";
  const button = action(verb, () => post("board/seen", { incident, trouble: id }));
  button.dataset.key = id;
  button.title = news ? "This is news. Acknowledging it ends it for everyone." : "Silences it. It stays until it is dealt with.";
  button.setAttribute("aria-label", `${verb}: ${title}${number ? `, incident ${number}` : ""}`);
  return button;
}

/** @param {Need} need @param {number | undefined} number @param {Me} me @param {string} seat */
function line(need, number, me, seat) {
  const { title, why, count, age, drill, seen_by: seenBy, sounded_at: sounded } = need;
  const silenced = Boolean(seenBy) && !sounded;
  const notes = [`for ${age}`, need.news && "news, until acknowledged", seenBy && `seen by ${seenBy}`];
  return h("div.trouble",
    h("span",
      badge(`⚠ ${title}${count > 1 ? ` × ${count.toLocaleString("en")}` : ""}`, drill ? "" : silenced ? "caution" : "danger"), " ",
      need.for_supervisor && [badge("For the supervisor", "danger"), " "],
      why, h("span.faint", ` ${notes.filter(Boolean).join(" · ")}`)),
    isDispatching(me) && h("span.remedies", REMEDIES[need.kind]?.(need, seat), !silenced && seenButton(need, number)));
}

/** @param {Row} row @param {Me} me */
function cells({ incident, needs, seat = "" }, me) {
  const lines = needs.map((each) => line(each, incident?.number, me, seat));
  if (!incident) return [h("td.figure", "–"), h("td"), h("td.what", lines)];
  return [
    h("td.figure", String(incident.number)),
    h("td", urgency(incident.urgency)),
    h("td.what",
      isDrill(incident) && [badge(`DRILL: ${incident.alarm_status}`), " "],
      incident.status !== "open" && [badge(incident.status), " "],
      incidentLink(incident.id, incident.summary || incident.keywords.join(", ") || "No words"), lines),
  ];
}

/** @param {Row} row */
const rank = ({ needs: [first] }) => (first.drill ? 2 : Number(!first.urgent));

/**
 * It says that nothing needs attention only while it knows so.
 * @param {Me} me @param {AbortSignal} signal
 */
export function attentionPanel(me, signal) {
  const list = liveList("Needs attention", [], (/** @type {Row} */ each) => cells(each, me));
  const warning = h("p.notice.danger", { hidden: true }, UNKNOWN);
  list.element.classList.add("attention");
  list.element.append(warning);
  const banner = /** @type {HTMLElement} */ (document.getElementById("connection"));
  /** @type {Board | undefined} */
  let board;
  let [most, shownAt, failed] = [0, 0, false];

  function draw() {
    if (!board) return;
    const aged = (/** @type {Need[]} */ needs) => needs.map((each) => ({ ...each, age: since(each.since) }));
    const seat = board.dispatchers.find((each) => each.id === me.seat && each.on_duty)?.id;
    const rows = [
      ...board.other_needs.map((need) => ({ id: `other ${need.id}`, needs: aged([need]) })),
      ...board.incidents.filter((each) => each.troubles.length).map((incident) => ({ id: incident.id, incident, seat, needs: aged(incident.troubles) })),
    ].sort((a, b) => rank(a) - rank(b));
    const doubted = failed || board.stale || !banner.hidden || Date.now() - shownAt > TRUSTED_MS;
    warning.hidden = !doubted;
    list.show(rows, doubted ? "" : CALM, most);
  }

  const watching = new MutationObserver(draw);
  watching.observe(banner, { attributeFilter: ["hidden"] });
  const ticking = setInterval(draw, TRUSTED_MS / 3);
  signal.addEventListener("abort", () => {
    watching.disconnect();
    clearInterval(ticking);
  });
  return {
    element: list.element,
    /** @param {Board} latest @param {number} rows */
    show(latest, rows) {
      if (latest !== board) [shownAt, failed] = [Date.now(), false];
      [board, most] = [latest, rows];
      draw();
    },
    doubt() {
      failed = true;
      draw();
    },
  };
}
