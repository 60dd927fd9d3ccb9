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
  ["Excel", { format: "xlsx" }],
  ["CSV", { format: "csv" }],
  ["CSV with semicolons", { format: "csv", separator: "semicolon" }],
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
  const content = [h("p.soft", about), inputs, spacer(), h("div.row", buttons)];
  return card(title, null, h("form.card-body.stack", { onsubmit }, content));
}

function periodCard(title, about, name, [first, last], layouts) {
  const days = dayRange(first, last);
  const layout = select(layouts);
  const drafts = checkbox(false);
  days.append(field("Layout", layout));
  const query = () => ({ ...days.read(), by: layout.value, count_drafts: drafts.checked });
  return exportCard(title, about, name, query, [
    days,
    checkLabel(drafts, "Include drafts, not only approved teams"),
  ]);
}

function calendarCard() {
  const person = personPicker();
  const about = "One person's approved shifts, for the calendar on their phone.";
  const query = () => ({ employee: person.read() });
  return exportCard("Calendar", about, "calendar", query, field("Person", person), [["iCalendar", {}]]);
}

function recordsCard() {
  const kind = select([["", "Everything, in one Excel workbook"], ...SHEETS]);
  const about = "The terminal's records as spreadsheets. They can be edited and imported again.";
  const query = () => ({ kind: kind.value || null });
  const element = exportCard("Records", about, "records", query, field("Which records", kind));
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
