// What the planner should know first: how a run ended, what is wrong with a shift, and how the day's check stands.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { byId, sum } from "../core/lists.js";
import { mayPlan } from "../core/session.js";
import { hours } from "../core/words.js";
import { button, iconButton, notice, spacer } from "../ui/controls.js";
import { infoDialog } from "../ui/dialog.js";
import { icon } from "../ui/icons.js";
import { announce, board, readWeek } from "./board.js";
import { changesTable } from "./changes-table.js";
import { bullets, isHard, isWorthMending, isWorthOffering } from "./findings.js";
import { flagWords, isFlagged, mendButton } from "./flags.js";
import { dayCheck, updateAnswers, violationsOn } from "./questions.js";
import { hasLivePlan, isCancelled, isUnchecked, seatsOf, shiftCount } from "./shifts.js";
import { cannotWork, shortWords } from "./staffing.js";

function section(title, findings = []) {
  return findings.length > 0 && h("section.stack", h("h3", title), bullets(findings));
}

function showOutcome({ result, shifts }) {
  const content = [
    result.notices?.map((text) => h("p", text)),
    section(tr("Shifts that lack people"), result.staffing),
    section(trc("run", "Findings"), result.summary),
    section(tr("Too few people"), result.shortages),
    section(tr("Pins that conflict"), result.pin_conflicts),
    result.changes?.length > 0 && changesTable(result.changes, byId(shifts)),
  ];
  return infoDialog(tr("How the run ended"), content, { wide: true });
}

function seatsFilled(shifts) {
  const seats = sum(shifts.map(seatsOf));
  const filled = seats - sum(shifts.map(({ plan }) => plan.open_seats));
  return trn("{filled} of {count} seat filled", "{filled} of {count} seats filled", seats, { filled });
}

function runSummary({ result, shifts, replanned }) {
  const overtime = result.totals.overtime_hours;
  const figures = [
    shiftCount(shifts),
    seatsFilled(shifts),
    overtime ? tr("{hours} of overtime", { hours: hours(overtime) }) : tr("no overtime"),
  ].join(", ");
  if (!replanned) return tr("Planned: {figures}.", { figures });
  return trn(
    "Replanned with {count} change: {figures}.",
    "Replanned with {count} changes: {figures}.",
    result.changes?.length ?? 0,
    { figures },
  );
}

export function outcomeNotice() {
  if (!board.outcome) return null;
  const { result, shifts } = board.outcome;
  const text = [
    result.stopped && tr("Stopped early, with the best plan so far."),
    runSummary(board.outcome),
    result.violations.some(isHard) && tr("A pin could not be kept."),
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
    hasDetails && button(tr("Details"), () => showOutcome(board.outcome), { look: "small" }),
    iconButton("close", tr("Dismiss this notice"), dismiss, { look: "quiet square small" }),
  );
}

export function shiftNotices(shift) {
  return [
    cannotWork(shift) &&
      notice("bad", [
        h("b", tr("This ship cannot work.")),
        " ",
        tr("It has {few}.", { few: shortWords(shift) }),
      ]),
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
      tr(
        "Seats and overtime come first, then wishes and fair shares. After that heavy roles go round, " +
          "then whoever is behind on hours goes first, and then holders of crucial skills are kept free.",
      ),
    ),
    section(tr("Could be better"), preferences.filter(isWorthMending)),
    section(tr("Best left as it is"), preferences.filter((found) => !isWorthMending(found)).map(withCause)),
    section(tr("Where preferences disagreed"), overruled),
  ];
  return infoDialog(tr("Why these people?"), content, { wide: true });
}

const verdict = (tone, symbol, text) => h("span.toned.row", { class: tone }, icon(symbol), text);

/** The line under the team. */
export function checkStatus(shift) {
  if (isCancelled(shift)) return null;
  if (shift.plan.state === "none")
    return h("span.soft", trn("{count} seat to fill.", "{count} seats to fill.", shift.plan.open_seats));
  const filled = h("span", seatsFilled([shift]));
  if (!mayPlan() || !hasLivePlan(shift))
    return [filled, isUnchecked(shift) && verdict("warn", "clock", tr("Not yet checked"))];
  if (dayCheck.fault) {
    return [
      verdict("bad", "alert", tr("Not checked. {fault}", { fault: dayCheck.fault })),
      button(tr("Check again"), updateAnswers, { look: "link" }),
    ];
  }
  if (dayCheck.waiting || !dayCheck.answer)
    return [filled, h("span.row.soft", h("span.spinner"), tr("Checking…"))];
  const { answer } = dayCheck;
  const broken = violationsOn(shift).filter(isHard).length;
  const hasReasons = answer.overruled?.length > 0 || !answer.violations.every(isHard);
  return [
    filled,
    broken
      ? verdict("bad", "alert", trn("{count} rule broken", "{count} rules broken", broken))
      : verdict("good", "check", tr("No rule broken")),
    spacer(),
    violationsOn(shift).some((found) => isWorthOffering(found, shift)) &&
      h("span.clip.toned.warn", tr("A change would make it better.")),
    hasReasons && button(tr("Why these people?"), () => showReasons(answer), { look: "link" }),
  ];
}
