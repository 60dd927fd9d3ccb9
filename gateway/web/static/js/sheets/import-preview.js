// What an import would change.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { groupBy, sum } from "../core/lists.js";
import { clockSpan, dayOf, fullDate } from "../core/time.js";
import { hours } from "../core/words.js";
import { absenceKindName } from "../absences/kinds.js";
import { periodName } from "../absences/period.js";
import { differences } from "../activity/audit.js";
import { outcomeView } from "../ships/outcome.js";
import { badge, card, notice } from "../ui/controls.js";
import { personLabel } from "../ui/people.js";
import { dataTable, stackingTable } from "../ui/table.js";

const NAMES_TOLD = 8;

const text = (title, read) => ({ title, cell: ({ after }) => read(after) });
const when = text(tr("When"), (record) => `${fullDate(dayOf(record.start))} ${clockSpan(record)}`);
const moment = (time) => `${fullDate(dayOf(time))} ${time.slice(11, 16)}`;
const person = text(tr("Person"), ({ employee }) => personLabel(employee));
const MARKS = { no_nights: tr("no nights"), heavy: trc("skill", "heavy"), crucial: trc("skill", "crucial") };
const marks = (record, names) =>
  names
    .filter((name) => record[name])
    .map((name) => MARKS[name])
    .join(", ");

const KINDS = {
  employees: [
    tr("People"),
    text(tr("Id"), ({ id }) => id),
    text(tr("Name"), ({ name }) => name),
    text(tr("Skills"), ({ skills }) => skills?.join(", ")),
    text(tr("Terms"), (record) => [
      record.regular_weekly_hours && [
        tr("{hours} a week", { hours: hours(record.regular_weekly_hours) }),
        " ",
      ],
      marks(record, ["no_nights"]),
    ]),
  ],
  skills: [
    tr("Skills"),
    text(tr("Skill"), ({ id }) => id),
    text(tr("Kind"), (record) => marks(record, ["heavy", "crucial"])),
  ],
  shifts: [
    tr("Shifts"),
    text(tr("Vessel"), ({ vessel, id }) => vessel ?? id),
    when,
    text(tr("Needs"), ({ needs }) =>
      Object.entries(needs ?? {})
        .map(([skill, count]) => `${count} ${skill}`)
        .join(", "),
    ),
  ],
  absences: [
    tr("Absences"),
    person,
    text(tr("When"), periodName),
    text(tr("Reason"), ({ reason, kind }) => reason ?? (kind && absenceKindName(kind))),
  ],
  history: [tr("Earlier work"), person, when, text(tr("Role"), ({ skill }) => skill)],
  wishes: [
    tr("Wishes"),
    person,
    text(tr("When"), periodName),
    text(tr("Wish"), ({ want }) => (want === "off" ? tr("To be off") : tr("To work"))),
  ],
  calls: [
    tr("Calls"),
    text(tr("Vessel"), ({ vessel }) => vessel),
    text(tr("Berth"), ({ berth }) => berth),
    text(tr("Arrival"), ({ arrival }) => moment(arrival)),
    text(tr("Departure"), ({ departure }) => moment(departure)),
  ],
};

const effect = {
  title: trc("import", "Change"),
  cell: ({ action, before, after }) =>
    action === "created"
      ? badge("good", trc("import", "New"))
      : [badge("info", trc("import", "Changed")), " ", h("small", differences(before, after))],
};

export const changeCount = ({ counts, holidays }) =>
  sum(Object.values(counts).map(({ created, updated }) => created + updated)) + holidays.length;

export function pastPayNotice({ past_pay: weeks = [], past_pay_count: count = 0 }) {
  const names = [...new Set(weeks.map(({ name, employee }) => name ?? employee))];
  const told = names.slice(0, NAMES_TOLD).join(", ");
  const who = names.length > NAMES_TOLD ? tr("{names} and others", { names: told }) : told;
  const words = trn(
    "This changes the pay of {count} week already ended: {who}.",
    "This changes the pay of {count} weeks already ended: {who}.",
    count,
    { who },
  );
  return count > 0 && notice("warn", words);
}

export function mendingCard({ mending }) {
  return (
    mending?.items.length > 0 &&
    card(tr("Approved teams"), null, h("div.card-body.stack", outcomeView(mending)))
  );
}

export function previewTables(report) {
  const { holidays } = report;
  const days = h("p.card-body", holidays.map(fullDate).join(", "));
  return [recordTables(report), holidays.length > 0 && card(tr("New holidays"), null, days)];
}

function recordTables({ counts, changes }) {
  const rowsOf = groupBy(changes, ({ kind }) => kind);
  return Object.entries(KINDS).map(([kind, [label, ...columns]]) => {
    const { created = 0, updated = 0, unchanged = 0 } = counts[kind] ?? {};
    if (!created && !updated && !unchanged) return null;
    const rows = rowsOf.get(kind) ?? [];
    const table = dataTable({ label, columns: [...columns, effect], layout: stackingTable });
    table.show(rows);
    const tally = [
      trn("{count} new", "{count} new", created),
      trn("{count} changed", "{count} changed", updated),
      trn("{count} unchanged", "{count} unchanged", unchanged),
      rows.length < created + updated && trn("{count} listed", "{count} listed", rows.length),
    ];
    return card(label, h("span.soft", tally.filter(Boolean).join(" · ")), rows.length > 0 && table.element);
  });
}
