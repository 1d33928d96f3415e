// The board's lists. A row that has not changed is left alone, and with it a click or the focus.

import { post } from "../../lib/api.js";
import { fill, h, refill } from "../../lib/dom.js";
import { since } from "../../lib/times.js";
import { isDispatching, isDrill } from "../../lib/troubles.js";
import { action, badge, incidentLink, urgency } from "../../lib/widgets.js";

const drillMark = (incident) => isDrill(incident) && [badge(`DRILL: ${incident.alarm_status}`), " "];
const summaryOf = (incident) => incident.summary || incident.keywords.join(", ") || "No words";

function whereOf({ address, lat, lon }) {
  if (address) return address;
  return h("span.faint", lat == null ? "Not known" : `${lat.toFixed(4)}, ${lon.toFixed(4)}`);
}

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
      titles.map((title) => [badge(`⚠ ${title}`, "danger"), " "]),
      incidentLink(id, summaryOf(incident)),
      h("span.faint", ` ${notes.join(" · ")}`),
    ),
    h("td.where", whereOf(incident)),
    h("td.figure", holders(incident)),
    h("td.figure", since(incident.raised_at)),
  ];
}

export function attentionRow(incident, me) {
  function line({ id, title, why }) {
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

/** A panel with a table. `cellsOf(incident)` gives a row's cells. */
export function liveList(title, headings, cellsOf, ...tools) {
  const [heading, body, empty] = [h("h2"), h("tbody"), h("p.faint")];
  const head = h("thead", h("tr", headings.map((each) => h("th", { scope: "col" }, each))));
  const table = h("div.rows", h("table", headings.length > 0 && head, body));
  const element = h("section.panel", { "aria-label": title }, h("div.row", heading, tools), table, empty);
  let rows = new Map();

  function show(all, emptyText, most = Infinity) {
    const incidents = all.slice(0, most);
    fill(heading, `${title} (${all.length})`);
    fill(empty, emptyText).hidden = incidents.length > 0;
    table.hidden = !incidents.length;
    const before = rows;
    rows = new Map(incidents.map(({ id }) => [id, before.get(id) ?? { tr: h("tr") }]));
    before.forEach(({ tr }, id) => rows.has(id) || tr.remove());
    let next = body.firstChild;
    for (const incident of incidents) {
      const row = rows.get(incident.id);
      const state = JSON.stringify(incident) + since(incident.raised_at);
      if (row.state !== state) (row.state ? refill : fill)(row.tr, cellsOf(incident));
      row.state = state;
      if (row.tr === next) next = next.nextSibling;
      else body.insertBefore(row.tr, next);
    }
  }
  return { element, show };
}
