// The edits that a planner makes to teams and pins.

import { tr, trc } from "../core/language.js";
import { unique } from "../core/lists.js";
import { nameOf } from "../core/terminal.js";
import { board, reach, shiftById } from "./board.js";
import { edit } from "./changes.js";
import { isPinned, sameSeat, teamOf } from "./shifts.js";

const named = (employee) => ({ name: nameOf(employee) });
const without = (pins, employee) => pins.filter((pin) => pin.employee !== employee);

/** Whoever is taken off a seat loses their pin to it, and an exclusion that a suggestion lifts is lifted. */
async function moveChanges({ remove = [], add = [], relax = [] }) {
  const ids = unique([...remove, ...add].map((row) => row.shift));
  await reach(ids);
  return ids.map((id) => {
    const shift = shiftById(id);
    const [going, coming] = [remove, add].map((rows) => rows.filter((row) => row.shift === id));
    const staying = teamOf(shift).filter(
      (member) =>
        !going.some((row) => sameSeat(row, member)) &&
        !coming.some((row) => row.employee === member.employee),
    );
    const draft = [...staying, ...coming.map(({ employee, skill }) => ({ employee, skill }))];
    const keeps = (pin) =>
      draft.some((member) => sameSeat(member, { ...pin, skill: pin.skill ?? member.skill }));
    const lifted = (employee) =>
      coming.some((row) => row.employee === employee) &&
      relax.some((decision) => decision.rule === "excluded" && decision.employee === employee);
    return {
      id,
      draft,
      include: shift.include.filter(
        (pin) => keeps(pin) || !going.some((row) => row.employee === pin.employee),
      ),
      exclude: shift.exclude.filter((employee) => !lifted(employee)),
    };
  });
}

const move = (label, rows) => edit(label, () => moveChanges(rows));
const editShift = (label, { id }, parts) => edit(label, () => [{ id, ...parts(board.shifts.get(id)) }]);

export const applySuggestion = (suggestion) => move(tr("Apply a suggestion"), suggestion);

/** A seat is {shift, skill, employee}, where `employee` is null while it is open. */
export function seatPerson(seat, employee, checked) {
  const remove = seat.employee ? [seat] : [];
  const label = tr("Seat {name}", named(employee));
  return move(label, checked ?? { remove, add: [{ ...seat, employee }] });
}

/** Two people change places. If the first seat is open, the other is left open instead. */
export function swapSeats(seat, other) {
  const add = [
    { ...seat, employee: other.employee },
    { ...other, employee: seat.employee },
  ];
  const taken = (rows) => rows.filter(({ employee }) => employee);
  const label = tr("Move {name}", named(other.employee));
  return move(label, { remove: taken([seat, other]), add: taken(add) });
}

/** Two people exchange a day's work each: a seat, or both halves of a double. */
export function swapDays(seats, others) {
  const given = (rows, { employee }) => rows.map((row) => ({ ...row, employee }));
  const [first, second] = [seats, others].map(([{ employee }]) => nameOf(employee));
  return move(tr("Swap {first} and {second}", { first, second }), {
    remove: [...seats, ...others],
    add: [...given(seats, others[0]), ...given(others, seats[0])],
  });
}

export const removePerson = (seat) =>
  move(trc("seat", "Remove {name}", named(seat.employee)), { remove: [seat] });

export function pin(shift, employee, skill) {
  return editShift(tr("Include {name}", named(employee)), shift, ({ include, exclude }) => ({
    include: [...without(include, employee), skill ? { employee, skill } : { employee }],
    exclude: exclude.filter((other) => other !== employee),
  }));
}

export function unpin(shift, employee) {
  return editShift(tr("Unpin {name}", named(employee)), shift, ({ include }) => ({
    include: without(include, employee),
  }));
}

export function togglePin(shift, { employee, skill }) {
  return isPinned(shift, employee) ? unpin(shift, employee) : pin(shift, employee, skill);
}

export function exclude(shift, employee) {
  return editShift(tr("Exclude {name}", named(employee)), shift, (now) => ({
    include: without(now.include, employee),
    exclude: unique([...now.exclude, employee]),
  }));
}

export function liftExclusion(shift, employee) {
  const parts = (now) => ({ exclude: now.exclude.filter((other) => other !== employee) });
  return editShift(tr("Lift the exclusion of {name}", named(employee)), shift, parts);
}

export function discardDrafts(shifts) {
  return edit(tr("Discard the draft"), () => shifts.map(({ id }) => ({ id, draft: null })));
}
