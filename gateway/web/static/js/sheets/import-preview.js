// What an import would change.

import { h } from "../core/dom.js";
import { groupBy, sum } from "../core/lists.js";
import { clockSpan, dayOf, fullDate } from "../core/time.js";
import { counted, hours, number } from "../core/words.js";
import { periodName } from "../absences/period.js";
import { differences } from "../activity/audit.js";
import { outcomeView } from "../ships/outcome.js";
import { badge, card, notice } from "../ui/controls.js";
import { personLabel } from "../ui/people.js";
import { dataTable } from "../ui/table.js";

const NAMES_TOLD = 8;

const text = (title, read) => ({ title, cell: ({ after }) => read(after) });
const when = text("When", (record) => `${fullDate(dayOf(record.start))} ${clockSpan(record)}`);
const moment = (time) => `${fullDate(dayOf(time))} ${time.slice(11, 16)}`;
const person = text("Person", ({ employee }) => personLabel(employee));
const marks = (record, names) =>
  names
    .filter((name) => record[name])
    .join(", ")
    .replaceAll("_", " ");

const KINDS = {
  employees: [
    "People",
    text("Id", ({ id }) => id),
    text("Name", ({ name }) => name),
    text("Skills", ({ skills }) => skills?.join(", ")),
    text("Terms", (record) => [
      record.regular_weekly_hours && `${hours(record.regular_weekly_hours)} a week `,
      marks(record, ["no_nights"]),
    ]),
  ],
  skills: [
    "Skills",
    text("Skill", ({ id }) => id),
    text("Kind", (record) => marks(record, ["heavy", "crucial"])),
  ],
  shifts: [
    "Shifts",
    text("Vessel", ({ vessel, id }) => vessel ?? id),
    when,
    text("Needs", ({ needs }) =>
      Object.entries(needs ?? {})
        .map(([skill, count]) => `${count} ${skill}`)
        .join(", "),
    ),
  ],
  absences: ["Absences", person, text("When", periodName), text("Reason", ({ reason, kind }) => reason ?? kind)],
  history: ["Earlier work", person, when, text("Role", ({ skill }) => skill)],
  wishes: [
    "Wishes",
    person,
    text("When", periodName),
    text("Wish", ({ want }) => (want === "off" ? "To be off" : "To work")),
  ],
  calls: [
    "Calls",
    text("Vessel", ({ vessel }) => vessel),
    text("Berth", ({ berth }) => berth),
    text("Arrival", ({ arrival }) => moment(arrival)),
    text("Departure", ({ departure }) => moment(departure)),
  ],
};

const effect = {
  title: "Change",
  cell: ({ action, before, after }) =>
    action === "created"
      ? badge("good", "New")
      : [badge("info", "Changed"), " ", h("small", differences(before, after))],
};

export const changeCount = ({ counts, holidays }) =>
  sum(Object.values(counts).map(({ created, updated }) => created + updated)) + holidays.length;

export function pastPayNotice({ past_pay: weeks = [], past_pay_count: count }) {
  const names = [...new Set(weeks.map(({ name, employee }) => name ?? employee))];
  const who = names.slice(0, NAMES_TOLD).join(", ") + (names.length > NAMES_TOLD ? " and others" : "");
  return count > 0 && notice("warn", `This changes the pay of ${counted(count, "week")} already ended: ${who}.`);
}

export function mendingCard({ mending }) {
  return mending?.items.length > 0 && card("Approved teams", null, h("div.card-body.stack", outcomeView(mending)));
}

export function previewTables(report) {
  const { holidays } = report;
  const days = h("p.card-body", holidays.map(fullDate).join(", "));
  return [recordTables(report), holidays.length > 0 && card("New holidays", null, days)];
}

function recordTables({ counts, changes }) {
  const rowsOf = groupBy(changes, ({ kind }) => kind);
  return Object.entries(KINDS).map(([kind, [label, ...columns]]) => {
    const { created = 0, updated = 0, unchanged = 0 } = counts[kind] ?? {};
    if (!created && !updated && !unchanged) return null;
    const rows = rowsOf.get(kind) ?? [];
    const table = dataTable({ label, columns: [...columns, effect] });
    table.show(rows);
    const listing = rows.length < created + updated && ` · ${number(rows.length)} listed`;
    const tally = h(
      "span.soft",
      `${number(created)} new · ${number(updated)} changed · ${number(unchanged)} unchanged`,
      listing,
    );
    return card(label, tally, rows.length > 0 && table.element);
  });
}
