// What differs between two states of a record, or of a team, in words.

import { tr, trc, trn } from "../core/language.js";
import { nameOf } from "../core/terminal.js";
import { number, ruleName } from "../core/words.js";
import { WANTS } from "../absences/form.js";
import { ABSENCE_KINDS } from "../absences/kinds.js";
import { leaveStateName } from "../absences/leave.js";
import { unavailableName } from "../staff/terms.js";
import { fieldName } from "./codes.js";

const MOST_NAMES = 4;
// These are keyed by the terminal's own roles and kinds of vehicle, which stay as they were typed.
const OWN_KEYS = new Set(["needs", "minimum", "pool", "expires", "load", "discharge"]);
const CODES = new Map([
  ["kind", (kind) => ABSENCE_KINDS.get(kind)],
  ["state", leaveStateName],
  ["want", (want) => WANTS[want]],
  ["rule", ruleName],
]);

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function keyName(key, within) {
  if (OWN_KEYS.has(within)) return key;
  return within === "weights" ? ruleName(key) : fieldName(key);
}

function valueText(value, field) {
  if (value === null || value === undefined) return trc("value", "none");
  if (typeof value === "boolean") return value ? tr("yes") : tr("no");
  if (Array.isArray(value)) return value.map((each) => valueText(each, field)).join(", ") || valueText(null);
  if (typeof value === "number") return number(value);
  if (!isObject(value)) return CODES.get(field)?.(value) ?? value;
  if (value.employee) return nameOf(value.employee);
  if (field === "unavailable") return unavailableName(value);
  const pair = ([key, each]) => `${keyName(key, field)} ${valueText(each, key)}`;
  return valueText(Object.entries(value).map(pair));
}

export function teamDifference(before, after) {
  const only = (team, other) =>
    team.filter((a) => !other.some((b) => a.employee === b.employee && a.skill === b.skill));
  const named = (team) =>
    team.length > MOST_NAMES ? trn("{count} person", "{count} people", team.length) : valueText(team);
  const [added, removed] = [only(after, before), only(before, after)];
  return [
    added.length > 0 && tr("on: {people}", { people: named(added) }),
    removed.length > 0 && tr("off: {people}", { people: named(removed) }),
  ]
    .filter(Boolean)
    .join("; ");
}

/** The fields that differ. `within` is the field that holds the two, if they are parts of a record. */
export function differences(before, after, within) {
  const told = (key) => {
    if ([before[key], after[key]].every(isObject)) return differences(before[key], after[key], key);
    const [was, now] = [before[key], after[key]].map((value) => valueText(value, key));
    return was !== now && `${keyName(key, within)}: ${was} → ${now}`;
  };
  return Object.keys({ ...before, ...after })
    .map(told)
    .filter(Boolean)
    .join("; ");
}
