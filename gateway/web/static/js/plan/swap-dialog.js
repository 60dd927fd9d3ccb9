// Exchanging a person's shift for a colleague's, on any day nearby.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr, trc } from "../core/language.js";
import { groupBy, unique } from "../core/lists.js";
import { nameOf, records, terminal } from "../core/terminal.js";
import { addDays, daysBetween, isPast } from "../core/time.js";
import { listed } from "../core/words.js";
import { formDialog } from "../ui/dialog.js";
import { field, select } from "../ui/fields.js";
import { personPicker } from "../ui/people.js";
import { SWAP_REACH_DAYS, weekShifts } from "./board.js";
import { swapDays } from "./edits.js";
import { hasLivePlan, shiftName, teamOf, withPartners } from "./shifts.js";

const isOn = (shift, employee) => teamOf(shift).some((member) => member.employee === employee);

function seatsIn(shifts, employee) {
  return shifts.flatMap((shift) =>
    teamOf(shift)
      .filter((member) => member.employee === employee)
      .map((member) => ({ shift: shift.id, ...member })),
  );
}

function workName(shifts, employee) {
  const seat = (shift) =>
    tr("{shift} as {role}", { shift: shiftName(shift), role: seatsIn([shift], employee)[0].skill });
  return listed(shifts.map(seat));
}

export async function swapDialog(shift, employee) {
  const own = withPartners([shift], weekShifts()).filter((half) => isOn(half, employee));
  const range = { from: addDays(shift.day, -SWAP_REACH_DAYS), to: addDays(shift.day, SWAP_REACH_DAYS) };
  const offered = (await records.all("/shifts", range)).filter(
    (other) => hasLivePlan(other) && !isPast(other.start) && !isOn(other, employee),
  );
  const working = new Set(offered.flatMap(teamOf).map((member) => member.employee));
  const roles = seatsIn(own, employee).map(({ skill }) => skill);
  const couldTake = ({ id, skills }) =>
    working.has(id) && roles.every((role) => skills.includes(role)) && !own.some((half) => isOn(half, id));
  if (![...terminal.people.values()].some(couldTake))
    throw new Refusal(
      tr("Nobody who can be {roles} has a coming shift to swap.", { roles: listed(unique(roles)) }),
    );
  const person = personPicker(couldTake);
  const choice = select([]);
  let days = [];
  person.addEventListener("choice", ({ detail: colleague }) => {
    const theirs = offered.filter((other) => isOn(other, colleague));
    days = [...groupBy(theirs, (other) => other.continues ?? other.id).values()];
    redraw(
      choice,
      days.map((work) => h("option", workName(work, colleague))),
    );
    const distances = days.map(([{ day }]) => Math.abs(daysBetween(shift.day, day)));
    choice.selectedIndex = distances.indexOf(Math.min(...distances));
  });
  const name = nameOf(employee);
  return formDialog({
    title: tr("Swap {name}'s shift", { name }),
    submit: trc("verb", "Swap"),
    content: [
      field(tr("Colleague"), person, tr("Takes {work}.", { work: workName(own, employee) })),
      field(tr("{name} takes", { name }), choice, tr("This makes drafts. The swap counts once you approve it.")),
    ],
    save() {
      const colleague = person.read();
      return swapDays(seatsIn(own, employee), seatsIn(days[choice.selectedIndex], colleague));
    },
  });
}
