// The protected sites near the incident, and the nearest free units.

import { h } from "../../../lib/dom.js";
import { badge, table } from "../../../lib/widgets.js";
import { joined } from "../../operations/controls.js";
import { RANKINGS } from "../../operations/rankings.js";
import { distance, positionOf } from "../../operations/words.js";
import { head, opener } from "./parts.js";
import { request } from "./units.js";

const away = ({ distance_m }) => h("span.figure", distance_m == null ? "not known" : distance(distance_m));

export function surroundings(page) {
  const { placed, radius_m, sites, units, ranked_with, guessed_place } = page.around;
  const site = (each) => [
    [h("b", each.name), " ", h("span.faint", joined(each.kind, each.address)), each.note && h("div", each.note)],
    away(each),
  ];
  const unit = (each) => [
    [h("strong", each.id), " ", h("span.faint", joined(each.type, each.agency)), " ",
      each.mutual_aid && [badge("mutual aid", "caution"), " "], each.beyond_limit && [badge("beyond the travel limit", "caution"), " "],
      each.stale && positionOf(each)],
    [away(each), each.travel && h("div.faint", each.travel)],
    h("div.row", opener(page, "Send", each.id, () => request(page, "units", { unit: each.id }))),
  ];
  return [
    head(page, "Surroundings"),
    placed
      ? table(["Protected site", "Away"], sites.map(site), `No protected site within ${distance(radius_m)}.`)
      : h("p.notice.caution", "The incident has no position, so what is near it is not known."),
    table([ranked_with === "nothing" ? "Free unit" : "Nearest free unit", "Away", ""], units.map(unit), "No unit is free."),
    units.length > 0 && h("p.faint", joined(RANKINGS[ranked_with], guessed_place && `to ${guessed_place}, which is a guess`)),
  ];
}
