import { get } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { dayAndTime } from "../../lib/times.js";
import { action, badge, field, form, panel, table } from "../../lib/widgets.js";

const HEADINGS = ["Time", "Who", "Action", "About", "Outcome", "By way of"];
const TONES = { refused: "caution", failed: "danger" };

const cells = (line) => [
  dayAndTime(line.at),
  line.who ?? h("span.faint", "unknown"),
  line.action,
  line.about,
  badge([line.outcome, line.status].filter(Boolean).join(" "), TONES[line.outcome]),
  h("span.faint", [line.via, line.address].filter(Boolean).join(" ")),
];

export async function auditLog() {
  const list = h("div");
  let filters = {};
  async function show(shown = [], after = null) {
    const page = await get("audit", { ...filters, after, limit: 50 });
    const lines = [...shown, ...page.items];
    const older = page.next && action("Show older", () => show(lines, page.next));
    fill(list, table(HEADINGS, lines.map(cells), "Nothing in the log fits."), older);
  }
  const outcomes = ["done", "refused", "failed"].map((each) => h("option", each));
  const search = form(
    (values) => ((filters = values), show()),
    h(
      "div.row",
      field("Who", h("input", { name: "who" })),
      field("Outcome", h("select", { name: "outcome" }, h("option", { value: "" }, "any"), outcomes)),
      h("button", "Show"),
    ),
  );
  await show();
  return { element: panel("Audit log", search, list), refresh: () => show() };
}
