// The team by role. A seat says what is wrong with it, and the words below it say how to mend it.

import { findKey, h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { groupBy } from "../core/lists.js";
import { mayPlan } from "../core/session.js";
import { nameOf } from "../core/terminal.js";
import { clockSpan } from "../core/time.js";
import { capitalized, compare, hours, hoursOf, ruleName } from "../core/words.js";
import { attempt } from "../ui/controls.js";
import { icon } from "../ui/icons.js";
import { skillMarks } from "../ui/people.js";
import { board, chooseSeat } from "./board.js";
import { removePerson, togglePin } from "./edits.js";
import { isHard, isWorthOffering, openSeatFinding, violationFinding } from "./findings.js";
import { flagName, flagOn } from "./flags.js";
import { dayCheck, violationsOn } from "./questions.js";
import {
  hasLivePlan,
  isChanged,
  isPinned,
  isWorked,
  ownTimes,
  poolWords,
  rolesOf,
  sameSeat,
  teamOf,
} from "./shifts.js";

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

const chosenIn = ({ employees }) => employees.at(-1);

/** A hard rule concerns the people whom it names; a preference, the one who was chosen. */
function blames(violation, { employee, skill }, shift) {
  const people = isHard(violation) ? violation.employees : [chosenIn(violation)];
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
    // On a phone the candidates lie over the team, and the seat must stay in view above them.
    findKey(document, seatKey(seat))?.scrollIntoView({ block: "nearest" });
    // A click with no pointer came from the keyboard, which should go on among the candidates.
    if (!chosen && event.detail === 0) document.querySelector(".people input").focus();
  };
  const attributes = { class: look, "aria-pressed": chosen, "data-key": seatKey(seat), onclick, onkeydown };
  return h("li", h("button.seat", attributes, content));
}

function seatNote(shift, seat) {
  const booking = shift.plan.approved?.find((member) => sameSeat(member, seat));
  if (isWorked(shift)) return clockSpan(booking);
  const {
    hours: worked = 0,
    overtime_hours: overtime,
    due_hours: due,
  } = board.hours.get(seat.employee) ?? {};
  const lead =
    (booking && ownTimes(shift, booking)) || (nameOf(seat.employee) !== seat.employee && seat.employee);
  const week =
    overtime > 0
      ? [hours(worked), h("span.toned.warn", " · ", tr("{hours} over", { hours: hours(overtime) }))]
      : hoursOf(worked, due);
  return [lead && `${lead} · `, week];
}

function takenSeat(shift, seat, violations) {
  const own = violations.filter((violation) => blames(violation, seat, shift));
  const worst = own.find(isHard) ?? own[0];
  const flag = flagOn(shift, seat.employee);
  const hard = flag || (worst && isHard(worst));
  const words = flag ? flagName(flag) : worst && ruleName(worst.rule);
  const added = isChanged(shift) && !shift.plan.approved.some((member) => sameSeat(member, seat));
  const wish = violationsOn(shift).find(
    (found) => found.rule === "wish" && chosenIn(found) === seat.employee,
  );
  return seatElement(
    shift,
    seat,
    words && (hard ? "bad" : "warn"),
    h(
      "span.row",
      h("span.clip.name", { title: nameOf(seat.employee) }, nameOf(seat.employee)),
      isPinned(shift, seat.employee) && icon("pin", tr("Pinned")),
      wish && icon("heart", wish.message),
      added && h("span.badge.info", trc("seat", "New")),
    ),
    words
      ? h("small.toned.clip", icon(hard ? "alert" : "info"), " ", words)
      : h("small.clip", seatNote(shift, seat)),
  );
}

function poolSeat(seat) {
  const state = seat.state === "confirmed" ? trc("seat", "Confirmed") : trc("seat", "Ordered");
  const note = seat.name ? state : tr("No name yet");
  return h(
    "li",
    h("div.seat.pool", h("span.row", h("span.clip.name", poolWords(seat))), h("small.clip", note)),
  );
}

/** The seats that the shift cannot work without come first, in red. */
function openSeats(shift, skill, missing, essential) {
  const look = (place) => ["open", hasLivePlan(shift) && (place < essential ? "bad" : "warn")];
  const seat = (place, words) => seatElement(shift, { skill, employee: null, place }, look(place), words);
  if (missing > MOST_OPEN_SEATS_DRAWN)
    return [seat(0, trn("{count} open seat", "{count} open seats", missing))];
  return Array.from({ length: missing }, (_, place) => seat(place, tr("Open seat")));
}

function roleBlock(shift, { skill, needed, least, people, pool, covered }, violations, told) {
  const taken = people.sort((a, b) => compare(nameOf(a), nameOf(b))).map((employee) => ({ skill, employee }));
  const missing = Math.max(0, needed - covered);
  const seats = [
    ...taken.map((seat) => takenSeat(shift, seat, violations)),
    ...pool.map(poolSeat),
    ...openSeats(shift, skill, missing, least - covered),
  ];
  const isOpenHere = (open) => open.shift === shift.id && open.skill === skill;
  const open = missing > 0 && hasLivePlan(shift) && dayCheck.answer?.open_seats.find(isOpenHere);
  const title = h("h3.clip", { title: skill }, capitalized(skill));
  const stated =
    least !== Math.min(1, needed) && (least ? tr("at least {least}", { least }) : trc("role", "optional"));
  const filled = covered === needed ? needed : tr("{covered} of {needed}", { covered, needed });
  const count = h("small", filled, stated && ` · ${stated}`);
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

/** One choice can pass over many people. The best change is told, unless that seat has worse to mend first. */
function worthTelling(shift) {
  const violations = violationsOn(shift);
  const hard = violations.filter(isHard);
  const inTrouble = new Set(hard.flatMap(({ employees }) => employees));
  const cost = ({ suggestions }) => suggestions[0].extra_overtime_hours ?? 0;
  const preferences = violations.filter(
    (found) => isWorthOffering(found, shift) && !inTrouble.has(chosenIn(found)),
  );
  const byChoice = groupBy(preferences, chosenIn);
  return [...hard, ...[...byChoice.values()].map((group) => group.sort((a, b) => cost(a) - cost(b))[0])];
}

export function team(shift) {
  const violations = worthTelling(shift);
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
    !roles.length && h("p.nothing", tr("This shift needs nobody yet. Edit it to add roles.")),
  ];
}
