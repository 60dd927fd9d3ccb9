// Approving teams and withdrawing approvals. A refusal is explained, with the ways on.

import { h } from "../core/dom.js";
import { sum } from "../core/lists.js";
import { nameOf, records } from "../core/terminal.js";
import { clockSpan, dayName, dayOf } from "../core/time.js";
import { counted, listed } from "../core/words.js";
import { button, notice, spacer } from "../ui/controls.js";
import { formDialog, openDialog } from "../ui/dialog.js";
import { field, textInput, textOrNull } from "../ui/fields.js";
import { toast } from "../ui/toast.js";
import { board, knownShifts, shiftById, takeIn, weekShifts } from "./board.js";
import { forgetSteps, inTurn } from "./changes.js";
import { isHard } from "./findings.js";
import { violationsOn } from "./questions.js";
import { replanShifts } from "./runs.js";
import { isDraft, isWorked, scopeName, shiftName, versioned, withPartners } from "./shifts.js";
import { cannotWork, shortLine } from "./staffing.js";
import { leavers, newcomers, otherSides } from "./swaps.js";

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
  const broken = shifts.flatMap(violationsOn).some(isHard);
  await send("approve", shifts, waiver);
  const open = sum(shifts.map(({ plan }) => plan.open_seats));
  // The screen's check counts other drafts as work, and an approval does not.
  const warning = broken && !waiver ? " It breaks a rule together with other drafts, so replan those." : "";
  toast(`Approved ${scopeName(shifts)}${open ? `, with ${counted(open, "seat")} open` : ""}.${warning}`);
}

function swapLine(shift) {
  const told = (people, word) => people.length > 0 && `${listed(people.map(nameOf))} ${word}`;
  const words = [told(newcomers(shift), "on"), told(leavers(shift), "off")].filter(Boolean);
  return h("li", h("b", shiftName(shift)), words.length > 0 && `: ${words.join("; ")}.`);
}

/** Resolves to the shifts to approve, or to undefined. The other sides were not in view, so they are shown. */
function withOtherSides(shifts) {
  const others = otherSides(shifts, knownShifts());
  if (!others.length) return shifts;
  return formDialog({
    title: "Approve both sides of the swap?",
    submit: "Approve together",
    content: [
      h("p", "People change places between these shifts. All are approved together, or none is."),
      h(
        "ul.bullets",
        [...shifts.filter((shift) => otherSides([shift], others).length), ...others].map(swapLine),
      ),
    ],
    extra: { label: "Approve this side alone", action: () => shifts },
    save: () => [...shifts, ...others],
  });
}

function agreesToShortTeams(shifts) {
  const short = shifts.filter(cannotWork);
  if (!short.length) return true;
  return formDialog({
    title:
      short.length > 1
        ? `Approve ${short.length} teams that cannot work?`
        : "Approve a team that cannot work?",
    submit: "Approve all the same",
    look: "danger",
    content: [
      short.map((shift) => notice("bad", shortLine(shift))),
      h("p", "Approving books the people who are on it. You can still fill the open seats afterwards."),
    ],
    save: () => true,
  });
}

export async function approve(chosen) {
  const shifts = await withOtherSides(withPartners(chosen, weekShifts()));
  if (!shifts || !(await agreesToShortTeams(shifts))) return;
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
    const hidden = clashes.some(({ other_shift: id }) => shiftById(id) && isDraft(shiftById(id)));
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
      shifts.some(isWorked) && h("p", "Hours that are recorded as worked still count."),
      field("Reason (optional)", reason),
    ],
    save: () => send("withdraw", shifts, { reason: textOrNull(reason) ?? undefined }),
  });
  if (done) toast(`Withdrew ${scopeName(shifts)}.`);
}
