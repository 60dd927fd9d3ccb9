// The form for a new or a changed shift.

import { saveRecord } from "../core/terminal.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldGroup, fieldRow, momentInput, textInput, textOrNull } from "../ui/fields.js";
import { board, readWeek } from "./board.js";
import { hoursInputs, needsInputs } from "./shift-inputs.js";
import { isBooked } from "./shifts.js";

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
