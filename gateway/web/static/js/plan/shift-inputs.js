// The inputs for a shift's hours and for the people that it needs.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { unique } from "../core/lists.js";
import { terminal } from "../core/terminal.js";
import { dayOf, daysBetween, moveDays } from "../core/time.js";
import { momentInput, numberInput } from "../ui/fields.js";
import { skillMarks } from "../ui/people.js";
import { isBooked } from "./shifts.js";

export function needsInputs(needs) {
  const given = new Map(Object.entries(needs));
  const inputs = unique([...given.keys(), ...terminal.skills.keys()]).map((skill) => [
    skill,
    numberInput(given.get(skill), { step: 1, placeholder: 0 }),
  ]);
  const row = ([skill, input]) => h("label", h("span.clip", skill), skillMarks(skill), input);
  const read = () => {
    const asked = inputs.filter(([, input]) => input.valueAsNumber > 0);
    if (!asked.length) throw new Refusal("Give at least one role a number of people.");
    return Object.fromEntries(asked.map(([skill, input]) => [skill, input.valueAsNumber]));
  };
  return Object.assign(h("div.choices", inputs.map(row)), { read });
}

/** The start and the end. A new date for the start takes the end with it. */
export function hoursInputs(shift, day) {
  const attributes = { required: true, disabled: Boolean(shift) && isBooked(shift) };
  const start = momentInput(shift?.start ?? `${day}T06:00`, attributes);
  const end = momentInput(shift?.end ?? `${day}T14:00`, attributes);
  let startDay = dayOf(start.read());
  start.addEventListener("input", ({ target }) => {
    if (!target.validity.valid || !end.read()) return;
    const days = daysBetween(startDay, dayOf(start.read()));
    startDay = dayOf(start.read());
    if (days) end.write(moveDays(end.read(), days));
  });
  return [start, end];
}
