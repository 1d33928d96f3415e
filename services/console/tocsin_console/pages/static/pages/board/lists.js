// The board's rows.

import { post } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { since } from "../../lib/times.js";
import { isDispatching, isDrill } from "../../lib/troubles.js";
import { action, badge, incidentLink, urgency } from "../../lib/widgets.js";

const drillMark = (incident) => isDrill(incident) && [badge(`DRILL: ${incident.alarm_status}`), " "];
const isFar = ({ flags }) => flags.some(({ code }) => code === "far-position");
const summaryOf = (incident) => incident.summary || incident.keywords.join(", ") || "No words";

function whereOf({ address, lat, lon }) {
  if (address) return address;
  return h("span.faint", lat == null ? "Not known" : `${lat.toFixed(4)}, ${lon.toFixed(4)}`);
}

const UNSPOKEN = { "silent-call": "Silent call", "abandoned-call": "Abandoned call" };
const callMarks = ({ flags }) =>
  flags.filter(({ code }) => Object.hasOwn(UNSPOKEN, code)).map(({ code }) => [badge(UNSPOKEN[code], "caution"), " "]);
const callersAddress = ({ address, caller_address: home }) =>
  home && home !== address && h("div", h("span.faint", "Caller's address: "), home);

function holders({ services, dispatchers }) {
  return services.map((service) =>
    h("div", dispatchers[service] ?? badge("nobody", "danger"), h("span.faint", ` ${service}`)),
  );
}

export function incidentRow(incident) {
  const { id, number, keywords, alarm_count: alarms, troubles } = incident;
  const notes = [keywords.join(", "), alarms > 1 && `${alarms} alarms`].filter(Boolean);
  const titles = [...new Set(troubles.map(({ title }) => title))];
  return [
    h("td.figure", String(number)),
    h("td", urgency(incident.urgency)),
    h(
      "td.what",
      drillMark(incident),
      callMarks(incident),
      titles.map((title) => [badge(`⚠ ${title}`, isDrill(incident) ? "" : "danger"), " "]),
      incidentLink(id, summaryOf(incident)),
      h("span.faint", ` ${notes.join(" · ")}`),
    ),
    h("td.where", isFar(incident) && [badge("⚠ far away", "caution"), " "], whereOf(incident), callersAddress(incident)),
    h("td.figure", holders(incident)),
    h("td.figure", since(incident.raised_at)),
  ];
}

export function attentionRow(incident, me) {
  function line({ id, kind, title, why }) {
    if (kind === "unplaced") {
      return h("div.trouble", h("span", badge(`⚠ ${title}`, "danger"), " ", why), isDispatching(me) && incidentLink(incident.id, "Place it"));
    }
    const seen = action("Seen", () => post("board/seen", { incident: incident.id, trouble: id }));
    seen.dataset.key = id;
    seen.setAttribute("aria-label", `Seen: ${title}, incident ${incident.number}`);
    return h("div.trouble", h("span", badge(`⚠ ${title}`, "danger"), " ", why), isDispatching(me) && seen);
  }
  return [
    h("td.figure", String(incident.number)),
    h("td", urgency(incident.urgency)),
    h("td.what", drillMark(incident), incidentLink(incident.id, summaryOf(incident)), incident.troubles.map(line)),
  ];
}
