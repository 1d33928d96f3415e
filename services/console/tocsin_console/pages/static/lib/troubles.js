// Counts what needs attention in the top bar and sounds it, on whichever page is open.

import { get } from "./api.js";
import { fill, h } from "./dom.js";
import { keepFresh, listen } from "./live.js";
import { play, prepareSound, soundButton } from "./sound.js";

const CHATTER = /^(channel\.|record\.|directory\.|message\.(logged|queued|sent|raised|repeated))/;
const SUPERVISORS = ["supervisor", "administrator"];
// Many needs arise from time passing, which no event tells of.
const TICK_MS = 5000;
const count = h("a.badge.danger", { href: "#/board", hidden: true });
const unsettled = h("a.badge.danger", { href: "#/negotiations", hidden: true });
const unapproved = h("a.badge.danger", { href: "#/warn", hidden: true });
const stuck = h("a.badge.danger", { href: "#/warn", hidden: true });
let watch = new AbortController();

export const troubleBar = h("span.row");
export const isDispatching = ({ role }) => !["responder", "call-taker"].includes(role);
export const isDrill = ({ alarm_status = "actual" }) => alarm_status !== "actual";

/** `keepFresh` for what the board's route gives. */
export async function followBoard(load, signal) {
  const again = await keepFresh(load, signal, ({ type }) => !CHATTER.test(type));
  const ticking = setInterval(() => (signal.aborted ? clearInterval(ticking) : again()), TICK_MS);
  return again;
}

function startWatching({ detail: { me } }) {
  watch.abort();
  const { signal } = (watch = new AbortController());
  count.hidden = unsettled.hidden = unapproved.hidden = stuck.hidden = true;
  fill(troubleBar, isDispatching(me) && [unapproved, stuck, unsettled, count, soundButton]);
  if (!isDispatching(me)) return;
  prepareSound();
  let sounded = new Set();

  async function load() {
    const list = await get("attention").catch((error) => {
      if (!signal.aborted) Object.assign(count, { hidden: false, textContent: "⚠ Needs not known" });
      throw error;
    });
    if (signal.aborted) return;
    const due = list.items.filter((each) => each.sounded_at).map((each) => `${each.incident} ${each.id} ${each.sounded_at}`);
    const supervising = SUPERVISORS.includes(me.role);
    const raised = supervising ? list.items.filter((each) => each.for_supervisor) : [];
    due.push(...raised.map((each) => `${each.incident} ${each.id} raised`));
    if (due.some((each) => !sounded.has(each))) play("trouble");
    sounded = new Set(due);
    count.hidden = !list.total;
    count.textContent = `⚠ ${list.total} to look at${raised.length ? `, ${list.for_supervisor} for you` : ""}`;
  }

  async function countNegotiations() {
    const { items, next } = await get("negotiations", { drills: false });
    if (signal.aborted) return;
    const open = items.filter(({ state }) => state === "open").length;
    unsettled.hidden = !items.length;
    unsettled.className = `badge ${open ? "danger" : "caution"}`;
    const more = next && (!open || open === items.length) ? "+" : "";
    unsettled.textContent = open ? `⚠ ${open}${more} to settle` : `${items.length}${more} waiting for units`;
  }

  let drafts = new Set();
  async function countDrafts() {
    const all = await get("bulletins", { limit: 500 });
    if (signal.aborted) return;
    const items = all.items.filter(({ status }) => status === "actual");
    const waiting = items.filter((each) => each.draft);
    const outdated = items.filter((each) => each.prompt && !each.draft);
    const isNews = ({ draft }) => !drafts.has(draft.fingerprint) && !draft.writers.includes(me.name);
    if (waiting.some(isNews)) play("trouble");
    drafts = new Set(waiting.map(({ draft }) => draft.fingerprint));
    unapproved.hidden = !waiting.length && !outdated.length;
    unapproved.textContent = waiting.length ? `⚠ ${waiting.length} to approve` : `⚠ ${outdated.length} outdated`;
  }

  // No event tells of counts, so they are fetched by the clock while there is a danger.
  let endangered = false;
  async function countStuck() {
    const [{ dangers }, { items }] = await Promise.all([get("people/counts"), get("dangers")]);
    if (signal.aborted) return;
    const drills = new Set(items.filter(isDrill).map(({ id }) => id));
    const real = Object.keys(dangers).filter((id) => !drills.has(id));
    endangered = items.length > drills.size;
    const inZones = (zones) => Object.values(zones).reduce((sum, zone) => sum + zone.stuck, 0);
    const most = endangered ? Math.max(0, ...real.map((id) => inZones(dangers[id]))) : 0;
    stuck.hidden = !most;
    stuck.textContent = `⚠ ${most}${real.length > 1 ? "+" : ""} stuck`;
  }

  // A first load that fails must not end the watch, so the one that counts is the second.
  let begun = false;
  Promise.all([
    followBoard(async () => begun && load(), signal),
    keepFresh(async () => begun && countNegotiations(), signal, ({ type }) => type.startsWith("negotiation.")),
    keepFresh(async () => begun && countDrafts(), signal, ({ type }) => type.startsWith("bulletin.")),
    keepFresh(async () => begun && countStuck(), signal, ({ type }) => type.startsWith("danger.")),
  ]).then((watches) => {
    begun = true;
    watches.forEach((again) => again());
    const ticking = setInterval(() => (signal.aborted ? clearInterval(ticking) : endangered && watches.at(-1)()), TICK_MS);
  });
  listen((event) => {
    if (event?.type === "incident.assigned" && event.dispatcher === me.seat && !isDrill(event)) play("assigned");
  }, signal);
}

addEventListener("entered", startWatching);
addEventListener("signedout", () => watch.abort());
