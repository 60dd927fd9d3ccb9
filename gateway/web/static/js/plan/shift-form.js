// The form for a new or a changed shift.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { saveRecord } from "../core/terminal.js";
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
import { board, readWeek } from "./board.js";
import { hoursInputs, needsInputs } from "./shift-inputs.js";
import { isBooked } from "./shifts.js";

/** Resolves to the saved shift. */
export function askForShift(shift, day) {
  const vessel = textInput(shift?.vessel, { required: !shift });
  const [berth, notes] = [textInput(shift?.berth), textInput(shift?.notes)];
  const [start, end] = hoursInputs(shift, day);
  const [arrival, departure] = [momentInput(shift?.arrival), momentInput(shift?.departure)];
  const needs = needsInputs(shift?.needs ?? {}, shift?.minimum ?? {});
  const pause = numberInput(shift?.break_minutes || null, { step: 1, placeholder: 0 });
  const priority = numberInput(shift?.priority || null, { step: 1, min: null, placeholder: 0 });
  const fixed = shift && isBooked(shift) && tr("Use Delay or Extend to change its times.");
  return formDialog({
    title: shift ? tr("Edit the shift") : tr("New shift"),
    wide: true,
    content: [
      fieldRow(
        field(tr("Vessel"), vessel),
        field(tr("Shift starts"), start, fixed),
        field(tr("Shift ends"), end),
      ),
      fieldRow(
        field(tr("Berth (optional)"), berth),
        field(tr("Arrival (optional)"), arrival),
        field(tr("Departure (optional)"), departure),
      ),
      fieldRow(
        field(tr("Unpaid break (minutes)"), pause, tr("Left out of everyone's hours.")),
        field(tr("Priority"), priority, tr("When people are short, a higher number is staffed first.")),
      ),
      fieldGroup(
        tr("People needed"),
        needs,
        h("small", tr("With fewer than “at least” in any role, the ship cannot work.")),
      ),
      field(tr("Notes for the team sheet (optional)"), notes),
    ],
    save: () =>
      saveRecord("shifts", shift, {
        vessel: textOrNull(vessel),
        berth: textOrNull(berth),
        notes: textOrNull(notes),
        arrival: arrival.read(),
        departure: departure.read(),
        needs: needs.read(),
        minimum: needs.readMinimum(),
        priority: priority.valueAsNumber || 0,
        break_minutes: pause.valueAsNumber || 0,
        ...(fixed ? {} : { start: start.read(), end: end.read() }),
      }),
  });
}

export async function shiftForm(shift, day = board.day) {
  const saved = await askForShift(shift, day);
  await (saved ? readWeek(saved.day, saved.id) : readWeek());
}
