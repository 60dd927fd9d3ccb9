// What the explainer says about the day and the seat in view.

import { messageOf } from "../core/errors.js";
import { ask } from "../core/jobs.js";
import { mayPlan } from "../core/session.js";
import { announce, board, currentShift, shiftsOn } from "./board.js";
import { peopleOnRecord } from "./people-on-record.js";
import { hasLivePlan, isWorked } from "./shifts.js";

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
      (answer) => ({ answer }),
      (error) => ({ answer: null, fault: messageOf(error) }),
    );
    this.#busy = false;
    if (asked === this.#asked && edition === this.#edition) Object.assign(this, outcome, { stale: false });
    else this.update();
    announce();
  }
}

function plannedThatDay(shift) {
  return shiftsOn(board.day)
    .filter((other) => hasLivePlan(other) || other === shift)
    .map(({ id }) => id);
}

function checkRequest() {
  const shifts = plannedThatDay(null);
  return mayPlan() && shifts.length ? { kind: "check", shifts, count_drafts: true } : null;
}

function peopleRequest() {
  const shift = currentShift();
  if (!shift) return null;
  // A viewer runs no jobs, and a worked shift has no seat to fill.
  if (!mayPlan() || isWorked(shift)) return { day: shift.day };
  const seat = { shift: shift.id, skill: board.seat?.skill, employee: board.seat?.employee };
  return { kind: "candidates", shifts: plannedThatDay(shift), seat, count_drafts: true };
}

export const dayCheck = new Question(checkRequest, ask);
export const whoIsFree = new Question(peopleRequest, (request) =>
  (request.kind ? ask : peopleOnRecord)(request),
);

export function updateAnswers() {
  dayCheck.update();
  whoIsFree.update();
}

export function outdateAnswers() {
  dayCheck.outdate();
  whoIsFree.outdate();
}

/** The day's violations that concern a shift. */
export function violationsOn(shift) {
  const concerns = (violation) => violation.shift === shift.id || violation.shifts?.includes(shift.id);
  return hasLivePlan(shift) ? (dayCheck.answer?.violations.filter(concerns) ?? []) : [];
}
