// The places where people can take refuge, those that are not open first.

import { post } from "../../lib/api.js";
import { asSeen } from "../../lib/as-seen.js";
import { h } from "../../lib/dom.js";
import { liveList } from "../../lib/list.js";
import { ask, badge, field } from "../../lib/widgets.js";
import { joined, pick, rowAction, words } from "../operations/controls.js";
import { everything } from "../operations/following.js";
import { pathOf } from "./words.js";

const MOST = 50;
const isOpen = ({ status }) => status === "open";

export function setPlaceStatus(place) {
  const statuses = [["open"], ["lost"], ["destroyed"]];
  const based_on = asSeen("place", place.id, place, ["status"]);
  ask(`Status of ${place.name}`, "Set status", (values) => post(`${pathOf("places", place.id)}/status`, { ...values, based_on }),
    field("Status", pick("status", statuses, { chosen: isOpen(place) ? "lost" : "open" })),
    field("Reason (optional)", words("why")),
    h("p.faint", "Those who were sent to a place that is not open are sent elsewhere."));
}

export function placesPart(page) {
  const row = (place) => [
    h("td", h("strong", place.name), " ", h("span.faint", joined(place.kind.replaceAll("_", " "), place.locality))),
    h("td", badge(place.status, isOpen(place) ? "good" : "danger")),
    h("td.buttons",
      rowAction("Show", place.name, async () => page.chart?.pointAt(place), place.id),
      rowAction("Set status", place.name, async () => setPlaceStatus(place), place.id)),
  ];
  const search = h("input", { type: "search", "aria-label": "Filter", placeholder: "Filter", oninput: draw });
  const list = liveList("Places", [], row, search);
  const more = h("p.faint", { hidden: true }, `The first ${MOST} are listed. The filter searches them all.`);
  list.element.append(more);

  function draw() {
    const wanted = search.value.toLowerCase().split(/\s+/);
    const fits = ({ name, kind, locality, status }) =>
      wanted.every((word) => [name, kind, locality, status].join(" ").toLowerCase().includes(word));
    const found = [...page.places.values()].filter(fits).sort((a, b) => isOpen(a) - isOpen(b));
    list.show(found, page.places.size ? "No place fits the filter." : "No place is known, so nobody can be sent to one.", MOST);
    more.hidden = found.length <= MOST;
  }

  async function load() {
    page.places = new Map((await everything("places")).map((each) => [each.id, each]));
    draw();
    page.chart?.showPlaces();
  }
  return { element: list.element, load };
}
