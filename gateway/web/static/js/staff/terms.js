// The parts of a person's form that are lists: contracts, weekly times off, and earlier overtime.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { language, tr } from "../core/language.js";
import { fullDate, today } from "../core/time.js";
import { capitalized, hours } from "../core/words.js";
import { button, chip, iconButton } from "../ui/controls.js";
import { numberInput, select } from "../ui/fields.js";

const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

function weekdayName(code, length) {
  const inWeekFromMonday = Date.UTC(2024, 0, 1 + WEEKDAYS.indexOf(code));
  return new Intl.DateTimeFormat(language, { weekday: length, timeZone: "UTC" }).format(inWeekFromMonday);
}

export const weekName = (week) =>
  week === null || week === undefined ? tr("the policy's week") : hours(week);

export function unavailableName({ weekday, start, end }) {
  return weekdayName(weekday, "short") + (start || end ? ` ${start ?? "00:00"}–${end ?? "24:00"}` : "");
}

/** The dated changes to the regular week, each of which can be taken back. `read()` gives those left. */
export function contractList(person) {
  let contracts = person.contracts;
  const element = h("div.row.wrap");
  function draw() {
    const item = (contract) => {
      const words = tr("{week} from {day}", {
        week: weekName(contract.regular_weekly_hours),
        day: fullDate(contract.from),
      });
      return chip(capitalized(words), tr("Take back {item}", { item: words }), () => {
        contracts = contracts.filter((other) => other !== contract);
        draw();
      });
    };
    redraw(
      element,
      chip(tr("At first {week}", { week: weekName(person.first_weekly_hours) })),
      contracts.map(item),
    );
  }
  draw();
  return Object.assign(element, { read: () => contracts });
}

/** Rows that can be added and removed. `build(value)` gives {controls, read}. */
function rowList(values, build, adding) {
  const rows = new Set();
  const list = h("div.stack.term-rows");
  function add(value) {
    const row = build(value);
    const remove = () => {
      rows.delete(row);
      line.remove();
      more.focus();
    };
    const line = h("div.row", row.controls, iconButton("close", tr("Remove this row"), remove));
    rows.add(row);
    list.append(line);
    return line;
  }
  const more = button(adding, () => add({}).firstChild.focus(), { symbol: "add", look: "small" });
  values.forEach(add);
  return Object.assign(h("div.stack.term-rows", list, h("div", more)), {
    read: () => [...rows].map((row) => row.read()),
  });
}

export function unavailableRows(person) {
  const weekdays = WEEKDAYS.map((code) => [code, capitalized(weekdayName(code, "long"))]);
  function build({ weekday, start, end }) {
    const day = select(weekdays, weekday, { "aria-label": tr("Weekday") });
    // A clock has no 24:00, and an end that is not after the start is on the next day anyway.
    const clock = (value, label) =>
      h("input", { type: "time", value: value?.replace("24:", "00:") ?? "", "aria-label": label });
    const [from, until] = [clock(start, tr("Not available from")), clock(end, tr("Not available until"))];
    const read = () => ({
      weekday: day.value,
      start: from.value || undefined,
      end: until.value || undefined,
    });
    return { controls: [day, from, "–", until], read };
  }
  return rowList(person?.unavailable ?? [], build, tr("Add a weekly time"));
}

export function overtimeBeforeRows(person) {
  function build({ year = today().slice(0, 4), worked }) {
    const when = numberInput(year, {
      required: true,
      min: 1971,
      max: 2199,
      step: 1,
      "aria-label": tr("Year"),
    });
    const amount = numberInput(worked, { required: true, "aria-label": tr("Hours of overtime") });
    return { controls: [when, amount, "h"], read: () => [when.value, amount.valueAsNumber] };
  }
  const years = Object.entries(person?.overtime_before ?? {}).map(([year, worked]) => ({ year, worked }));
  const list = rowList(years, build, tr("Add a year"));
  const readRows = list.read;
  function read() {
    const byYear = Object.fromEntries(readRows());
    if (Object.keys(byYear).length < readRows().length)
      throw new Refusal(tr("Earlier overtime lists one year twice."));
    return byYear;
  }
  return Object.assign(list, { read });
}
