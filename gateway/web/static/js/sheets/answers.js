// The answers to an import's questions, in a planner's words. An answer is [option, value].

import { tr } from "../core/language.js";

const SCOPE = /^(staff|skills|shifts|absences|history|wishes|holidays|calls):/;
const PAIRED = new Set(["rename", "code", "rows", "person", "worksheet"]);
const WORDS = {
  date_order: { dmy: tr("Day first (31/12)"), mdy: tr("Month first (12/31)") },
  hours_notation: { clock: tr("Hours and minutes"), decimal: tr("A decimal") },
  conflicts: {
    records: tr("Keep the records'"),
    sheet: tr("Take the sheet's"),
    overwrite: tr("Take the sheet as it is"),
  },
  rows: {
    read: tr("Import such rows"),
    skip: tr("Leave them out"),
    add: tr("A further visit"),
    update: tr("New times for those"),
  },
  code: { absence: tr("An absence"), off: tr("A day off") },
  rename: {
    id: tr("It holds the ids"),
    "no nights": tr("Works no nights"),
    nights: tr("Can work nights"),
    "has left": tr("Has left"),
    "first day": tr("First day at work"),
    "last day": tr("Last day at work"),
    expires: tr("End of the skill beside it"),
    "weekly hours": tr("Hours a week"),
    "monthly hours": tr("Hours a month"),
    "yearly hours": tr("Hours a year"),
    approved: tr("Yes: the row counts"),
    cancelled: tr("Yes: the row is cancelled"),
    status: tr("A status"),
    notes: tr("Only notes"),
    "end date": tr("The last day"),
    "start date": tr("The first day"),
    "back on": tr("The day of return"),
    "end time": tr("The time it ends"),
    "start time": tr("The time it starts"),
    days: tr("The number of days"),
  },
};
// Meanings of a column that hold a name of the terminal's own.
const NAMING = [
  [/^Skill: /, () => tr("A skill")],
  [/^(.+) expires$/, (skill) => tr("When {skill} expires", { skill })],
  [/^discharge (.+)$/, (kind) => tr("To discharge: {kind}", { kind })],
  [/^load (.+)$/, (kind) => tr("To load: {kind}", { kind })],
];
const SUBJECTS = {
  date_order: tr("Dates"),
  hours_notation: tr("Hours like 7,30"),
  conflicts: tr("Changed on both sides"),
  encoding: tr("Encoding"),
  skill_level: tr("Least level of skill"),
  month: tr("Month"),
};

export const isRepeatable = (option) => PAIRED.has(option) || option === "ignore_column";

/** What an answer is about, and what it says of it. */
export function partsOf([option, value]) {
  if (option === "ignore_column") return [value, ""];
  if (!PAIRED.has(option)) return [SUBJECTS[option], String(value)];
  const cut = value.lastIndexOf("=");
  return [value.slice(0, cut), value.slice(cut + 1)];
}

function columnMeaning(said) {
  const [pattern, words] = NAMING.find(([each]) => each.test(said)) ?? [];
  return words ? words(pattern.exec(said)[1]) : tr("Read as “{meaning}”", { meaning: said });
}

export function meaningOf(answer) {
  const [option] = answer;
  const [, said] = partsOf(answer);
  if (option === "ignore_column") return tr("Leave the column out");
  if (option === "worksheet") return tr("Use “{name}”", { name: said });
  const known = new Map(Object.entries(WORDS[option] ?? {})).get(said);
  return known ?? (option === "rename" ? columnMeaning(said) : said);
}

export const answerName = (answer) => `${partsOf(answer)[0].replace(SCOPE, "")}: ${meaningOf(answer)}`;

/** Whether the later answer takes the place of the earlier one. */
export function replaces(later, earlier) {
  const question = ([option]) => (option === "ignore_column" ? "rename" : option);
  const isAlike = question(later) === question(earlier) && partsOf(later)[0] === partsOf(earlier)[0];
  return isAlike && later[0] !== "worksheet";
}
