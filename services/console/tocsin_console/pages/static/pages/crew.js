// For a phone: a crew sees where it is sent, and sets its status with one touch.

import { get, post } from "../lib/api.js";
import { responderAsSeen, unitAsSeen } from "../lib/as-seen.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { foreignLanguage } from "../lib/languages.js";
import { answerAlerts, answersKnown } from "../lib/questions.js";
import { action, ask, badge, field, incidentLink, urgency } from "../lib/widgets.js";
import { journeyWords } from "./crew/journey.js";
import { correctionNotice } from "./crew/correction.js";
import { graverNotice } from "./crew/graver.js";
import { crewMap } from "./crew/map.js";
import { moveUpOrder } from "./crew/move-up.js";
import { addPremises, calloutHazards, calloutRemarks } from "./crew/premises.js";
import { joined, unitPath, words } from "./operations/controls.js";
import { isOfUnits, keepTicking } from "./operations/following.js";
import { OVERDUE, STATUSES, age, runClocks, statusOf, statusesFor } from "./operations/words.js";
import { positionSharing } from "./units/sharing.js";

function callout({ incident, commander, tasks, notes }, member) {
  const { id, summary, address, lat, lon, keywords, alarm_status } = incident;
  const own = tasks.filter((each) => [...each.units, ...each.responders].includes(member.id));
  const language = foreignLanguage(incident);
  return h("div.callout",
    h("div.row", alarm_status !== "actual" && badge(`DRILL: ${alarm_status}`, "caution"),
      urgency(incident.urgency), incidentLink(id), keywords.join(", ")),
    answerAlerts(incident),
    graverNotice(incident),
    calloutHazards(notes),
    correctionNotice(incident, member),
    h("div.address", address || (lat == null ? "Place not known" : `${lat.toFixed(5)}, ${lon.toFixed(5)}`)),
    h("div", summary),
    answersKnown(incident),
    language && h("div", badge(`Caller speaks ${language}`, "caution")),
    calloutRemarks(notes),
    h("div.faint", joined(commander && `${commander} is in charge`, own.map((each) => `Your task: ${each.name}`))));
}

export default async function crew(root, { me, signal }) {
  const cards = h("div.stack");
  const refusal = h("p.notice.danger", { role: "alert", hidden: true });
  const map = crewMap(signal);
  let state, again;
  const sharing = positionSharing(() => state?.units ?? [], signal);

  function touch(label, key, path, body, kind) {
    async function send() {
      refusal.hidden = true;
      button.setAttribute("aria-busy", "true");
      await post(path, body).catch((error) => {
        fill(refusal, h("strong", `“${label}” is not confirmed. `), error.message, " If in doubt, use the radio.");
        refusal.hidden = false;
      });
      button.removeAttribute("aria-busy");
      again();
    }
    const button = action(label, send, kind);
    button.dataset.key = `${key} ${label}`;
    return button;
  }

  function card(member, now, since, ...rest) {
    const at = state.callouts[member.incident];
    const asked = ["running", "overdue"].includes(at?.roll_call?.state) && at.roll_call.missing.includes(member.id);
    const answer = `incidents/${encodeURIComponent(member.incident)}/roll-call/answer`;
    return h("section.panel.stack", { "aria-label": member.id },
      h("h1", member.id, h("span", now), since && h("small.faint", age(since))),
      asked && touch("Answer the roll call: we are all here", member.incident, answer, { member: member.id }, "danger.answer"),
      at && callout(at, member), rest);
  }

  function unitCard(unit) {
    const offered = statusesFor(unit).filter((each) => !["dispatched", "released"].includes(each));
    function button(status) {
      const body = { status, incident: unit.incident, based_on: unitAsSeen(unit) };
      const path = `${unitPath(unit.id)}/status`;
      const withdraw = async () => ask(`Take ${unit.id} out of service?`, "Out of service",
        ({ why }) => post(path, { ...body, why }).finally(again), field("Reason (optional)", words("why")));
      const made = status === "out-of-service" ? action(STATUSES[status], withdraw) : touch(STATUSES[status], "", path, body);
      made.dataset.key = `${unit.id} ${unit.incident} ${status}`;
      made.setAttribute("aria-pressed", String(STATUSES[status] === statusOf(unit)));
      return made;
    }
    return card(unit, statusOf(unit), unit.status_at,
      journeyWords(state.journeys[unit.id]),
      unit.overdue && h("p.notice.danger", `⚠ Flagged as ${OVERDUE[unit.overdue]}: give your status.`),
      moveUpOrder(unit, touch),
      h("div.touches", offered.map(button)));
  }

  function ownCard(own) {
    const path = `responders/${encodeURIComponent(own.id)}/availability`;
    const now = own.incident ? joined(own.state, own.role) : own.available ? "Can be called out" : "Away";
    return card(own, now, own.incident && own.since, !own.incident &&
      touch(own.available ? "I am away" : "I can be called out", own.id, path, { available: !own.available, based_on: responderAsSeen(own) }));
  }

  async function load() {
    const fresh = await get("crew");
    await addPremises(fresh.callouts);
    state = fresh;
    const { units, responder } = state;
    sharing.hidden = !units.length;
    map.show(state);
    refill(cards, units.map(unitCard), responder && ownCard(responder), !units.length && !responder &&
      h("p.notice.caution", `Your seat, ${me.seat}, is no unit or responder in the roster. An administrator can set it.`));
  }

  await styles("crew");
  const matters = (event) => isOfUnits(event) || Object.hasOwn(state?.callouts ?? {}, event.incident);
  again = await keepTicking(load, signal, matters);
  fill(root, h("div.crew.stack", refusal, cards, map.element, sharing));
  runClocks(root, signal);
}
