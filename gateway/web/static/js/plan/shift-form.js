// The form for a new or a changed shift.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { unique } from "../core/lists.js";
import { saveRecord, terminal } from "../core/terminal.js";
import { dayOf, daysBetween, moveDays } from "../core/time.js";
import { formDialog } from "../ui/dialog.js";
import {
  field,
  fieldGroup,
  fieldRow,
  momentInput,
  numberInput,
  textInput,
  textOrNull,
} from "../ui/fields.js";
import { skillMarks } from "../ui/people.js";
import { board, readWeek } from "./board.js";
import { isBooked } from "./shifts.js";

function needsInputs(needs) {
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
function hoursInputs(shift, day) {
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

/** Resolves to the saved shift. */
export function askForShift(shift, day) {
  const vessel = textInput(shift?.vessel, { required: !shift });
  const [berth, notes] = [textInput(shift?.berth), textInput(shift?.notes)];
  const [start, end] = hoursInputs(shift, day);
  const [arrival, departure] = [momentInput(shift?.arrival), momentInput(shift?.departure)];
  const needs = needsInputs(shift?.needs ?? {});
  const fixed = shift && isBooked(shift) && "Withdraw the shift to move it.";
  return formDialog({
    title: shift ? "Edit the shift" : "New shift",
    wide: true,
    content: [
      fieldRow(field("Vessel", vessel), field("Shift starts", start, fixed), field("Shift ends", end)),
      fieldRow(
        field("Berth (optional)", berth),
        field("Arrival (optional)", arrival),
        field("Departure (optional)", departure),
      ),
      fieldGroup("People needed", needs),
      field("Notes for the team sheet (optional)", notes),
    ],
    save: () =>
      saveRecord("shifts", shift, {
        vessel: textOrNull(vessel),
        berth: textOrNull(berth),
        notes: textOrNull(notes),
        arrival: arrival.read(),
        departure: departure.read(),
        needs: needs.read(),
        ...(fixed ? {} : { start: start.read(), end: end.read() }),
      }),
  });
}

export async function shiftForm(shift, day = board.day) {
  const saved = await askForShift(shift, day);
  await (saved ? readWeek(saved.day, saved.id) : readWeek());
}
