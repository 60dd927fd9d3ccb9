// What can be done to one shift, or to several.

import { tr } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { cancelShifts, delayShifts, extendShifts, poolDialog, restoreShifts } from "../ships/actions.js";
import { approve, withdraw } from "./approval.js";
import { board, readWeek, shiftById } from "./board.js";
import { allSaved, forgetSteps } from "./changes.js";
import { correctShift } from "./correction.js";
import { discardDrafts } from "./edits.js";
import { planShifts, replanShifts } from "./runs.js";
import { copyShifts, deleteShifts, joinDouble, showHistory, splitDouble } from "./shift-dialogs.js";
import { shiftForm } from "./shift-form.js";
import {
  awaitsApproval,
  hasLivePlan,
  isBooked,
  isCancelled,
  isClosed,
  isDraft,
  isWorked,
  partnerId,
  shiftCount,
} from "./shifts.js";

/** Each item takes the shifts that it suits, and is left out if there are none. */
function planningItems(shifts, scope, toPlan = shifts) {
  const item = (suits, label, symbol, action, danger) => {
    const suited = shifts.filter(suits);
    const count = shifts.length > 1 ? ` (${shiftCount(suited)})` : "";
    return suited.length > 0 && { label: label + count, symbol, danger, action: () => action(suited) };
  };
  const runItem = (suits, label, symbol, run) =>
    !board.running &&
    item(
      (shift) => toPlan.includes(shift) && suits(shift),
      label,
      symbol,
      (suited) => run(suited, scope),
    );
  return {
    runs: [
      runItem(awaitsApproval, tr("Plan afresh"), "run", planShifts),
      runItem(hasLivePlan, tr("Replan with few changes"), "swap", replanShifts),
      item(isDraft, tr("Approve"), "approved", approve),
    ],
    others: [
      item(isDraft, tr("Discard the draft"), "close", discardDrafts),
      item(isBooked, tr("Withdraw the approval…"), "undo", withdraw),
      item(() => true, tr("Copy…"), "copy", copyShifts),
      item((shift) => !isBooked(shift), tr("Delete…"), "trash", deleteShifts, true),
    ],
  };
}

/** A run takes only those of the shifts that are in `toPlan`. */
export function groupItems(shifts, scope, toPlan) {
  const { runs, others } = planningItems(shifts, scope, toPlan);
  return [...runs, ...others];
}

/** What a ship's delay, overrun or cancellation calls for. These are saved at once, and are not undone. */
export function shipItems(shift) {
  const item = (label, symbol, dialog) => {
    const action = async () => {
      await allSaved();
      const changed = await dialog(shiftById(shift.id) ?? shift);
      if (Array.isArray(changed)) {
        forgetSteps(changed);
        board.outcome = null;
      }
      await readWeek();
    };
    return { label, symbol, action };
  };
  if (!mayPlan() || isWorked(shift)) return [];
  if (isCancelled(shift)) return [item(tr("Restore…"), "undo", (now) => restoreShifts([now]))];
  return [
    item(tr("Delay…"), "clock", (now) => delayShifts([now])),
    item(tr("Extend…"), "add", (now) => extendShifts([now])),
    item(tr("Cancel…"), "barred", (now) => cancelShifts([now])),
    (shift.plan.pool.length > 0 || (hasLivePlan(shift) && shift.plan.open_seats > 0)) &&
      item(tr("Pool…"), "people", poolDialog),
  ].filter(Boolean);
}

export function shiftItems(shift, scope) {
  const reading = [
    {
      label: tr("Team sheet"),
      symbol: "print",
      href: pageLink("teams", { day: shift.day, shift: shift.id }),
    },
    { label: tr("History"), symbol: "history", action: () => showHistory(shift) },
  ];
  if (!mayPlan()) return reading;
  const { runs, others } = planningItems([shift], scope);
  const double = partnerId(shift)
    ? { label: tr("Split the double"), symbol: "link", action: () => splitDouble(shift) }
    : { label: tr("Join as a double…"), symbol: "link", action: () => joinDouble(shift) };
  return [
    ...runs,
    ...shipItems(shift),
    !isClosed(shift) && { label: tr("Edit…"), symbol: "edit", action: () => shiftForm(shift) },
    awaitsApproval(shift) && !isBooked(shift) && double,
    isBooked(shift) && {
      label: tr("Record what was worked…"),
      symbol: "check",
      action: () => correctShift(shift),
    },
    (isBooked(shift) || isCancelled(shift)) && {
      label: tr("Who knows?"),
      symbol: "bell",
      href: pageLink("crew", { day: shift.day, shift: shift.id }),
    },
    ...reading,
    ...others,
  ];
}
