// The kinds of spreadsheet: the API's name, the title, and what a row holds.

export const SHEETS = [
  ["staff", "Staff", "A row for each person, with their skills as marks or as a list."],
  ["shifts", "Shifts", "Vessel, start and end, and the people needed in each role."],
  ["absences", "Absences", "Who is away, from when to when."],
  ["skills", "Skills", "Which roles are heavy or crucial, or who holds which."],
  ["history", "Earlier work", "The last weeks' shifts, for fair hours and turnover."],
];
