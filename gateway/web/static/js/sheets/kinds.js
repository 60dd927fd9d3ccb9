// The kinds of spreadsheet: the API's name, the title, and what a row holds.

import { tr } from "../core/language.js";

export const SHEETS = [
  ["staff", tr("Staff"), tr("A row for each person, with their skills.")],
  ["shifts", tr("Shifts"), tr("Vessel, times, and people needed by role.")],
  ["absences", tr("Absences"), tr("Who is away: a list, or a grid of days.")],
  ["history", tr("Earlier work"), tr("Shifts worked: a list, or a roster's grid.")],
  ["calls", tr("Ship list"), tr("Arrivals, departures and vehicles.")],
  ["skills", tr("Skills"), tr("Heavy and crucial roles, or who holds which.")],
  ["wishes", tr("Wishes"), tr("Who would like to be off, or to work.")],
  ["holidays", tr("Holidays"), tr("Their dates. Only an admin can add any.")],
];
