// The kinds of spreadsheet: the API's name, the title, and what a row holds.

export const SHEETS = [
  ["staff", "Staff", "A row for each person, with their skills."],
  ["shifts", "Shifts", "Vessel, times, and people needed by role."],
  ["absences", "Absences", "Who is away: a list, or a grid of days."],
  ["history", "Earlier work", "Shifts worked: a list, or a roster's grid."],
  ["calls", "Ship list", "Arrivals, departures and vehicles."],
  ["skills", "Skills", "Heavy and crucial roles, or who holds which."],
  ["wishes", "Wishes", "Who would like to be off, or to work."],
  ["holidays", "Holidays", "Their dates. Only an admin can add any."],
];
