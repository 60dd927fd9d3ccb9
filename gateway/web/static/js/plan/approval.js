// Approving teams and withdrawing approvals. A refusal is explained, with the ways on.

import { h } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { sum } from "../core/lists.js";
import { nameOf, records } from "../core/terminal.js";
import { clockSpan, dayName, dayOf } from "../core/time.js";
import { listed } from "../core/words.js";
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
  const scope = scopeName(shifts);
  const approved = open
    ? trn("Approved {scope}, with {count} seat open.", "Approved {scope}, with {count} seats open.", open, {
        scope,
      })
    : tr("Approved {scope}.", { scope });
  // The screen's check counts other drafts as work, and an approval does not.
  const warning = broken && !waiver && tr("It breaks a rule together with other drafts, so replan those.");
  toast(warning ? `${approved} ${warning}` : approved);
}

function swapLine(shift) {
  const [on, off] = [newcomers(shift), leavers(shift)].map((people) => people.map(nameOf));
  const words = [
    on.length > 0 && trn("{names} on", "{names} on", on.length, { names: listed(on) }),
    off.length > 0 && trn("{names} off", "{names} off", off.length, { names: listed(off) }),
  ].filter(Boolean);
  return h("li", h("b", shiftName(shift)), words.length > 0 && `: ${words.join("; ")}.`);
}

/** Resolves to the shifts to approve, or to undefined. The other sides were not in view, so they are shown. */
function withOtherSides(shifts) {
  const others = otherSides(shifts, knownShifts());
  if (!others.length) return shifts;
  return formDialog({
    title: tr("Approve both sides of the swap?"),
    submit: tr("Approve together"),
    content: [
      h("p", tr("People change places between these shifts. All are approved together, or none is.")),
      h(
        "ul.bullets",
        [...shifts.filter((shift) => otherSides([shift], others).length), ...others].map(swapLine),
      ),
    ],
    extra: { label: tr("Approve this side alone"), action: () => shifts },
    save: () => [...shifts, ...others],
  });
}

function agreesToShortTeams(shifts) {
  const short = shifts.filter(cannotWork);
  if (!short.length) return true;
  return formDialog({
    title: trn("Approve a team that cannot work?", "Approve {count} teams that cannot work?", short.length),
    submit: tr("Approve all the same"),
    look: "danger",
    content: [
      short.map((shift) => notice("bad", shortLine(shift))),
      h("p", tr("Approving books the people who are on it. You can still fill the open seats afterwards.")),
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
  return tr("{name} is booked on {vessel}, {when}, by {office}.", {
    name: nameOf(employee),
    vessel: vessel ?? id,
    when: `${dayName(dayOf(start))} ${clockSpan(clash)}`,
    office,
  });
}

function explainRefusal(shifts, { conflict, clashes, violations, waivable }) {
  const clash = conflict === "clash";
  const scope = scopeName(shifts);
  const reason = textInput("", { required: true });
  const approveAnyway = async () => {
    await sendApproval(shifts, { reason: reason.value.trim(), despite: violations.map(({ id }) => id) });
    dialog.close();
  };
  const title = clash ? tr("Someone is already booked") : tr("This plan breaks a rule");
  const dialog = openDialog(title, { onsubmit: () => dialog.attempt(approveAnyway) });
  const replan = () => {
    dialog.close();
    // A draft on the other shift would hide the booking that stands in the way.
    const hidden = clashes.some(({ other_shift: id }) => shiftById(id) && isDraft(shiftById(id)));
    return replanShifts(shifts, scope, !hidden);
  };
  dialog.show(
    [
      h("p", tr("Nothing was approved. Replanning mends {scope} with as few changes as it can.", { scope })),
      clashes.map((each) => notice("bad", h("b", clashWords(each)))),
      violations.map(({ message }) => notice("bad", message)),
      waivable &&
        field(tr("Reason to approve anyway"), reason, tr("It is kept on record, with your office's name.")),
    ],
    waivable && h("button.danger", { type: "submit" }, tr("Approve anyway")),
    spacer(),
    button(tr("Cancel"), dialog.close),
    button(tr("Replan"), replan, { look: "primary", symbol: "run" }),
  );
}

export async function withdraw(chosen) {
  const shifts = withPartners(chosen, weekShifts());
  const scope = scopeName(shifts);
  const reason = textInput("");
  const done = await formDialog({
    title: tr("Withdraw the approval"),
    submit: tr("Withdraw"),
    content: [
      h("p", tr("The people on {scope} are freed for other work. The team stays as a draft.", { scope })),
      shifts.some(isWorked) && h("p", tr("Hours that are recorded as worked still count.")),
      field(tr("Reason (optional)"), reason),
    ],
    save: () => send("withdraw", shifts, { reason: textOrNull(reason) ?? undefined }),
  });
  if (done) toast(tr("Withdrew {scope}.", { scope }));
}
