// Approving teams and withdrawing approvals. A refusal is explained, with the ways on.

import { h } from "../core/dom.js";
import { sum } from "../core/lists.js";
import { nameOf, records } from "../core/terminal.js";
import { clockSpan, dayName, dayOf } from "../core/time.js";
import { counted } from "../core/words.js";
import { button, notice, spacer } from "../ui/controls.js";
import { formDialog, openDialog } from "../ui/dialog.js";
import { field, textInput, textOrNull } from "../ui/fields.js";
import { toast } from "../ui/toast.js";
import { board, takeIn, weekShifts } from "./board.js";
import { forgetSteps, inTurn } from "./changes.js";
import { violationsOn } from "./questions.js";
import { replanShifts } from "./runs.js";
import { isDraft, scopeName, versioned, withPartners } from "./shifts.js";

/** `shifts` are as the planner saw them, so a change by another office meanwhile is refused. */
function send(action, shifts, more) {
  return inTurn(async () => {
    const { items } = await records.post(`/plans/${action}`, { shifts: shifts.map(versioned), ...more });
    takeIn(items);
    forgetSteps(items);
    board.outcome = null;
  });
}

async function sendApproval(shifts, waiver) {
  const broken = shifts.flatMap(violationsOn).some(({ severity }) => severity === "hard");
  await send("approve", shifts, waiver);
  const open = sum(shifts.map(({ plan }) => plan.open_seats));
  // The screen's check counts other drafts as work, and an approval does not.
  const warning = broken && !waiver ? " It breaks a rule together with other drafts, so replan those." : "";
  toast(`Approved ${scopeName(shifts)}${open ? `, with ${counted(open, "seat")} open` : ""}.${warning}`);
}

export async function approve(chosen) {
  const shifts = withPartners(chosen, weekShifts());
  try {
    await sendApproval(shifts);
  } catch (error) {
    if (!error.details?.violations) throw error;
    explainRefusal(shifts, error.details);
  }
}

function clashWords(clash) {
  const { employee, office, vessel, other_shift: id, start, message } = clash;
  if (!office) return message;
  return `${nameOf(employee)} is booked on ${vessel ?? id}, ${dayName(dayOf(start))} ${clockSpan(clash)}, by ${office}.`;
}

function explainRefusal(shifts, { conflict, clashes, violations, waivable }) {
  const clash = conflict === "clash";
  const reason = textInput("", { required: true });
  const approveAnyway = async () => {
    await sendApproval(shifts, { reason: reason.value.trim(), despite: violations.map(({ id }) => id) });
    dialog.close();
  };
  const title = clash ? "Someone is already booked" : "This plan breaks a rule";
  const dialog = openDialog(title, { onsubmit: () => dialog.attempt(approveAnyway) });
  const replan = () => {
    dialog.close();
    // A draft on the other shift would hide the booking that stands in the way.
    const hidden = clashes.some(
      ({ other_shift: id }) => board.shifts.has(id) && isDraft(board.shifts.get(id)),
    );
    return replanShifts(shifts, scopeName(shifts), !hidden);
  };
  dialog.show(
    [
      h("p", `Nothing was approved. Replanning mends ${scopeName(shifts)} with as few changes as it can.`),
      clashes.map((each) => notice("bad", h("b", clashWords(each)))),
      violations.map(({ message }) => notice("bad", message)),
      waivable && field("Reason to approve anyway", reason, "It is kept on record, with your office's name."),
    ],
    waivable && h("button.danger", { type: "submit" }, "Approve anyway"),
    spacer(),
    button("Cancel", dialog.close),
    button("Replan", replan, { look: "primary", symbol: "run" }),
  );
}

export async function withdraw(chosen) {
  const shifts = withPartners(chosen, weekShifts());
  const reason = textInput("");
  const done = await formDialog({
    title: "Withdraw the approval",
    submit: "Withdraw",
    content: [
      h("p", `The people on ${scopeName(shifts)} are freed for other work. The team stays as a draft.`),
      field("Reason (optional)", reason),
    ],
    save: () => send("withdraw", shifts, { reason: textOrNull(reason) ?? undefined }),
  });
  if (done) toast(`Withdrew ${scopeName(shifts)}.`);
}
