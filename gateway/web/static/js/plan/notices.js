// What the planner should know first: how a run ended, who is missing, and how the day's check stands.

import { h } from "../core/dom.js";
import { byId, sum } from "../core/lists.js";
import { mayPlan } from "../core/session.js";
import { counted, hours } from "../core/words.js";
import { mendShifts } from "../absences/mend.js";
import { button, iconButton, notice, spacer } from "../ui/controls.js";
import { infoDialog } from "../ui/dialog.js";
import { icon } from "../ui/icons.js";
import { announce, board, readWeek } from "./board.js";
import { changesTable } from "./changes-table.js";
import { bullets } from "./findings.js";
import { dayCheck, updateAnswers, violationsOn } from "./questions.js";
import { hasLivePlan, seatsOf } from "./shifts.js";

const PREFERENCES = {
  strict: "All preferences hold.",
  prioritized: "Some preferences were overruled by more important ones.",
  relaxed: "Preferences were relaxed: someone was passed over.",
};

function section(title, findings = []) {
  return findings.length > 0 && h("section.stack", h("h3", title), bullets(findings));
}

function showOutcome({ result, shifts }) {
  const content = [
    result.notices?.map((text) => h("p", text)),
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
    result.violations.some(({ severity }) => severity === "hard") && "A pin could not be kept.",
    PREFERENCES[result.preferences],
  ];
  const dismiss = () => {
    board.outcome = null;
    announce();
  };
  const hasDetails = [result.notices, result.summary, result.changes].some((list) => list?.length);
  return notice(
    result.status === "complete" ? "good" : "warn",
    text.filter(Boolean).join(" "),
    hasDetails && button("Details", () => showOutcome(board.outcome), { look: "small" }),
    iconButton("close", "Dismiss this notice", dismiss, { look: "quiet square small" }),
  );
}

export function flagNotice(shift) {
  const { flags } = shift.plan;
  const mend = () => mendShifts([shift]).then(() => readWeek());
  const action = mayPlan() && hasLivePlan(shift) && button("Find cover", mend, { look: "small primary" });
  return flags.length > 0 && notice("bad", flags.map(({ message }) => message).join("\n"), action);
}

function showPreferences({ violations, overruled }) {
  const content = [
    h(
      "p",
      "Turnover of heavy roles comes first, then fair hours, then keeping holders of crucial skills free.",
    ),
    section(
      "Passed over",
      violations.filter(({ severity }) => severity === "preference"),
    ),
    section("Overruled", overruled),
  ];
  return infoDialog("Preferences that gave way", content, { wide: true });
}

const verdict = (tone, symbol, text) => h("span.toned.row", { class: tone }, icon(symbol), text);

/** The line under the team. */
export function checkStatus(shift) {
  const seats = seatsOf(shift);
  if (shift.plan.state === "none") return h("span.soft", `${counted(seats, "seat")} to fill.`);
  const filled = h("span", `${seats - shift.plan.open_seats} of ${counted(seats, "seat")} filled`);
  if (!mayPlan() || !hasLivePlan(shift)) return filled;
  if (dayCheck.fault) {
    return [
      verdict("bad", "alert", `Not checked. ${dayCheck.fault}`),
      button("Check again", updateAnswers, { look: "link" }),
    ];
  }
  if (dayCheck.waiting || !dayCheck.answer)
    return [filled, h("span.row.soft", h("span.spinner"), "Checking…")];
  const { answer } = dayCheck;
  const broken = violationsOn(shift).filter(({ severity }) => severity === "hard").length;
  return [
    filled,
    broken
      ? verdict("bad", "alert", `${counted(broken, "rule")} broken`)
      : verdict("good", "check", "No rule broken"),
    spacer(),
    h(
      "span.clip",
      { class: answer.preferences === "relaxed" ? "toned warn" : "soft" },
      PREFERENCES[answer.preferences],
    ),
    answer.preferences !== "strict" && button("Which?", () => showPreferences(answer), { look: "link" }),
  ];
}
