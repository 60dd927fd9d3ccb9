// The policy's limits, for the terminal's settings and for a scenario.

import { tr } from "../core/language.js";
import { field, numberInput } from "../ui/fields.js";

const WHOLE = { min: 1, step: 1 };

/** A limit that is `optional` is off while it is empty. */
export const LIMITS = {
  regular_weekly_hours: {
    label: tr("Regular week (h)"),
    hint: tr("Work above it is overtime."),
    range: { min: 1 },
  },
  working_days_a_week: {
    label: tr("Working days a week"),
    hint: tr("From Monday. Each is due an equal share."),
    range: { ...WHOLE, max: 7 },
    usual: 5,
  },
  max_weekly_overtime_hours: { label: tr("Overtime cap (h/week)"), hint: tr("For one person.") },
  max_yearly_overtime_hours: {
    label: tr("Overtime cap (h/year)"),
    hint: tr("For one person."),
    optional: true,
  },
  max_daily_hours: { label: tr("Most work a day (h)"), hint: tr("Both halves of a double count.") },
  min_rest_hours: { label: tr("Rest between days (h)"), hint: tr("From the end of one to the next.") },
  night_rest_hours: { label: tr("Rest after a night (h)"), hint: tr("Before the next shift.") },
  max_consecutive_nights: {
    label: tr("Most nights in a row"),
    hint: tr("If set, the rest after a night is due only after the last one."),
    range: WHOLE,
    optional: true,
  },
  max_consecutive_days: { label: tr("Most days in a row"), hint: tr("Then a day off."), range: WHOLE },
  weekly_rest_hours: {
    label: tr("Weekly rest (h)"),
    hint: tr("If set, a day off counts only with a break this long."),
    optional: true,
  },
  fair_gap_hours: { label: tr("Fair gap (h)"), hint: tr("Whoever is behind by more goes first.") },
};

/** `attributes(key)` adds to each input. `read()` gives the limits that are filled in. */
export function policyFields(values, attributes, withHints) {
  const inputs = Object.entries(LIMITS).map(([key, { range }]) => [
    key,
    numberInput(values[key], { ...range, ...attributes(key) }),
  ]);
  const filled = () => inputs.filter(([, input]) => input.value !== "");
  return {
    fields: inputs.map(([key, input]) => field(LIMITS[key].label, input, withHints && LIMITS[key].hint)),
    read: () => Object.fromEntries(filled().map(([key, input]) => [key, input.valueAsNumber])),
  };
}
