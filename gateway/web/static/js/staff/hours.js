// The figures that payroll gets, by person and by week.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { sum } from "../core/lists.js";
import { noteRoute } from "../core/route.js";
import { nameOf, openingDay, records } from "../core/terminal.js";
import { addDays, fullDate, isDay, mondayOf, rangeName } from "../core/time.js";
import { compare, number } from "../core/words.js";
import { absenceKindName } from "../absences/kinds.js";
import { download } from "../sheets/download.js";
import { attempt, button } from "../ui/controls.js";
import { infoDialog } from "../ui/dialog.js";
import { dayRange } from "../ui/fields.js";
import { personLabel } from "../ui/people.js";
import { dataTable, stackingTable } from "../ui/table.js";
import { PAY_FIGURES } from "./pay-figures.js";
import { noStaff } from "./people.js";

const figure = (value) => (value ? number(value) : h("span.soft", "–"));
const absences = (row) => Object.entries(row.absence_hours ?? {});

const FIGURE_COLUMNS = [
  ...Object.entries(PAY_FIGURES).map(([key, title]) => ({
    title,
    look: "figures",
    cell: (row) => figure(row[key]),
    sort: (row) => row[key],
  })),
  {
    title: tr("Absent"),
    cell: (row) =>
      absences(row)
        .map(([kind, away]) => `${absenceKindName(kind)} ${number(away)}`)
        .join(", "),
    sort: (row) => sum(absences(row).map(([, away]) => away)),
  },
];

function showWeeks(row, { from, to }) {
  const week = {
    title: tr("Week of"),
    look: "whole",
    cell: ({ monday }) => (monday ? fullDate(monday) : h("b", tr("In all"))),
  };
  const table = stackingTable(tr("Hours by week"), [week, ...FIGURE_COLUMNS], [...row.weeks, row]);
  return infoDialog(
    `${nameOf(row.employee)}, ${rangeName(from, to)}`,
    h("div.table-frame.pay-weeks", h("div.table-scroll", table)),
    { wide: true },
  );
}

export async function hoursView(query) {
  const monday = mondayOf(openingDay());
  const asked = isDay(query.from) && isDay(query.to) && query.from <= query.to;
  const range = asked ? dayRange(query.from, query.to) : dayRange(monday, addDays(monday, 6));
  let period;

  async function show() {
    if (range.querySelector(":invalid")) return;
    const wanted = range.read();
    period = wanted;
    const rows = await records.all("/hours", { ...wanted, every_week: true });
    if (period !== wanted) return;
    table.show(rows.sort((a, b) => compare(nameOf(a.employee), nameOf(b.employee))));
    noteRoute("staff", { view: "hours", ...wanted });
  }

  const person = (row) =>
    button(h("span", personLabel(row.employee)), () => showWeeks(row, period), {
      look: "link",
      key: `weeks ${row.employee}`,
    });
  const table = dataTable({
    label: tr("Hours"),
    columns: [{ title: tr("Person"), cell: person, sort: (row) => nameOf(row.employee) }, ...FIGURE_COLUMNS],
    text: ({ employee }) => `${nameOf(employee)} ${employee}`,
    empty: noStaff(),
  });
  range.classList.add("inline-range");
  range.addEventListener("change", () => attempt(show));
  await show();
  return {
    table,
    search: tr("Find a person"),
    note: tr("Hours from approved teams and earlier work, as payroll gets them. A name opens its weeks."),
    actions: [
      range,
      button("Excel", () => download("payroll", { ...period, format: "xlsx" }), { symbol: "download" }),
    ],
  };
}
