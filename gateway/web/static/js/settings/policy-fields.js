// The policy's limits, for the terminal's settings and for a scenario.

import { field, numberInput } from "../ui/fields.js";

const POLICY = {
  regular_weekly_hours: ["Regular week (h)", "Work above it is overtime."],
  max_weekly_overtime_hours: ["Overtime cap (h/week)", "For one person."],
  max_daily_hours: ["Most work a day (h)", "Both halves of a double count."],
  min_rest_hours: ["Rest between days (h)", "From the end of one to the next."],
  night_rest_hours: ["Rest after a night (h)", "Before the next shift."],
  max_consecutive_days: ["Most days in a row", "Then a day off."],
  fair_gap_hours: ["Fair gap (h)", "Whoever is behind by more goes first."],
};

/** `attributes(key)` adds to each input. `read()` gives the limits that are filled in. */
export function policyFields(values, attributes, withHints) {
  const inputs = Object.keys(POLICY).map((key) => [key, numberInput(values[key], attributes(key))]);
  const filled = () => inputs.filter(([, input]) => input.value !== "");
  return {
    fields: inputs.map(([key, input]) => field(POLICY[key][0], input, withHints && POLICY[key][1])),
    read: () => Object.fromEntries(filled().map(([key, input]) => [key, input.valueAsNumber])),
  };
}
