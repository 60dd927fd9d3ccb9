// What can be read off a shift and its plan.

import { sum } from "../core/lists.js";
import { vesselOf } from "../core/terminal.js";
import { clockSpan, dayName } from "../core/time.js";
import { counted } from "../core/words.js";

export const seatsOf = (shift) => sum(Object.values(shift.needs));
export const members = (team) => team.map(({ employee, skill }) => ({ employee, skill }));
export const teamOf = (shift) => members(shift.plan.team ?? []);
export const versioned = ({ id, version }) => ({ id, version });
export const partnerId = (shift) => shift.continues ?? shift.continued_by;
export const shiftName = (shift) => `${vesselOf(shift)}, ${dayName(shift.day)} ${clockSpan(shift)}`;
export const scopeName = (shifts) =>
  shifts.length === 1 ? shiftName(shifts[0]) : counted(shifts.length, "shift");
export const isDraft = (shift) => shift.plan.state === "draft";
export const isWorked = (shift) => shift.plan.state === "worked";
export const isBooked = (shift) => Boolean(shift.plan.approved);
export const hasLivePlan = (shift) => isDraft(shift) || shift.plan.state === "approved";
export const awaitsApproval = (shift) => isDraft(shift) || shift.plan.state === "none";
export const isPinned = (shift, employee) => shift.include.some((pin) => pin.employee === employee);
export const sameSeat = (a, b) => a.employee === b.employee && a.skill === b.skill;

/** [tone, words, icon] for a shift's state. */
export function stateOf(shift) {
  if (isDraft(shift)) return ["info", isBooked(shift) ? "Changed" : "Draft", "edit"];
  if (isWorked(shift)) return ["good", "Worked", "history"];
  return isBooked(shift) ? ["good", "Approved", "approved"] : ["plain", "No team", "open"];
}

/** The roles of a shift, each with its people. A role that is staffed but not needed comes last. */
export function rolesOf(shift, team = teamOf(shift)) {
  const roles = new Map(
    Object.entries(shift.needs).map(([skill, needed]) => [skill, { skill, needed, people: [] }]),
  );
  for (const { employee, skill } of team) {
    if (!roles.has(skill)) roles.set(skill, { skill, needed: 0, people: [] });
    roles.get(skill).people.push(employee);
  }
  return [...roles.values()].filter(({ needed, people }) => needed || people.length);
}

/** The shifts, with the other half of each double among `all`. */
export function withPartners(shifts, all) {
  const ids = new Set(shifts.flatMap((shift) => [shift.id, partnerId(shift)]));
  return all.filter((shift) => ids.has(shift.id));
}
