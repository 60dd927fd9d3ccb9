// The kinds of spreadsheet: the API's name, the title, and what a row holds.

export const SHEETS = [
  ["staff", "Staff", "A row for each person, with their skills."],
  ["shifts", "Shifts", "Vessel, times, and people needed by role."],
  ["absences", "Absences", "Who is away, from when to when."],
  ["skills", "Skills", "Heavy and crucial roles, or who holds which."],
  ["history", "Earlier work", "The last weeks' shifts, for fair hours and turnover."],
];
