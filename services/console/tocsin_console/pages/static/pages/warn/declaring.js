// The dialogs that declare, change and end a danger.

import { post } from "../../lib/api.js";
import { asSeen } from "../../lib/as-seen.js";
import { h, styles } from "../../lib/dom.js";
import { ask, field, notify } from "../../lib/widgets.js";
import { pick, words } from "../operations/controls.js";
import { TYPES, ZONES, dangerName, number, numberIn, pathOf } from "./words.js";

const NUMBERS = ["lat", "lon", "direction_deg", "speed_kmh"];
const single = (values) => values.map((each) => [each]);
const across = (...fields) => h("div.across", fields);

/** `none` names what stands in for a type and a position that are left blank. */
function fields({ name, danger = {} }, none) {
  const place = { required: !none && !danger.id, placeholder: none };
  return [
    across(
      field("Type", pick("type", single(TYPES), { chosen: danger.type, none })),
      field("Status", pick("status", single(["starting", "occurring"]), { chosen: danger.status ?? "occurring" }))),
    field("Name (optional)", h("input", { name: "name", maxlength: 200, value: name, autocomplete: "off" })),
    across(
      field("Latitude", number("lat", -90, 90, danger.lat, place)),
      field("Longitude", number("lon", -180, 180, danger.lon, place))),
    across(ZONES.map((zone) => field(`Reach of ${zone} (m)`,
      number(zone, 0, 2e6, danger.zones_m?.[zone], { placeholder: danger.id ? "none" : "usual" })))),
    across(
      field("Heading (° from north)", number("direction_deg", 0, 360, danger.direction_deg)),
      field("Speed (km/h)", number("speed_kmh", 0, 1000, danger.speed_kmh ?? 0, { required: true }))),
  ];
}

function details(values) {
  const reaches = ZONES.filter((zone) => values[zone] !== "").map((zone) => [zone, Number(values[zone])]);
  return {
    name: values.name,
    type: values.type || undefined,
    status: values.status,
    zones_m: reaches.length ? Object.fromEntries(reaches) : undefined,
    ...Object.fromEntries(NUMBERS.map((name) => [name, numberIn(values[name])])),
  };
}

/** At `lat` and `lon`, or from an `incident`. */
export async function declareDanger({ lat, lon, incident } = {}) {
  await styles("warn");
  async function submit(values) {
    const body = { ...details(values), incident: incident?.id, alarm_status: values.drill };
    const { result } = await post("dangers", body);
    notify(`${result.danger} is declared.`);
    if (incident) location.hash = `#/warn/${encodeURIComponent(result.danger)}`;
  }
  const isDrill = incident && incident.alarm_status !== "actual";
  ask(incident ? `Declare a danger from ${incident.id}` : "Declare a danger", "Declare and warn", submit,
    fields({ danger: { lat, lon } }, incident && "As the incident"),
    isDrill ? h("p.notice.caution", "The incident is a drill, and so is the danger.")
      : h("label", h("input", { type: "checkbox", name: "drill", value: "exercise" }), " A drill: it reaches no phone"),
    h("p.faint", "Everyone who is registered in its zones is warned at once."));
}

const dangerAsSeen = ({ danger, name }) => asSeen("danger", danger.id, { ...danger, name },
  ["name", "type", "status", "zones_m", "direction_deg", "speed_kmh", "lat", "lon"]);

export function changeDanger(state) {
  const based_on = dangerAsSeen(state);
  // Only what was edited is sent: an old position would set a moving danger back.
  function submit(values) {
    const now = details(values);
    const was = { ...state.danger, name: state.name };
    const differs = (name) => name === "zones_m"
      ? ZONES.some((zone) => now.zones_m?.[zone] !== was.zones_m[zone])
      : (now[name] ?? null) !== was[name];
    const names = Object.keys(now).filter((name) =>
      ["lat", "lon"].includes(name) ? differs("lat") || differs("lon") : differs(name));
    const changes = Object.fromEntries(names.map((name) => [name, now[name]]));
    if ("zones_m" in changes) changes.zones_m ??= {};
    // A moving danger's position is no basis, so only its revision shows that someone has set it.
    if ("lat" in changes && state.danger.speed_kmh) changes.seen_revision = state.revision;
    return post(`${pathOf("dangers", state.danger.id)}/change`, { ...changes, based_on });
  }
  ask(`Change ${dangerName(state)}`, "Change", submit, fields(state));
}

export function endDanger(state) {
  const based_on = dangerAsSeen(state);
  const submit = (values) => post(`${pathOf("dangers", state.danger.id)}/end`, { ...values, based_on });
  ask(`End ${dangerName(state)}`, "End and send the all-clear", submit,
    h("p", "Everyone who was warned of it is told that it is over."), field("Reason (optional)", words("why")));
}
