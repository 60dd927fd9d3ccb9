// What the explainer says about the day and the seat in view.

import { messageOf } from "../core/errors.js";
import { ask } from "../core/jobs.js";
import { sum, unique } from "../core/lists.js";
import { mayPlan } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { announce, board, currentShift, knownShifts, shiftsOn, weekShifts } from "./board.js";
import { peopleOnRecord } from "./people-on-record.js";
import { hasLivePlan, isChanged, isClosed, seatsOf } from "./shifts.js";
import { otherSides } from "./swaps.js";
import { withoutLateMoves } from "./too-late.js";

const LARGE_DAY_SEATS = 200;
const LARGE_WEEK_SEATS = 6 * LARGE_DAY_SEATS;
const LARGE_STAFF = 300;

export const subjectInView = () => JSON.stringify([board.shiftId, board.seat]);
const idsOf = (shifts) => shifts.map(({ id }) => id);

/**
 * Keeps the answer to a question that changes as the planner works. One job is under way at a time,
 * so quick clicks never pile up. `stale` marks an answer to the same question about older records.
 */
class Question {
  answer = null;
  fault = null;
  stale = false;
  #asked = null;
  #edition = 0;
  #busy = false;

  constructor(pose, answerer) {
    Object.assign(this, { pose, answerer });
  }

  get waiting() {
    return this.#asked !== null && !this.fault && (this.stale || !this.answer);
  }

  /** The records are about to change, so an answer on its way is of no use. */
  outdate() {
    this.stale = true;
    this.#edition += 1;
  }

  async update() {
    const question = this.pose();
    const asked = question && JSON.stringify(question);
    if (asked !== this.#asked) Object.assign(this, { answer: null, fault: null });
    this.#asked = asked;
    if (!question || board.writing || this.#busy || (this.answer && !this.stale)) return;
    const edition = this.#edition;
    this.fault = null;
    this.#busy = true;
    const outcome = await this.answerer(question).then(
      (answer) => ({ answer: withoutLateMoves(answer) }),
      (error) => ({ answer: null, fault: messageOf(error) }),
    );
    this.#busy = false;
    if (asked === this.#asked && edition === this.#edition) Object.assign(this, outcome, { stale: false });
    else this.update();
    announce();
  }
}

/**
 * The shifts that a question is about: the day's planned ones, and `shift`. On a very large day it is
 * the shift in view alone, which is many times quicker. The rest then count as other work, so no breach is
 * missed, but no suggestion reaches into them. The other side of a swap comes along, or its approved team
 * would count against this one.
 */
function scope(shift) {
  const day = shiftsOn(board.day).filter((other) => hasLivePlan(other) || other === shift);
  const large = sum(day.map(seatsOf)) > LARGE_DAY_SEATS;
  const asked = day.filter(({ id }) => !large || id === board.shiftId);
  return [...asked, ...otherSides(asked, knownShifts())];
}

/** The week's later teams come along, so that a choice which was made for their sake is not held against it. */
function checkRequest() {
  const asked = scope(null);
  if (!mayPlan() || !asked.length) return null;
  const later = weekShifts().filter(
    (shift) => shift.day > board.day && hasLivePlan(shift) && !isChanged(shift),
  );
  const along = sum(later.map(seatsOf)) > LARGE_WEEK_SEATS ? [] : later;
  const days = unique(asked.map(({ day }) => day));
  return { kind: "check", shifts: idsOf([...asked, ...along]), days, count_drafts: true };
}

// In a large terminal the barred take most of the time, so they are asked for only where they are wanted.
let barredWantedFor = null;

export function askForTheBarred() {
  barredWantedFor = subjectInView();
  updateAnswers();
}

function candidatesRequest(shift, seat) {
  const freeOnly = terminal.people.size > LARGE_STAFF && barredWantedFor !== subjectInView();
  return {
    kind: "candidates",
    shifts: idsOf(scope(shift)),
    seat: { shift: shift.id, ...seat, free_only: freeOnly },
    count_drafts: true,
  };
}

function freeRequest() {
  const shift = currentShift();
  if (!shift) return null;
  // A viewer runs no jobs, and a shift that is worked, cancelled or needs nobody has no seat to fill.
  return mayPlan() && !isClosed(shift) && seatsOf(shift) ? candidatesRequest(shift) : { day: shift.day };
}

function seatRequest() {
  return (
    board.seat &&
    candidatesRequest(currentShift(), { skill: board.seat.skill, employee: board.seat.employee })
  );
}

export const dayCheck = new Question(checkRequest, ask);
const forShift = new Question(freeRequest, (request) => (request.kind ? ask : peopleOnRecord)(request));
const forSeat = new Question(seatRequest, ask);

/** The question that the right pane shows. */
export const whoIsFree = () => (board.seat ? forSeat : forShift);

export function updateAnswers() {
  dayCheck.update();
  forSeat.update();
  if (!board.seat) forShift.update();
}

export function outdateAnswers() {
  for (const question of [dayCheck, forShift, forSeat]) question.outdate();
}

/** The day's violations that concern a shift. */
export function violationsOn(shift) {
  const concerns = (violation) => violation.shift === shift.id || violation.shifts?.includes(shift.id);
  return hasLivePlan(shift) ? (dayCheck.answer?.violations.filter(concerns) ?? []) : [];
}
