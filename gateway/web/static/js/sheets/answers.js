// The answers to an import's questions, in a planner's words. An answer is [option, value].

const SCOPE = /^(staff|skills|shifts|absences|history|wishes|holidays|calls):/;
const PAIRED = new Set(["rename", "code", "rows", "person", "worksheet"]);
const WORDS = {
  date_order: { dmy: "Day first (31/12)", mdy: "Month first (12/31)" },
  hours_notation: { clock: "Hours and minutes", decimal: "A decimal" },
  conflicts: { records: "Keep the records'", sheet: "Take the sheet's", overwrite: "Take the sheet as it is" },
  rows: { read: "Import such rows", skip: "Leave them out", add: "A further visit", update: "New times for those" },
  code: { absence: "An absence", off: "A day off" },
  rename: {
    "no nights": "Works no nights",
    nights: "Can work nights",
    "has left": "Has left",
    "first day": "First day at work",
    "last day": "Last day at work",
    expires: "End of the skill beside it",
    "weekly hours": "Hours a week",
    "monthly hours": "Hours a month",
    "yearly hours": "Hours a year",
    approved: "Yes: the row counts",
    cancelled: "Yes: the row is cancelled",
    status: "A status",
    notes: "Only notes",
    "end date": "The last day",
    "start date": "The first day",
    "back on": "The day of return",
  },
};
const SUBJECTS = {
  date_order: "Dates",
  hours_notation: "Hours like 7,30",
  conflicts: "Changed on both sides",
  encoding: "Encoding",
  skill_level: "Least level of skill",
  month: "Month",
};

export const isRepeatable = (option) => PAIRED.has(option) || option === "ignore_column";

/** What an answer is about, and what it says of it. */
export function partsOf([option, value]) {
  if (option === "ignore_column") return [value, ""];
  if (!PAIRED.has(option)) return [SUBJECTS[option], String(value)];
  const cut = value.lastIndexOf("=");
  return [value.slice(0, cut), value.slice(cut + 1)];
}

export function meaningOf(answer) {
  const [option] = answer;
  const [, said] = partsOf(answer);
  if (option === "ignore_column") return "Leave the column out";
  if (option === "rename" && said.startsWith("Skill: ")) return "A skill";
  if (option === "worksheet") return `Use “${said}”`;
  const known = new Map(Object.entries(WORDS[option] ?? {})).get(said);
  return known ?? (option === "rename" ? `Read as “${said}”` : said);
}

export const answerName = (answer) => `${partsOf(answer)[0].replace(SCOPE, "")}: ${meaningOf(answer)}`;

/** Whether the later answer takes the place of the earlier one. */
export function replaces(later, earlier) {
  const question = ([option]) => (option === "ignore_column" ? "rename" : option);
  const isAlike = question(later) === question(earlier) && partsOf(later)[0] === partsOf(earlier)[0];
  return isAlike && later[0] !== "worksheet";
}
