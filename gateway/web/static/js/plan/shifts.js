// What can be read off a shift and its plan.

import { groupBy, sum, unique } from "../core/lists.js";
import { vesselOf } from "../core/terminal.js";
import { clockOf, clockSpan, dayName, instantOf, isPast } from "../core/time.js";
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
export const isCancelled = (shift) => shift.plan.state === "cancelled";
export const isClosed = (shift) => isWorked(shift) || isCancelled(shift);
export const isBooked = (shift) => Boolean(shift.plan.approved);
export const isChanged = (shift) => isDraft(shift) && isBooked(shift);
export const isUnchecked = (shift) => isBooked(shift) && !shift.plan.checked;
export const hasLivePlan = (shift) => isDraft(shift) || shift.plan.state === "approved";
export const awaitsApproval = (shift) => isDraft(shift) || shift.plan.state === "none";
export const isUnderWay = ({ start, end }) => isPast(start) && !isPast(end);
export const isPinned = (shift, employee) => shift.include.some((pin) => pin.employee === employee);
export const sameSeat = (a, b) => a.employee === b.employee && a.skill === b.skill;

export const poolWords = ({ state, name }) => (name ? `Pool: ${name}` : `Pool, ${state}`);

/** "from 10:00" or "until 14:00", for a member whose times are not the shift's. */
export function ownTimes(shift, { start, end }) {
  const differs = (own, usual) => own && instantOf(own) !== instantOf(usual);
  const [from, until] = [differs(start, shift.start), differs(end, shift.end)];
  if (from && until) return clockSpan({ start, end });
  return from ? `from ${clockOf(start)}` : until && `until ${clockOf(end)}`;
}

/** [tone, words, icon] for a shift's state. */
export function stateOf(shift) {
  if (isCancelled(shift)) return ["plain", "Cancelled", "barred"];
  if (isDraft(shift)) return ["info", isChanged(shift) ? "Changed" : "Draft", "edit"];
  if (isWorked(shift)) return ["good", "Worked", "history"];
  if (isUnchecked(shift)) return ["warn", "Approved, not yet checked", "clock"];
  if (shift.plan.flags.length) return ["bad", "Approved, needs attention", "approved"];
  return isBooked(shift) ? ["good", "Approved", "approved"] : ["plain", "No team", "open"];
}

/** The roles of a shift, each with its people and its seats from the pool. A role that is staffed but not needed comes last. */
export function rolesOf(shift, team = teamOf(shift)) {
  const [needs, minimum] = [shift.needs, shift.minimum ?? {}].map(
    (counts) => new Map(Object.entries(counts)),
  );
  const teams = groupBy(team, ({ skill }) => skill);
  const role = (skill) => {
    const needed = needs.get(skill) ?? 0;
    const people = (teams.get(skill) ?? []).map(({ employee }) => employee);
    const pool = (shift.plan.pool ?? []).filter((seat) => seat.skill === skill);
    const least = minimum.get(skill) ?? Math.min(1, needed);
    return { skill, needed, least, people, pool, covered: people.length + pool.length };
  };
  return unique([...needs.keys(), ...teams.keys()])
    .map(role)
    .filter(({ needed, people }) => needed || people.length);
}

/** The shifts, with the other half of each double among `all`. */
export function withPartners(shifts, all) {
  const ids = new Set(shifts.flatMap((shift) => [shift.id, partnerId(shift)]));
  return all.filter((shift) => ids.has(shift.id));
}
