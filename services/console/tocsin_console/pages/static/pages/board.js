// What needs attention, my incidents and all open ones, the map, and who is on duty.

import { get } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { liveList } from "../lib/list.js";
import { makeMap } from "../lib/map.js";
import { readerNotice } from "../lib/second-reader.js";
import { followBoard } from "../lib/troubles.js";
import { attentionPanel } from "./board/attention.js";
import { incidentRow } from "./board/lists.js";
import { roster } from "./board/roster.js";
import { surgeNotices } from "./board/surges.js";
import { waitingLine } from "./board/waiting.js";
import { everything, keepTicking } from "./operations/following.js";

// Drawn before all the rest, so that a long board shows at once.
const FIRST_SCREEN = 30;
const HEADINGS = ["No.", "Urgency", "Incident", "Where", "With", "Age"];

function fits(incident, words) {
  const { number, summary, address, keywords, services, dispatchers } = incident;
  const text = [number, summary, address, keywords, services, Object.values(dispatchers)].join(" ");
  return words.every((word) => text.toLowerCase().includes(word));
}

function leftOut({ incidents, open, found, troubled }, answer) {
  const unseen = troubled - incidents.filter((each) => each.troubles.some(({ drill }) => !drill)).length;
  return [
    `${open} incidents are open, and ${found - incidents.length} are not shown`,
    unseen > 0 && `, of which ${unseen} need attention`,
    ". The filter searches them all.",
    answer?.found > answer?.incidents.length && ` ${answer.found} fit it: add a word.`,
  ];
}

// A hidden tab is never painted.
const painted = () =>
  new Promise((done) => {
    requestAnimationFrame(() => setTimeout(done));
    setTimeout(done, 500);
  });

export default async function board(root, { me, signal }) {
  const attention = attentionPanel(me, signal);
  const mine = liveList("My incidents", HEADINGS, incidentRow);
  const search = h("input", { type: "search", "aria-label": "Filter", placeholder: "Filter", maxlength: 200, oninput });
  const all = liveList("All open incidents", HEADINGS, incidentRow, search);
  const more = h("p.notice.caution", { hidden: true });
  const reader = h("div", { "aria-label": "Second reader", role: "note" });
  const seats = h("section.panel", { "aria-label": "Dispatchers" });
  const ground = h("div", { role: "region", "aria-label": "Map" });
  const unplaced = h("p.faint");
  mine.element.classList.add("mine");
  all.element.classList.add("all");
  let state, sought, map, again;
  let most = FIRST_SCREEN;
  const isCut = () => state.found > state.incidents.length;

  function oninput() {
    draw();
    if (search.value.trim()) again();
  }

  // Only the server finds what a cut board leaves out, and other spellings of an address.
  async function load() {
    [state] = await Promise.all([get("board"), styled]).catch((error) => {
      attention.doubt();
      throw error;
    });
    const q = search.value.trim();
    sought = q ? { q, ...(await get("board", { q })) } : null;
    draw();
  }

  function draw() {
    const { incidents, dispatchers } = state;
    const words = search.value.toLowerCase().split(/\s+/);
    const answer = sought?.q === search.value.trim() ? sought : null;
    const found = answer?.incidents ?? incidents.filter((each) => fits(each, words));
    const none = search.value.trim() && !answer ? "Searching…" : "No open incident fits the filter.";
    const own = incidents.filter((each) => Object.values(each.dispatchers).includes(me.seat));
    attention.show(state, most);
    mine.show(own, "You hold no incident.", most);
    mine.element.hidden = !own.length && !dispatchers.some(({ id }) => id === me.seat);
    all.show(found, incidents.length ? none : "No incident is open.", most);
    fill(more, leftOut(state, answer)).hidden = !isCut();
    refill(reader, readerNotice(state.second_reader)).hidden = state.second_reader.state === "reading";
    refill(seats, h("h2", "Dispatchers"), roster(dispatchers, me));
    const lost = found.filter((each) => each.lat == null).length;
    fill(unplaced, lost > 0 && `${lost} without a position, and so not on the map.`);
    if (most > FIRST_SCREEN) map?.show(found);
  }

  const styled = styles("board");
  const mapped = makeMap(ground, signal).then(
    (made) => (map = made),
    (error) => void fill(ground, h("p.notice.caution", `No map: ${error.message}`)),
  );
  again = await followBoard(load, signal);
  const lists = h("div.stack", more, reader, surgeNotices(signal), attention.element, waitingLine(me, signal), mine.element, all.element);
  fill(root, h("div.board", lists, h("div.side", h("div.chart", ground, unplaced), seats)));
  await Promise.all([mapped, painted()]);
  most = Infinity;
  draw();
  // The board works without its units.
  const showUnits = async () => map?.showUnits(await everything("units"));
  keepTicking(showUnits, signal).catch((error) => fill(unplaced, `No units on the map: ${error.message}`));
}
