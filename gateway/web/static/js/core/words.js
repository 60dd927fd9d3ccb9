// Numbers, lists and names as a planner reads them.

const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const lists = new Intl.ListFormat("en-GB");
const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

export const number = (value) => numbers.format(value);
export const hours = (value) => `${number(value)}\u00a0h`;
/** Hours worked, out of those due where that is known. */
export const hoursOf = (value, due) =>
  Number.isFinite(due) ? `${number(value)} of ${hours(due)}` : hours(value);
export const signed = (value) => (value > 0 ? "+" : value < 0 ? "−" : "") + number(Math.abs(value));
export const listed = (items) => lists.format(items);
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

// Any other rule, a site's own included, reads well enough by its name.
const RULE_NAMES = {
  availability: "Not available",
  consecutive_days: "Days in a row",
  consecutive_nights: "Nights in a row",
  crucial: "Crucial skill",
  employed: "Not employed",
  fairness: "Fair hours",
  most_nights: "Too many nights",
  most_sundays: "Too many Sundays",
  night_rest: "Rest after a night",
  night_share: "Share of nights",
  overtime_share: "Share of overtime",
  sunday_share: "Share of Sundays",
  tag_beside_role: "Must not work alone",
  tag_for_vessel: "Not for this vessel",
};

export function ruleName(rule) {
  return Object.hasOwn(RULE_NAMES, rule) ? RULE_NAMES[rule] : capitalized(rule.replaceAll("_", " "));
}

export function counted(count, one, many = `${one}s`) {
  return `${number(count)} ${count === 1 ? one : many}`;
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
