// The exports.

import { h } from "../core/dom.js";
import { openingDay } from "../core/terminal.js";
import { addDays, weekOf } from "../core/time.js";
import { board } from "../plan/board.js";
import { attempt, card, pageHead, spacer } from "../ui/controls.js";
import { checkbox, checkLabel, dayRange, field, select } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { personPicker } from "../ui/people.js";
import { download } from "./download.js";
import { SHEETS } from "./kinds.js";

const SPREADSHEETS = [
  ["xlsx", "Excel"],
  ["csv", "CSV"],
];

/** `query(format)` gives the export's arguments. */
function exportCard(title, about, name, query, inputs, formats = SPREADSHEETS) {
  const onsubmit = (event) => {
    event.preventDefault();
    attempt(() => download(name, query(event.submitter.value)));
  };
  const buttons = formats.map(([value, label]) =>
    h("button", { type: "submit", value }, icon("download"), label),
  );
  return card(
    title,
    null,
    h("form.card-body.stack", { onsubmit }, h("p.soft", about), inputs, spacer(), h("div.row", buttons)),
  );
}

function periodCard(title, about, name, [first, last], layouts) {
  const days = dayRange(first, last);
  const layout = select(layouts);
  const drafts = checkbox(false);
  days.append(field("Layout", layout));
  const query = (format) => ({ ...days.read(), by: layout.value, count_drafts: drafts.checked, format });
  return exportCard(title, about, name, query, [
    days,
    checkLabel(drafts, "Include drafts, not only approved teams"),
  ]);
}

function calendarCard() {
  const person = personPicker();
  const about = "One person's approved shifts, for the calendar on their phone.";
  const query = () => ({ employee: person.read() });
  return exportCard("Calendar", about, "calendar", query, field("Person", person), [["ics", "iCalendar"]]);
}

function recordsCard() {
  const kind = select([["", "Everything, in one Excel workbook"], ...SHEETS]);
  const about = "The terminal's records as spreadsheets. They can be edited and imported again.";
  const query = (format) => ({ kind: kind.value || null, format });
  const element = exportCard("Records", about, "records", query, field("Which records", kind));
  const csv = element.querySelector("[value=csv]");
  csv.disabled = true;
  kind.addEventListener("change", () => (csv.disabled = !kind.value));
  return element;
}

export function page() {
  const day = board.day ?? openingDay();
  const week = weekOf(day);
  const first = `${day.slice(0, 8)}01`;
  const month = [first, addDays(`${addDays(first, 31).slice(0, 8)}01`, -1)];
  const rosters = [
    ["shift", "By shift"],
    ["person", "By person"],
  ];
  const payrolls = [
    ["person", "A row a person"],
    ["week", "Week by week"],
  ];
  return h(
    "div.page.narrow",
    pageHead("Export"),
    h(
      "div.columns.exports",
      periodCard("Roster", "Who works which shift, in which role.", "roster", [week[0], week[6]], rosters),
      periodCard("Payroll", "Everyone's hours and overtime.", "payroll", month, payrolls),
      calendarCard(),
      recordsCard(),
    ),
  );
}
