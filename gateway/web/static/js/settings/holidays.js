// The terminal's holidays: a country's calendar, and the dates as they were edited.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { hasRole } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { fullDate, today } from "../core/time.js";
import { button, card, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { dayInput, field, fieldRow, textInput } from "../ui/fields.js";
import { actionColumn, dataTable } from "../ui/table.js";
import { calendarFields, calendarName, readCalendars } from "./calendar-fields.js";
import { saveFromDate, saveWithCare } from "./consequences.js";
import { changed, formCard } from "./form-card.js";

// The year in view outlasts the redrawing that follows a save.
let year = null;

export async function calendarCard(saving) {
  const calendars = await readCalendars();
  const fields = calendarFields(calendars, terminal.holiday_calendar, { disabled: !hasRole("admin") });

  function save() {
    const calendar = fields.read();
    const [old, next] = [terminal.holiday_calendar, calendar].map(
      (each) => each && calendarName(calendars, each),
    );
    changed({ name: old }, { name: next });
    const words = [
      old && [tr("The holidays of {place} leave the list.", { place: old }), " "],
      next && [tr("The holidays of {place} join the list.", { place: next }), " "],
      tr("Other dates that you added stay."),
    ];
    const body = () => ({ version: terminal.version, holiday_calendar: calendar });
    return saveFromDate("", body, { title: tr("Change the calendar"), summary: h("p", words) });
  }

  const note = tr(
    "It fills the list below, year after year. Holidays count in the due week, in payroll and in the share of Sundays.",
  );
  return formCard({ title: tr("Calendar"), note, save: saving(save) }, fields);
}

function saveHolidays(title, without, added) {
  const kept = terminal.holidays.filter((holiday) => holiday !== without);
  const twin = kept.find(({ date }) => date === added?.date);
  if (twin) throw new Refusal(tr("{day} is a holiday already.", { day: fullDate(twin.date) }));
  return saveWithCare(
    "",
    { version: terminal.version, holidays: added ? [...kept, added] : kept },
    { title },
  );
}

function holidayForm(holiday) {
  const date = dayInput(holiday?.date, { required: true });
  const name = textInput(holiday?.name, { required: true });
  const title = holiday ? tr("Edit the holiday") : tr("Add a holiday");
  async function save() {
    const saved = await saveHolidays(title, holiday, { date: date.value, name: name.value.trim() });
    if (saved) year = Number(date.value.slice(0, 4));
    return saved;
  }
  return formDialog({ title, content: fieldRow(field(tr("Date"), date), field(tr("Name"), name)), save });
}

export function holidaysCard(saving) {
  const admin = hasRole("admin");
  const actions = (holiday) => [
    iconButton(
      "edit",
      tr("Edit {name}", { name: fullDate(holiday.date) }),
      saving(() => holidayForm(holiday)),
    ),
    iconButton(
      "trash",
      tr("Remove {name}", { name: fullDate(holiday.date) }),
      saving(() => saveHolidays(tr("Remove the holiday"), holiday)),
    ),
  ];
  const table = dataTable({
    label: tr("Holidays"),
    columns: [
      { title: tr("Date"), look: "tight", cell: ({ date }) => fullDate(date) },
      { title: tr("Name"), cell: ({ name }) => name },
      actionColumn((holiday) => admin && actions(holiday)),
    ],
    empty: h(
      "p.nothing",
      tr("None is listed for this year. A calendar's holidays are listed two years ahead, and count beyond."),
    ),
  });
  const shownYear = h("b", { "aria-live": "polite" });

  function show(chosen) {
    year = chosen;
    redraw(shownYear, `${year}`);
    table.show(terminal.holidays.filter(({ date }) => date.startsWith(year)));
  }

  show(year ?? Number(today().slice(0, 4)));
  const controls = [
    iconButton("back", tr("Previous year"), () => show(year - 1)),
    shownYear,
    iconButton("forward", tr("Next year"), () => show(year + 1)),
    admin &&
      button(
        tr("Add a holiday"),
        saving(() => holidayForm(null)),
        { symbol: "add" },
      ),
  ];
  return card(tr("Holidays"), controls, table.element);
}
