// Saving changes to the week's plans, one after another, with undo and redo.
// A change is {id, draft, include, exclude}, with only the parts that it sets.

import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { records, saveRecord } from "../core/terminal.js";
import { announce, board, reach, readWeek, shiftById, takeIn } from "./board.js";
import { outdateAnswers } from "./questions.js";
import { members, shiftName, versioned } from "./shifts.js";

const STEPS_KEPT = 100;
const steps = { undo: [], redo: [] };
let queue = Promise.resolve();

/** Each write starts from the versions that the one before it returned, and ends with a fresh reading. */
export function inTurn(write) {
  board.writing += 1;
  outdateAnswers();
  announce();
  const turn = queue.then(write);
  // The caller tells of a failed write, and the check that follows tells of a gateway that is down.
  queue = Promise.allSettled([turn])
    .then(() => Promise.allSettled([readWeek()]))
    .then(() => {
      board.writing -= 1;
      announce("look");
    });
  return turn;
}

export const allSaved = () => queue;

function snapshot(shift) {
  const { id, plan, include, exclude } = shift;
  return { id, draft: plan.draft ? members(plan.draft) : null, include, exclude };
}

/** Note a change that the gateway has made, so that it can be undone. */
export function remember(label, before, after) {
  steps.undo.push({ label, day: before[0].day, from: after.map(snapshot), to: before.map(snapshot) });
  steps.undo.splice(0, steps.undo.length - STEPS_KEPT);
  steps.redo.length = 0;
}

async function write(changes) {
  const same = (part, change) =>
    JSON.stringify(change[part]) === JSON.stringify(snapshot(shiftOf(change))[part]);
  const sets = (part, change) => part in change && !same(part, change);
  const drafts = changes.filter((change) => sets("draft", change));
  if (drafts.length) {
    const shifts = drafts.map((change) => ({ ...versioned(shiftOf(change)), team: change.draft }));
    takeIn((await records.post("/plans/draft", { shifts })).items);
  }
  for (const change of changes.filter((each) => sets("include", each) || sets("exclude", each))) {
    takeIn([
      await saveRecord("shifts", shiftOf(change), { include: change.include, exclude: change.exclude }),
    ]);
  }
}

const shiftOf = ({ id }) => shiftById(id);

/** `makeChanges` is called when its turn comes, so that it sees the edits before it. */
export function edit(label, makeChanges) {
  return inTurn(async () => {
    const changes = await makeChanges();
    const before = changes.map(shiftOf);
    await write(changes);
    remember(label, before, changes.map(shiftOf));
    board.outcome = null;
  });
}

function replay(taken, kept) {
  return inTurn(async () => {
    const step = taken.at(-1);
    if (!step) return;
    const ids = step.to.map(({ id }) => id);
    if (!ids.some((id) => board.shifts.has(id))) await readWeek(step.day, ids[0]);
    await reach(ids);
    // Writing over what another office has done since would lose their work unseen.
    const moved = step.from.find(
      (was) => !shiftOf(was) || JSON.stringify(snapshot(shiftOf(was))) !== JSON.stringify(was),
    );
    if (moved) {
      taken.pop();
      const name = shiftOf(moved) ? shiftName(shiftOf(moved)) : tr("The shift");
      throw new Refusal(
        tr("{shift} has changed since, so “{step}” was left as it is.", { shift: name, step: step.label }),
      );
    }
    await write(step.to);
    kept.push({ ...taken.pop(), from: step.to.map(shiftOf).map(snapshot), to: step.from });
    board.outcome = null;
  });
}

export const undo = () => replay(steps.undo, steps.redo);
export const redo = () => replay(steps.redo, steps.undo);
export const nextStep = (direction) => steps[direction].at(-1)?.label;

/** An approval is taken back by withdrawing it, never by undo. */
export function forgetSteps(shifts) {
  const ids = new Set(shifts.map(({ id }) => id));
  const elsewhere = (step) => !step.to.some(({ id }) => ids.has(id));
  Object.assign(steps, { undo: steps.undo.filter(elsewhere), redo: steps.redo.filter(elsewhere) });
}
