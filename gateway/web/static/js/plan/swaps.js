// Which drafts belong together, because people have gone from one approved team to another.

import { isBooked, isChanged, isDraft, partnerId } from "./shifts.js";

function missingFrom(team, others) {
  const present = new Set(others.map(({ employee }) => employee));
  return team.map(({ employee }) => employee).filter((employee) => !present.has(employee));
}

export const leavers = ({ plan }) => (plan.draft ? missingFrom(plan.approved ?? [], plan.draft) : []);
export const newcomers = ({ plan }) => missingFrom(plan.draft ?? [], plan.approved ?? []);

function takesFrom(taker, giver) {
  const freed = leavers(giver);
  return newcomers(taker).some((employee) => freed.includes(employee));
}

/** Everyone is new to a team that was never approved, so that depends only on its own day's shifts. */
function dependsOn(shift, other) {
  if (!isDraft(shift) || !isChanged(other)) return false;
  if (!isBooked(shift)) return shift.day === other.day && takesFrom(shift, other);
  return takesFrom(shift, other) || takesFrom(other, shift);
}

/** The shifts among `all` that hold the other sides of these shifts' swaps, and of theirs in turn. */
export function otherSides(shifts, all) {
  const changed = all.filter(isChanged);
  const found = new Map(shifts.map((shift) => [shift.id, shift]));
  for (const shift of found.values()) {
    const belongs = (other) => dependsOn(shift, other) || other.id === partnerId(shift);
    for (const other of changed) if (!found.has(other.id) && belongs(other)) found.set(other.id, other);
  }
  const own = new Set(shifts.flatMap((shift) => [shift.id, partnerId(shift)]));
  return [...found.values()].filter(({ id }) => !own.has(id));
}
