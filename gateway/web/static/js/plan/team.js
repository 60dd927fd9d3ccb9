// The team by role. A seat says what is wrong with it, and the role's row says how to mend it.

import { h } from "../core/dom.js";
import { mayPlan } from "../core/session.js";
import { nameOf } from "../core/terminal.js";
import { clockSpan } from "../core/time.js";
import { capitalized, compare, hours, ruleName } from "../core/words.js";
import { attempt } from "../ui/controls.js";
import { icon } from "../ui/icons.js";
import { skillMarks } from "../ui/people.js";
import { board, chooseSeat } from "./board.js";
import { removePerson, togglePin } from "./edits.js";
import { openSeatFinding, violationFinding } from "./findings.js";
import { dayCheck, violationsOn } from "./questions.js";
import { hasLivePlan, isBooked, isDraft, isPinned, isWorked, rolesOf, sameSeat, teamOf } from "./shifts.js";

const MOST_OPEN_SEATS_DRAWN = 12;

export const seatKey = ({ skill, employee, place }) => JSON.stringify(["seat", skill, employee ?? place]);

/** A hard rule concerns the people whom it names; a preference, the one who was chosen. */
function blames(violation, { employee, skill }, shift) {
  const people = violation.severity === "hard" ? violation.employees : violation.employees.slice(1);
  const otherRole = violation.shift === shift.id && violation.skill && violation.skill !== skill;
  return (
    people.includes(employee) &&
    (!otherRole || violation.rule === "one_role" || violation.rule === "included")
  );
}

function seatElement(shift, seat, look, ...content) {
  if (!mayPlan() || isWorked(shift)) return h("li", h("div.seat", { class: look }, content));
  const chosen = board.seat !== null && seatKey(board.seat) === seatKey(seat);
  const onkeydown = (event) => {
    if (!seat.employee || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Delete") attempt(() => removePerson({ ...seat, shift: shift.id }));
    if (event.key.toLowerCase() === "p") attempt(() => togglePin(shift, seat));
  };
  const onclick = (event) => {
    chooseSeat(chosen ? null : seat);
    // A click with no pointer came from the keyboard, which should go on among the candidates.
    if (!chosen && event.detail === 0) document.querySelector(".people input").focus();
  };
  const attributes = { class: look, "aria-pressed": chosen, "data-key": seatKey(seat), onclick, onkeydown };
  return h("li", h("button.seat", attributes, content));
}

function seatNote(shift, seat) {
  if (isWorked(shift)) return clockSpan(shift.plan.approved.find((member) => sameSeat(member, seat)));
  const { hours: worked = 0, overtime_hours: overtime } = board.hours.get(seat.employee) ?? {};
  const id = nameOf(seat.employee) === seat.employee ? "" : `${seat.employee} · `;
  return [id + hours(worked), overtime > 0 && h("span.toned.warn", ` · ${hours(overtime)} over`)];
}

function takenSeat(shift, seat, violations) {
  const own = violations.filter((violation) => blames(violation, seat, shift));
  const worst = own.find(({ severity }) => severity === "hard") ?? own[0];
  const flag = shift.plan.flags.find(({ employee }) => employee === seat.employee);
  const hard = flag || worst?.severity === "hard";
  const words = flag ? { absence: "Absent", left: "Has left" }[flag.cause] : worst && ruleName(worst.rule);
  const added =
    isDraft(shift) && isBooked(shift) && !shift.plan.approved.some((member) => sameSeat(member, seat));
  return seatElement(
    shift,
    seat,
    words && (hard ? "bad" : "warn"),
    h(
      "span.row",
      h("span.clip.name", { title: nameOf(seat.employee) }, nameOf(seat.employee)),
      isPinned(shift, seat.employee) && icon("pin", "Pinned"),
      added && h("span.badge.info", "New"),
    ),
    words
      ? h("small.toned.clip", icon(hard ? "alert" : "info"), " ", words)
      : h("small.clip", seatNote(shift, seat)),
  );
}

function openSeats(shift, skill, missing) {
  const drawn = Math.min(missing, MOST_OPEN_SEATS_DRAWN);
  return Array.from({ length: drawn }, (_, place) => {
    const words = place === drawn - 1 && missing > drawn ? `${missing - place} open seats` : "Open seat";
    const look = ["open", hasLivePlan(shift) && "warn"].filter(Boolean).join(" ");
    return seatElement(shift, { skill, employee: null, place }, look, words);
  });
}

function roleRow(shift, { skill, needed, people }, violations, told) {
  const seats = people.sort((a, b) => compare(nameOf(a), nameOf(b))).map((employee) => ({ skill, employee }));
  const missing = Math.max(0, needed - people.length);
  const isOpenHere = (open) => open.shift === shift.id && open.skill === skill;
  const open = missing > 0 && hasLivePlan(shift) && dayCheck.answer?.open_seats.find(isOpenHere);
  return h(
    "section.role",
    { "aria-label": skill },
    h(
      "header",
      h("h3", capitalized(skill), " ", skillMarks(skill)),
      h("small", `${people.length} of ${needed}`),
    ),
    h(
      "div.role-body",
      h(
        "ul.seats",
        seats.map((seat) => takenSeat(shift, seat, violations)),
        openSeats(shift, skill, missing),
      ),
      told.map(violationFinding),
      open && openSeatFinding(open),
    ),
  );
}

export function team(shift) {
  const violations = violationsOn(shift);
  const seats = teamOf(shift);
  const roles = rolesOf(shift);
  const home = (violation) =>
    seats.find((seat) => blames(violation, seat, shift))?.skill ??
    (violation.shift === shift.id && violation.skill);
  const under = (skill) => violations.filter((violation) => home(violation) === skill);
  const homeless = violations.filter((violation) => !roles.some(({ skill }) => skill === home(violation)));
  return [
    homeless.length > 0 && h("div.shift-findings", homeless.map(violationFinding)),
    roles.map((role) => roleRow(shift, role, violations, under(role.skill))),
    !roles.length && h("p.nothing", "This shift needs nobody yet. Edit it to add roles."),
  ];
}
