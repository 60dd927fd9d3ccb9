// The team by role. A seat says what is wrong with it, and the words below it say how to mend it.

import { findKey, h } from "../core/dom.js";
import { groupBy } from "../core/lists.js";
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

const MOST_OPEN_SEATS_DRAWN = 20;

const seatKey = ({ skill, employee, place }) => JSON.stringify(["seat", skill, employee ?? place]);

/** Close the candidates, and put the focus back in the team. */
export function leaveSeat(seat = board.seat) {
  chooseSeat(null);
  findKey(document, seatKey(seat))?.focus();
}

export async function vacate(shift, { skill, employee }) {
  await removePerson({ shift: shift.id, skill, employee });
  leaveSeat({ skill, employee: null, place: 0 });
}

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
    if (event.key === "Delete") attempt(() => vacate(shift, seat));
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
  const look = ["open", hasLivePlan(shift) && "warn"];
  const seat = (place, words) => seatElement(shift, { skill, employee: null, place }, look, words);
  if (missing > MOST_OPEN_SEATS_DRAWN) return [seat(0, `${missing} open seats`)];
  return Array.from({ length: missing }, (_, place) => seat(place, "Open seat"));
}

function roleBlock(shift, { skill, needed, people }, violations, told) {
  const taken = people.sort((a, b) => compare(nameOf(a), nameOf(b))).map((employee) => ({ skill, employee }));
  const missing = Math.max(0, needed - people.length);
  const seats = [
    ...taken.map((seat) => takenSeat(shift, seat, violations)),
    ...openSeats(shift, skill, missing),
  ];
  const isOpenHere = (open) => open.shift === shift.id && open.skill === skill;
  const open = missing > 0 && hasLivePlan(shift) && dayCheck.answer?.open_seats.find(isOpenHere);
  const title = h("h3.clip", { title: skill }, capitalized(skill));
  const count = h("small", people.length === needed ? needed : `${people.length} of ${needed}`);
  const block = h("div.role", h("header.row", title, skillMarks(skill), count), h("ul.seats", seats));
  block.style.setProperty("--seats", seats.length);
  return h(
    "div.role-group",
    { role: "group", "aria-label": skill },
    block,
    told.map(violationFinding),
    open && openSeatFinding(open),
  );
}

/** One choice can pass over many people. The dearest is told, unless that seat has worse to mend first. */
function worthTelling(violations) {
  const hard = violations.filter(({ severity }) => severity === "hard");
  const inTrouble = new Set(hard.flatMap(({ employees }) => employees));
  const cost = ({ suggestions }) =>
    suggestions.length ? (suggestions[0].extra_overtime_hours ?? 0) : Infinity;
  const preferences = violations.filter(
    ({ severity, employees }) => severity !== "hard" && !inTrouble.has(employees[1]),
  );
  const byChoice = groupBy(preferences, ({ employees }) => employees[1]);
  return [...hard, ...[...byChoice.values()].map((group) => group.sort((a, b) => cost(a) - cost(b) || 0)[0])];
}

export function team(shift) {
  const violations = worthTelling(violationsOn(shift));
  const seats = teamOf(shift);
  const roles = rolesOf(shift);
  const home = (violation) =>
    seats.find((seat) => blames(violation, seat, shift))?.skill ??
    (violation.shift === shift.id && violation.skill);
  const under = (skill) => violations.filter((violation) => home(violation) === skill);
  const homeless = violations.filter((violation) => !roles.some(({ skill }) => skill === home(violation)));
  return [
    homeless.map(violationFinding),
    roles.map((role) => roleBlock(shift, role, violations, under(role.skill))),
    !roles.length && h("p.nothing", "This shift needs nobody yet. Edit it to add roles."),
  ];
}
