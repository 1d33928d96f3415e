// The incident's alarms, each as it was reported.

import { incidentAsSeen } from "../../lib/as-seen.js";
import { fill, h, refill } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { action, ask, badge, panel } from "../../lib/widgets.js";
import { command, reason } from "./commands.js";
import { spaced } from "./facts.js";
import { paged } from "./paging.js";

function attachment({ description, mime_type, kind, url, reference }) {
  const name = description ?? mime_type ?? "Attachment";
  const shown = (media) => h("figure", media, h("figcaption.faint", name));
  const outside = { href: url, target: "_blank", rel: "noopener noreferrer" };
  switch (kind) {
    case "audio": return shown(h("audio", { src: url, controls: true, "aria-label": name }));
    case "picture": return shown(h("a", outside, h("img", { src: url, alt: name })));
    case "file": return h("div", h("a", { href: url, download: true }, `Download ${name}`));
    case "link": return h("div", h("a", outside, `${name} ↗`), " ", h("span.faint", url));
    default: return h("div", name, " ", h("span.faint", reference));
  }
}

function split(page, alarm) {
  const based_on = incidentAsSeen(page.incident);
  async function submit({ why }) {
    const { result } = await command(page, "split", { alarm: alarm.key, why, based_on },
      "The alarm now has an incident of its own.");
    location.hash = `#/incidents/${encodeURIComponent(result.incident)}`;
  }
  ask("Split this alarm out", "Split", submit,
    h("p", "It gets an incident of its own, and does not merge back. If it is all that a merged incident brought, that merge is undone."),
    h("p.words", alarm.text ?? alarm.type), reason());
}

function card(page, alarm) {
  const { status, alarm_count } = page.incident;
  const { name, phone, address, sex, age } = alarm.caller ?? {};
  const line = (label, ...values) => {
    const given = values.filter((each) => each != null && each !== false);
    return given.length > 0 && h("div", h("span.faint", `${label} `), given.join(" · "));
  };
  return h("article",
    h("div.row",
      h("span.figure", clock(alarm.at)), badge(spaced(alarm.source)),
      h("span.faint.grow", alarm.id),
      page.dispatches && status === "open" && alarm_count > 1 &&
        action("Split out", async () => split(page, alarm), "small")),
    alarm.type && h("strong", alarm.type),
    alarm.text && h("p.words", alarm.text),
    line("Caller", name, phone, address, sex, age != null && `age ${age}`),
    line("Place", alarm.address, alarm.lat != null && `${alarm.lat}, ${alarm.lon}`),
    line("Casualties", alarm.casualties),
    line("Extent", alarm.extent),
    line("Device", alarm.device),
    line("Instruction", alarm.alert?.instruction),
    alarm.flags.map((flag) => h("div", badge(spaced(flag.code), "caution"), ` ${flag.detail}`)),
    alarm.attachments.map(attachment));
}

export function alarmsPart(page) {
  const [list, rest] = [h("div.alarms"), h("div")];
  const fetchAlarms = paged(page, "alarms", 20, "Show more alarms");
  async function load() {
    const [alarms, more] = await fetchAlarms();
    const count = page.incident.held_by ? 0 : page.incident.alarm_count;
    // An alarm's words come by another topic than its incident, and no event tells of them.
    if (!more && alarms.length < count) setTimeout(() => page.refresh(), 700);
    // A card that is unchanged stays in place, so that its recording plays on.
    alarms.forEach((alarm, n) => {
      const [fresh, old] = [card(page, alarm), list.children[n]];
      fresh.dataset.alarm = alarm.key;
      if (!old) list.append(fresh);
      else if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
    });
    [...list.children].slice(alarms.length).forEach((each) => each.remove());
    fill(element.firstChild, `Alarms (${count})`);
    refill(rest, more);
  }
  const element = panel("Alarms", list, rest);
  return { element, load };
}
