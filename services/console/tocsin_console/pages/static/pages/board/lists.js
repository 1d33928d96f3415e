// The board's rows.

import { h } from "../../lib/dom.js";
import { since } from "../../lib/times.js";
import { isDrill } from "../../lib/troubles.js";
import { badge, incidentLink, urgency } from "../../lib/widgets.js";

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
