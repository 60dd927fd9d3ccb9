// A violation or an open seat in words, with its repairs.

import { h } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { groupBy } from "../core/lists.js";
import { ruleName } from "../core/words.js";
import { badge, button } from "../ui/controls.js";
import { infoDialog } from "../ui/dialog.js";
import { icon } from "../ui/icons.js";
import { announce } from "./board.js";
import { applySuggestion } from "./edits.js";
import { dayCheck } from "./questions.js";
import { cannotWork } from "./staffing.js";

// The messages of the findings whose further suggestions are in view.
const unfolded = new Set();

export const isHard = ({ severity }) => severity === "hard";
/** The explainer offers a change for a preference only if the whole plan gains by it. */
export const isWorthMending = (violation) => !isHard(violation) && violation.suggestions.length > 0;

/**
 * A run has weighed turns and shares over all its days, so one day's view of them is no reason to doubt it.
 * They are brought up once a team has been edited by hand; a wish or a saving always is, if the ship can work.
 */
export function isWorthOffering(violation, shift) {
  if (!isWorthMending(violation) || cannotWork(shift)) return false;
  const isAboutTurns = ["preferences", "soft_rules"].includes(violation.suggestions[0].improves);
  return Boolean(shift.plan.edited) || violation.rule === "wish" || !isAboutTurns;
}

export const bullets = (findings) =>
  h(
    "ul.bullets",
    findings.map(({ message }) => h("li", message)),
  );

function suggestionRow(suggestion) {
  const options = { look: "small", key: `apply ${suggestion.message}`, disabled: dayCheck.stale };
  const decision = suggestion.relax?.length > 0 && badge("warn", tr("A manager's decision"));
  return h(
    "li",
    h("span", suggestion.message, " ", decision),
    suggestion.add.length + suggestion.remove.length > 0 &&
      button(tr("Apply"), () => applySuggestion(suggestion), options),
  );
}

function finding(tone, symbol, { message, suggestions }, ...details) {
  const whole = unfolded.has(message);
  const fold = () => {
    unfolded[whole ? "delete" : "add"](message);
    announce();
  };
  const more = whole
    ? tr("Fewer ways")
    : trn("{count} other way", "{count} other ways", suggestions.length - 1);
  const foldButton = suggestions.length > 1 && button(more, fold, { look: "link", key: `fold ${message}` });
  return h(
    "div.finding",
    { class: [tone, dayCheck.stale && "stale"] },
    icon(symbol),
    h("p", message, details, " ", foldButton),
    suggestions.length > 0 && h("ul", suggestions.slice(0, whole ? undefined : 1).map(suggestionRow)),
  );
}

export function violationFinding(violation) {
  const causes = violation.causes.filter(({ message }) => !violation.message.includes(message));
  const said = causes.map(({ message }) => ` ${message}`);
  return isHard(violation) ? finding("bad", "alert", violation, said) : finding("warn", "info", violation);
}

function showCauses(open) {
  const bearsOn = ({ shifts, skills }) => shifts.includes(open.shift) && skills.includes(open.skill);
  const group = ([rule, causes]) =>
    h("section.stack", h("h3", `${ruleName(rule)} (${causes.length})`), bullets(causes));
  const content = [
    h("p", open.message),
    dayCheck.answer.shortages?.filter(bearsOn).map(({ message }) => h("p", message)),
    [...groupBy(open.causes, ({ rule }) => rule)].map(group),
  ];
  return infoDialog(tr("Why this seat is open"), content, { wide: true });
}

export function openSeatFinding(open) {
  const why = button(tr("Why?"), () => showCauses(open), { look: "link", key: `why ${open.skill}` });
  return finding("warn", "alert", open, open.causes.length > 0 && [" ", why]);
}
