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
import { destinationField } from "./operations/destination.js";
import { OVERDUE, OWN_STATUSES, STATUSES, WITH_A_PATIENT, age, destinationOf, progressOf, runClocks, statusOf, statusesFor } from "./operations/words.js";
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

function notice({ what, reason, at }) {
  return h("p.notice.caution", { role: "note" }, h("strong", `${what}.`), reason && ` Reason: ${reason}`,
    h("span.faint", " (", age(at), " ago)"));
}

function trip(unit) {
  return WITH_A_PATIENT.includes(unit.status) && h("div.callout",
    h("div", "Patient from ", incidentLink(unit.incident ?? unit.transport_for)),
    h("div.address", destinationOf(unit) ? `To ${destinationOf(unit)}` : "No hospital is recorded: touch Transporting"));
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
    const answer = (incident) => touch("Answer the roll call: we are all here", incident,
      `incidents/${encodeURIComponent(incident)}/roll-call/answer`, { member: member.id }, "danger.answer");
    return h("section.panel.stack", { "aria-label": member.id },
      h("h1", member.id, h("span", now), since && h("small.faint", age(since))),
      state.roll_calls[member.id].map(answer),
      member.notice && !state.units.some((unit) => unit !== member && unit.notice?.at === member.notice.at) && notice(member.notice),
      trip(member),
      at && callout(at, member), rest);
  }

  function unitCard(unit) {
    const offered = statusesFor(unit).filter((each) => !["dispatched", "released"].includes(each));
    function button(status) {
      const body = { status, incident: unit.incident, based_on: unitAsSeen(unit) };
      const path = `${unitPath(unit.id)}/status`;
      const withdraw = async () => ask(`Take ${unit.id} out of service?`, "Out of service",
        ({ why }) => post(path, { ...body, why }).finally(again), field("Reason (optional)", words("why")));
      async function transport() {
        const hospital = await destinationField(destinationOf(unit));
        ask(`Where is ${unit.id} taking the patient?`, "Transporting",
          () => post(path, { ...body, destination: hospital.value() }).finally(again), hospital.element);
      }
      const dialog = { "out-of-service": withdraw, transporting: transport }[status];
      const made = dialog ? action(STATUSES[status], dialog) : touch(STATUSES[status], "", path, body);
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
    const alone = own.incident && !own.aboard;
    const sent = alone ? STATUSES[progressOf(own)] : own.aboard && `With ${own.aboard}`;
    const now = sent ? joined(sent, own.role) : own.available ? "Can be called out" : "Away";
    function button(status) {
      const body = { status, incident: own.incident, based_on: responderAsSeen(own) };
      const made = touch(STATUSES[status], `${own.id} ${own.incident}`, `responders/${encodeURIComponent(own.id)}/status`, body);
      made.setAttribute("aria-pressed", String(status === progressOf(own)));
      return made;
    }
    return card(own, now, sent && own.since, alone && h("div.touches", OWN_STATUSES.map(button)), !sent &&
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
  const matters = (event) => isOfUnits(event) || event.type === "roll-call.changed" || Object.hasOwn(state?.callouts ?? {}, event.incident);
  again = await keepTicking(load, signal, matters);
  fill(root, h("div.crew.stack", refusal, cards, map.element, sharing));
  runClocks(root, signal);
}
