// The exports.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { openingDay } from "../core/terminal.js";
import { addDays, weekOf } from "../core/time.js";
import { board } from "../plan/board.js";
import { attempt, card, pageHead, spacer } from "../ui/controls.js";
import { checkbox, checkLabel, dayRange, field, select } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { personPicker } from "../ui/people.js";
import { download, PAGE_LANGUAGE } from "./download.js";
import { SHEETS } from "./kinds.js";

const SPREADSHEETS = [
  ["Excel", { format: "xlsx" }],
  ["CSV", { format: "csv" }],
  [tr("CSV with semicolons"), { format: "csv", separator: "semicolon" }],
];

/** `query()` gives the export's arguments, and a format is [label, further arguments]. */
function exportCard(title, about, name, query, inputs, formats = SPREADSHEETS) {
  const onsubmit = (event) => {
    event.preventDefault();
    attempt(() => download(name, { ...query(), ...formats[event.submitter.value][1] }));
  };
  const buttons = formats.map(([label], value) =>
    h("button", { type: "submit", value }, icon("download"), label),
  );
  const content = [h("p.soft", about), inputs, spacer(), h("div.row.wrap", buttons)];
  return card(title, null, h("form.card-body.stack", { onsubmit }, content));
}

/** `read()` gives the export's argument. An English page has nothing to choose. */
function headingsChoice(translated) {
  const box = checkbox(translated);
  return {
    label: PAGE_LANGUAGE && checkLabel(box, tr("Headings in this page's language")),
    read: () => (box.checked ? PAGE_LANGUAGE : null),
  };
}

function periodCard(title, about, name, [first, last], layouts, { forPrograms = false } = {}) {
  const days = dayRange(first, last);
  const layout = select(layouts);
  const drafts = checkbox(false);
  const headings = headingsChoice(!forPrograms);
  days.append(field(tr("Layout"), layout));
  const query = () => ({
    ...days.read(),
    by: layout.value,
    count_drafts: drafts.checked,
    ...headings.read(),
  });
  return exportCard(title, about, name, query, [
    days,
    checkLabel(drafts, tr("Include drafts, not only approved teams")),
    headings.label,
  ]);
}

function calendarCard() {
  const person = personPicker();
  const about = tr("One person's approved shifts, for the calendar on their phone.");
  const query = () => ({ employee: person.read(), ...PAGE_LANGUAGE });
  return exportCard(tr("Calendar"), about, "calendar", query, field(tr("Person"), person), [
    ["iCalendar", {}],
  ]);
}

function recordsCard() {
  const kind = select([["", tr("Everything, in one Excel workbook")], ...SHEETS]);
  const about = tr("The terminal's records as spreadsheets. They can be edited and imported again.");
  const headings = headingsChoice(true);
  const query = () => ({ kind: kind.value || null, ...headings.read() });
  const element = exportCard(tr("Records"), about, "records", query, [
    field(tr("Which records"), kind),
    headings.label,
  ]);
  const [, ...csvButtons] = element.querySelectorAll("button");
  const offerCsv = () => csvButtons.forEach((csv) => (csv.disabled = !kind.value));
  kind.addEventListener("change", offerCsv);
  offerCsv();
  return element;
}

export function page() {
  const day = board.day ?? openingDay();
  const week = weekOf(day);
  const first = `${day.slice(0, 8)}01`;
  const month = [first, addDays(`${addDays(first, 31).slice(0, 8)}01`, -1)];
  const rosters = [
    ["shift", tr("By shift")],
    ["person", tr("By person")],
  ];
  const payrolls = [
    ["person", tr("A row a person")],
    ["week", tr("Week by week")],
  ];
  return h(
    "div.page.narrow",
    pageHead(tr("Export")),
    h(
      "div.columns.exports",
      periodCard(
        tr("Roster"),
        tr("Who works which shift, in which role."),
        "roster",
        [week[0], week[6]],
        rosters,
      ),
      periodCard(tr("Payroll"), tr("Everyone's hours and overtime."), "payroll", month, payrolls, {
        forPrograms: true,
      }),
      calendarCard(),
      recordsCard(),
    ),
  );
}
