// The parts of a person's form that are lists: contracts, weekly times off, and earlier overtime.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { fullDate, today } from "../core/time.js";
import { capitalized, hours } from "../core/words.js";
import { button, chip, iconButton } from "../ui/controls.js";
import { numberInput, select } from "../ui/fields.js";

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"].map(
  (name) => [name.slice(0, 3).toLowerCase(), name],
);

export const weekName = (week) => (week === null || week === undefined ? "the policy's week" : hours(week));

export function unavailableName({ weekday, start, end }) {
  return capitalized(weekday) + (start || end ? ` ${start ?? "00:00"}–${end ?? "24:00"}` : "");
}

/** The dated changes to the regular week, each of which can be taken back. `read()` gives those left. */
export function contractList(person) {
  let contracts = person.contracts;
  const element = h("div.row.wrap");
  function draw() {
    const item = (contract) => {
      const words = `${weekName(contract.regular_weekly_hours)} from ${fullDate(contract.from)}`;
      return chip(capitalized(words), `Take back ${words}`, () => {
        contracts = contracts.filter((other) => other !== contract);
        draw();
      });
    };
    redraw(element, chip(`At first ${weekName(person.first_weekly_hours)}`), contracts.map(item));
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
    const line = h("div.row", row.controls, iconButton("close", "Remove this row", remove));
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
  function build({ weekday, start, end }) {
    const day = select(WEEKDAYS, weekday, { "aria-label": "Weekday" });
    // A clock has no 24:00, and an end that is not after the start is on the next day anyway.
    const clock = (value, label) =>
      h("input", { type: "time", value: value?.replace("24:", "00:") ?? "", "aria-label": label });
    const [from, until] = [clock(start, "Not available from"), clock(end, "Not available until")];
    const read = () => ({
      weekday: day.value,
      start: from.value || undefined,
      end: until.value || undefined,
    });
    return { controls: [day, from, "–", until], read };
  }
  return rowList(person?.unavailable ?? [], build, "Add a weekly time");
}

export function overtimeBeforeRows(person) {
  function build({ year = today().slice(0, 4), worked }) {
    const when = numberInput(year, { required: true, min: 1971, max: 2199, step: 1, "aria-label": "Year" });
    const amount = numberInput(worked, { required: true, "aria-label": "Hours of overtime" });
    return { controls: [when, amount, "h"], read: () => [when.value, amount.valueAsNumber] };
  }
  const years = Object.entries(person?.overtime_before ?? {}).map(([year, worked]) => ({ year, worked }));
  const list = rowList(years, build, "Add a year");
  const readRows = list.read;
  function read() {
    const byYear = Object.fromEntries(readRows());
    if (Object.keys(byYear).length < readRows().length)
      throw new Refusal("Earlier overtime lists one year twice.");
    return byYear;
  }
  return Object.assign(list, { read });
}
