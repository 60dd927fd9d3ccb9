// The figures of a person's pay, by their names in the API. All are hours.

export const PAY_FIGURES = {
  due_hours: "Due",
  credited_hours: "Credited",
  hours: "Worked",
  overtime_hours: "Overtime",
  night_hours: "Night",
  sunday_hours: "Sunday",
  holiday_hours: "Holiday",
  year_overtime_hours: "Year's overtime",
};
