// What the planner should know first: how a run ended, what is wrong with a shift, and how the day's check stands.

import { h } from "../core/dom.js";
import { byId, sum } from "../core/lists.js";
import { mayPlan } from "../core/session.js";
import { counted, hours } from "../core/words.js";
import { button, iconButton, notice, spacer } from "../ui/controls.js";
import { infoDialog } from "../ui/dialog.js";
import { icon } from "../ui/icons.js";
import { announce, board, readWeek } from "./board.js";
import { changesTable } from "./changes-table.js";
import { bullets, isHard, isWorthMending, isWorthOffering } from "./findings.js";
import { flagWords, isFlagged, mendButton } from "./flags.js";
import { dayCheck, updateAnswers, violationsOn } from "./questions.js";
import { hasLivePlan, isCancelled, isUnchecked, seatsOf } from "./shifts.js";
import { cannotWork, shortWords } from "./staffing.js";

function section(title, findings = []) {
  return findings.length > 0 && h("section.stack", h("h3", title), bullets(findings));
}

function showOutcome({ result, shifts }) {
  const content = [
    result.notices?.map((text) => h("p", text)),
    section("Shifts that lack people", result.staffing),
    section("Findings", result.summary),
    section("Too few people", result.shortages),
    section("Pins that conflict", result.pin_conflicts),
    result.changes?.length > 0 && changesTable(result.changes, byId(shifts)),
  ];
  return infoDialog("How the run ended", content, { wide: true });
}

export function outcomeNotice() {
  if (!board.outcome) return null;
  const { result, shifts, replanned } = board.outcome;
  const seats = sum(shifts.map(seatsOf));
  const open = sum(shifts.map(({ plan }) => plan.open_seats));
  const overtime = result.totals.overtime_hours;
  const did = replanned ? `Replanned with ${counted(result.changes?.length ?? 0, "change")}` : "Planned";
  const text = [
    result.stopped && "Stopped early, with the best plan so far.",
    `${did}: ${counted(shifts.length, "shift")}, ${seats - open} of ${counted(seats, "seat")} filled,`,
    overtime ? `${hours(overtime)} of overtime.` : "no overtime.",
    result.violations.some(isHard) && "A pin could not be kept.",
  ];
  const dismiss = () => {
    board.outcome = null;
    announce();
  };
  const hasDetails = [result.notices, result.summary, result.changes].some((list) => list?.length);
  const tone = result.status === "complete" ? "good" : "warn";
  return notice(
    shifts.some(cannotWork) ? "bad" : tone,
    [
      text.filter(Boolean).join(" "),
      result.notices?.length > 0 && h("small.brief", result.notices.join(" ")),
    ],
    hasDetails && button("Details", () => showOutcome(board.outcome), { look: "small" }),
    iconButton("close", "Dismiss this notice", dismiss, { look: "quiet square small" }),
  );
}

export function shiftNotices(shift) {
  return [
    cannotWork(shift) && notice("bad", [h("b", "This ship cannot work."), ` It has ${shortWords(shift)}.`]),
    isFlagged(shift) && notice("bad", flagWords(shift), mendButton(shift, readWeek)),
  ];
}

function showReasons({ violations, overruled }) {
  const preferences = violations.filter((violation) => !isHard(violation));
  const withCause = ({ message, causes }) => ({
    message: [message, ...causes.map((cause) => cause.message)].join(" "),
  });
  const content = [
    h(
      "p",
      "Seats and overtime come first, then wishes and fair shares. After that heavy roles go round, ",
      "then whoever is behind on hours goes first, and then holders of crucial skills are kept free.",
    ),
    section("Could be better", preferences.filter(isWorthMending)),
    section("Best left as it is", preferences.filter((found) => !isWorthMending(found)).map(withCause)),
    section("Where preferences disagreed", overruled),
  ];
  return infoDialog("Why these people?", content, { wide: true });
}

const verdict = (tone, symbol, text) => h("span.toned.row", { class: tone }, icon(symbol), text);

/** The line under the team. */
export function checkStatus(shift) {
  if (isCancelled(shift)) return null;
  const seats = seatsOf(shift);
  if (shift.plan.state === "none")
    return h("span.soft", `${counted(shift.plan.open_seats, "seat")} to fill.`);
  const filled = h("span", `${seats - shift.plan.open_seats} of ${counted(seats, "seat")} filled`);
  if (!mayPlan() || !hasLivePlan(shift))
    return [filled, isUnchecked(shift) && verdict("warn", "clock", "Not yet checked")];
  if (dayCheck.fault) {
    return [
      verdict("bad", "alert", `Not checked. ${dayCheck.fault}`),
      button("Check again", updateAnswers, { look: "link" }),
    ];
  }
  if (dayCheck.waiting || !dayCheck.answer)
    return [filled, h("span.row.soft", h("span.spinner"), "Checking…")];
  const { answer } = dayCheck;
  const broken = violationsOn(shift).filter(isHard).length;
  const hasReasons = answer.overruled?.length > 0 || !answer.violations.every(isHard);
  return [
    filled,
    broken
      ? verdict("bad", "alert", `${counted(broken, "rule")} broken`)
      : verdict("good", "check", "No rule broken"),
    spacer(),
    violationsOn(shift).some((found) => isWorthOffering(found, shift)) &&
      h("span.clip.toned.warn", "A change would make it better."),
    hasReasons && button("Why these people?", () => showReasons(answer), { look: "link" }),
  ];
}
