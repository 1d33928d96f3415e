// What became of the calls just sent. One that is not yet in good hands stays in view.

import { get } from "../../lib/api.js";
import { h, refill } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { incidentLink } from "../../lib/widgets.js";

const SLOW_MS = 10_000;
const KEPT = 10;

function line({ at, outcome }) {
  const { state = "pending", incident, dispatchers, reason, changed } = outcome ?? {};
  const say = (tone, ...words) => h(`p.notice.${tone}`, `Call sent ${clock(at)}: `, words);
  if (state === "rejected") return say("danger", `⚠ rejected (${reason}). Tell a dispatcher now.`);
  if (state === "pending") {
    if (Date.now() - at < SLOW_MS) return say("", "stored, and on its way…");
    return say("danger", "⚠ stored, but it has no incident yet. Tell a dispatcher now.");
  }
  const held = Object.entries(dispatchers).map(([service, who]) =>
    who ? `${service} with ${who}` : `⚠ no dispatcher yet for ${service}`);
  const unchosen = incident.alarm_count === 1 && incident.flags.find(({ code }) => code === "choice-failed");
  return say(
    state === "waiting" || changed || unchosen ? "caution" : "good",
    incident.alarm_status !== "actual" && "drill ",
    incident.alarm_count > 1 ? `one of ${incident.alarm_count} alarms in incident ` : "incident ",
    incidentLink(incident.id),
    `, ${held.join(", ") || incident.status}.`,
    unchosen && ` ⚠ ${unchosen.detail}.`,
    changed && " ⚠ Your first send had arrived. Later changes are only on its timeline: pass them on.",
  );
}

export function sentCalls(key, signal) {
  const element = h("div.stack.sent", { role: "status", "aria-label": "Last call" });
  let calls = JSON.parse(sessionStorage.getItem(key) ?? "[]");
  let timer;
  const isDone = (call) => call.outcome?.state === "handled";

  async function follow() {
    clearTimeout(timer);
    if (signal.aborted) return;
    const watched = calls.filter((call) => !isDone(call) || Date.now() - call.at < SLOW_MS);
    draw();
    for (const call of watched) {
      const { id, source } = call;
      call.outcome = await get(`calls/${id}`, { source }).catch(() => call.outcome);
    }
    if (signal.aborted) return;
    draw();
    clearTimeout(timer);
    if (watched.length) timer = setTimeout(follow, Date.now() - calls[0].at < SLOW_MS ? 300 : 1000);
  }

  function draw() {
    calls = calls.filter((call, n) => n === 0 || !isDone(call)).slice(0, KEPT);
    sessionStorage.setItem(key, JSON.stringify(calls.map(({ id, source, at }) => ({ id, source, at }))));
    refill(element, calls.map(line)).hidden = !calls.length;
  }

  function add(call) {
    calls.unshift({ ...call, at: Date.now() });
    draw();
    follow();
  }

  follow();
  return { element, add };
}
