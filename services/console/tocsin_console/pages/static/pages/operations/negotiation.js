// One negotiation: its cause, and a button for each way out.

import { post } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { action, badge, incidentLink, notify, table, urgency } from "../../lib/widgets.js";
import { KINDS, age } from "./words.js";

export const isOver = ({ state }) => ["settled", "lapsed"].includes(state);

function wayOut(negotiation, way, best, refresh) {
  async function choose() {
    const path = `negotiations/${encodeURIComponent(negotiation.id)}/choose`;
    await post(path, { way_out: way.id }).finally(refresh);
    notify(`Chosen: ${way.label}`);
  }
  const button = action(way.label, choose, best ? "primary" : "");
  button.dataset.key = `${negotiation.id} ${way.id}`;
  return button;
}

/** `named` adds its incident, for a list of several incidents' negotiations. */
export function negotiationCard(negotiation, refresh, named = false) {
  const { number, kind, state, incident, cause, asked_by, opened_at, ways_out } = negotiation;
  const open = state === "open";
  const ways = ways_out.filter((way) => open || way.action !== "wait");
  const place = ways_out.find((way) => way.action === "wait")?.place;
  return h(`article.negotiation.${state}`, { "aria-label": `Negotiation ${number}` },
    h("div.row",
      open ? badge("⚠ needs a choice", "danger") : badge(place ? `waiting, no. ${place}${place > 20 ? "+" : ""} in line` : "waiting", "caution"),
      h("strong", KINDS[kind] ?? kind),
      named && [incidentLink(incident), urgency(negotiation.urgency)],
      h("span.faint", `no. ${number}`, asked_by && `, asked by ${asked_by}`, ", ", age(opened_at), " ago")),
    h("p", cause),
    h("div.ways", ways.map((way, n) => wayOut(negotiation, way, open && n === 0, refresh))));
}

export function outcomes(negotiations, named = false) {
  const row = (each) => [
    h("span.figure", clock(each.ended_at ?? each.opened_at)),
    [named && [incidentLink(each.incident), " "], h("strong", KINDS[each.kind]), h("div.faint", each.cause)],
    [each.state === "lapsed" && [badge("lapsed"), " "], each.outcome ?? each.chosen?.label],
    each.chosen_by,
  ];
  return table(["Ended", "Cause", "Outcome", "Chosen by"], negotiations.map(row), "None yet.");
}
