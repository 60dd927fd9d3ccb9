// The open terminal, with the people and skills that every page names.

import { client } from "./api.js";
import { tr } from "./language.js";
import { byId } from "./lists.js";
import { today, useZone } from "./time.js";
import { compare } from "./words.js";

export const terminal = { id: null, people: new Map(), skills: new Map() };
export const records = client(() => `/api/v1/terminals/${terminal.id}`);

let staffRevision = null;

/** With `withStaff` false, people and skills are read again only if their number has changed. */
export async function refreshTerminal(withStaff = true) {
  Object.assign(terminal, await records.get(""));
  useZone(terminal.timezone);
  const { revision, counts } = terminal;
  const sameCounts = counts.employees === terminal.people.size && counts.skills === terminal.skills.size;
  if (revision === staffRevision || (!withStaff && sameCounts)) return;
  const [people, skills] = await Promise.all([records.all("/employees"), records.all("/skills")]);
  terminal.people = byId(people.sort((a, b) => compare(a.name || a.id, b.name || b.id)));
  terminal.skills = byId(skills);
  staffRevision = revision;
}

export const nameOf = (id) => terminal.people.get(id)?.name || id;
export const vesselOf = (shift) => shift.vessel || shift.id;
export const hasLeft = (person, day = today()) => Boolean(person.last_day) && person.last_day < day;
export const isEmployed = (person, first, last = first) =>
  !hasLeft(person, first) && !(person.first_day > last);

/** The holiday's name, if the day is one. */
export function holidayOn(day) {
  const holiday = terminal.holidays.find(({ date }) => date === day);
  return holiday && (holiday.name || tr("Holiday"));
}

/** Today, or the nearest day to it that has shifts. */
export function openingDay() {
  const now = today();
  if (now < terminal.first_day) return terminal.first_day;
  return now > terminal.last_day ? terminal.last_day : now;
}

/** Create a record, or change the one given. A change names the version that it starts from. */
export function saveRecord(kind, record, fields) {
  if (!record) return records.post(`/${kind}`, fields);
  return records.patch(`/${kind}/${record.key}`, { version: record.version, ...fields });
}

export function deleteRecord(kind, record) {
  return records.delete(`/${kind}/${record.key}`, { version: record.version });
}
