// A sick call: mark the absence, see the few changes, accept.

import { tr } from "../core/language.js";
import { nameOf, records } from "../core/terminal.js";
import { addDays, daysTouched, instantOf, isPast, isWholeDay, today } from "../core/time.js";
import { hasLivePlan, teamOf } from "../plan/shifts.js";
import { toast } from "../ui/toast.js";
import { absenceForm } from "./form.js";
import { mendShifts } from "./mend.js";

// A long shift, or a double, may count for a day this long before the absence starts.
const REACH_DAYS = 2;

function fallsIn(shift, { start, end }) {
  const from = instantOf(isWholeDay(start) ? `${start}T00:00` : start);
  const until = instantOf(isWholeDay(end) ? `${addDays(end, 1)}T00:00` : end);
  return instantOf(shift.start) < until && from < instantOf(shift.end);
}

/** Offer cover for the approved teams and the drafts that an absence falls on, unless they are over. False if there are none. */
export async function coverAbsence(absence) {
  const [first, last] = daysTouched(absence);
  const shifts = await records.all("/shifts", { from: addDays(first, -REACH_DAYS), to: last });
  const seats = (shift) => [...teamOf(shift), ...(shift.plan.approved ?? [])];
  const isOn = (shift) => seats(shift).some(({ employee }) => employee === absence.employee);
  const hit = shifts.filter(
    (shift) => hasLivePlan(shift) && !isPast(shift.end) && isOn(shift) && fallsIn(shift, absence),
  );
  if (hit.length) await mendShifts(hit, absence.employee);
  return hit.length > 0;
}

export async function sickCall(employee, day) {
  const given = { employee, start: day, end: day, kind: "sick" };
  const absence = await absenceForm("absences", given, {
    title: tr("Sick call"),
    submit: tr("Mark absent and find cover"),
    hint:
      day === today() && tr("For someone who came and went home, untick Whole days, so that their hours count."),
  });
  if (!absence || (await coverAbsence(absence))) return;
  toast(tr("{name} is marked absent. No shift needs cover.", { name: nameOf(absence.employee) }));
}
