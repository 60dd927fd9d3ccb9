// The figures of a person's pay, by their names in the API. All are hours.

import { tr, trc } from "../core/language.js";

export const PAY_FIGURES = {
  due_hours: trc("hours", "Due"),
  credited_hours: trc("hours", "Credited"),
  hours: trc("hours", "Worked"),
  overtime_hours: tr("Overtime"),
  night_hours: trc("hours", "Night"),
  sunday_hours: trc("hours", "Sunday"),
  holiday_hours: trc("hours", "Holiday"),
  year_overtime_hours: tr("Year's overtime"),
};
