// Numbers, lists and names as a planner reads them.

import { language, number, tr, trc } from "./language.js";

const lists = new Intl.ListFormat(language === "en" ? "en-GB" : language);
const collator = new Intl.Collator(language, { numeric: true, sensitivity: "base" });

export { number };
export const hours = (value) => `${number(value)}\u00a0h`;
/** Hours worked, out of those due where that is known. */
export const hoursOf = (value, due) =>
  Number.isFinite(due) ? tr("{worked} of {due}", { worked: value, due: hours(due) }) : hours(value);
export const signed = (value) => (value > 0 ? "+" : value < 0 ? "−" : "") + number(Math.abs(value));
export const listed = (items) => lists.format(items);
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

// A site's own rule reads well enough by its name.
const RULE_NAMES = {
  absence: trc("rule", "Absence"),
  anticipate: trc("rule", "Anticipate"),
  availability: trc("rule", "Not available"),
  consecutive_days: trc("rule", "Days in a row"),
  consecutive_nights: trc("rule", "Nights in a row"),
  crucial: trc("rule", "Crucial skill"),
  daily_hours: trc("rule", "Daily hours"),
  double_rotation: trc("rule", "Double rotation"),
  double_team: trc("rule", "Double team"),
  employed: trc("rule", "Not employed"),
  excluded: trc("rule", "Excluded"),
  fairness: trc("rule", "Fair hours"),
  headcount: trc("rule", "Headcount"),
  included: trc("rule", "Included"),
  keep_apart: trc("rule", "Keep apart"),
  keep_together: trc("rule", "Keep together"),
  most_nights: trc("rule", "Too many nights"),
  most_sundays: trc("rule", "Too many Sundays"),
  night_rest: trc("rule", "Rest after a night"),
  night_share: trc("rule", "Share of nights"),
  no_nights: trc("rule", "No nights"),
  one_role: trc("rule", "One role"),
  one_shift_a_day: trc("rule", "One shift a day"),
  overtime_share: trc("rule", "Share of overtime"),
  rest: trc("rule", "Rest"),
  skill: trc("rule", "Skill"),
  sunday_share: trc("rule", "Share of Sundays"),
  tag_beside_role: trc("rule", "Must not work alone"),
  tag_for_vessel: trc("rule", "Not for this vessel"),
  turnover: trc("rule", "Turnover"),
  weekly_hours: trc("rule", "Weekly hours"),
  weekly_rest: trc("rule", "Weekly rest"),
  wish: trc("rule", "Wish"),
  yearly_overtime: trc("rule", "Yearly overtime"),
};

export function ruleName(rule) {
  return Object.hasOwn(RULE_NAMES, rule) ? RULE_NAMES[rule] : capitalized(rule.replaceAll("_", " "));
}

export function compare(first, second) {
  return typeof first === "number" ? first - second : collator.compare(first, second);
}

function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A test for texts that hold every word of a search, whatever the case and the accents. */
export function matcher(search) {
  const words = plain(search).split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => plain(text).includes(word));
}
