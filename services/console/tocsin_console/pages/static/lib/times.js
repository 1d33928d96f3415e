// Times as the centre's wall clock shows them, wherever the browser is.

let formats;

export function useZone(timeZone) {
  const time = { timeZone, hourCycle: "h23", timeStyle: "medium" };
  formats = {
    time: new Intl.DateTimeFormat("en-GB", time),
    day: new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short" }),
  };
}

export const day = (at) => formats.day.format(new Date(at));
export const dayAndTime = (at) => `${day(at)} ${formats.time.format(new Date(at))}`;

/** With its day, unless that is today. */
export const clock = (at) =>
  day(at) === day(Date.now()) ? formats.time.format(new Date(at)) : dayAndTime(at);

export function span(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min`;
  if (whole < 172_800) return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
  return `${Math.floor(whole / 86_400)} days`;
}

export const since = (at) => span((Date.now() - new Date(at)) / 1000);
