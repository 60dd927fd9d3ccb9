// Days are "2027-05-03" and moments "2027-05-03T06:00", in the terminal's zone whatever the browser's.

import { language } from "./language.js";

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const OFFSET = /T.*(Z|[+-]\d\d(:?\d\d)?)$/;
const ENGLISH_ORDER = ["weekday", "day", "month", "year"];

let wallClock;

export function useZone(timeZone) {
  const numeric = { year: "numeric", month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit" };
  wallClock = new Intl.DateTimeFormat("en", { timeZone, hourCycle: "h23", ...numeric });
}

function partsOf(format, instant) {
  return Object.fromEntries(format.formatToParts(instant).map(({ type, value }) => [type, value]));
}

function wallTime(instant) {
  const parts = partsOf(wallClock, instant);
  return `${parts.year}-${parts.month}-${parts.day}T${parts.hour}:${parts.minute}`;
}

/** What the terminal's clocks show at a moment that may carry an offset. */
export function local(moment) {
  return OFFSET.test(moment) ? wallTime(Date.parse(moment)) : moment.slice(0, 16);
}

function offsetsAround(wall) {
  const asUtc = Date.parse(`${wall}Z`);
  const offsets = [asUtc - DAY, asUtc + DAY].map((instant) => Date.parse(`${wallTime(instant)}Z`) - instant);
  return [...new Set(offsets)];
}

/** A local time with each offset that it can have: two when the clocks go back, none when they skip it. */
export function readings(wall) {
  return offsetsAround(wall)
    .map((offset) => wall + (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16))
    .filter((moment) => local(moment) === wall);
}

export function instantOf(moment) {
  return Date.parse(OFFSET.test(moment) ? moment : (readings(local(moment))[0] ?? `${moment}Z`));
}

export const hoursBetween = (start, end) => (instantOf(end) - instantOf(start)) / (60 * MINUTE);
export const isWholeDay = (moment) => moment.length <= 10;
export const dayOf = (moment) => local(moment).slice(0, 10);
export const clockOf = (moment) => local(moment).slice(11);
export const now = () => wallTime(Date.now());
export const today = () => now().slice(0, 10);
export const isPast = (moment) => instantOf(moment) <= Date.now();
export const isDay = (text) => /^\d{4}-\d\d-\d\d$/.test(text ?? "") && !Number.isNaN(Date.parse(text));

export function addDays(day, count) {
  return new Date(Date.parse(day) + count * DAY).toISOString().slice(0, 10);
}

/** So much time later, whatever the clocks do meanwhile. */
export function addHours(moment, count) {
  return new Date(instantOf(moment) + Math.round(count * 60) * MINUTE).toISOString();
}

export const daysBetween = (first, last) => (Date.parse(last) - Date.parse(first)) / DAY;
export const mondayOf = (day) => addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
export const weekOf = (day) => Array.from({ length: 7 }, (_, index) => addDays(mondayOf(day), index));

/** The first and last day that an absence touches. One that ends at midnight leaves the next day free. */
export function daysTouched({ start, end }) {
  return [dayOf(start), clockOf(end) === "00:00" ? addDays(dayOf(end), -1) : dayOf(end)];
}

/** Intl's English either puts the month first or writes "Sept", so its parts are put in order here. */
function dateWriter(options) {
  const format = new Intl.DateTimeFormat(language, { timeZone: "UTC", ...options });
  const inEnglish = (date) => {
    const parts = partsOf(format, date);
    return ENGLISH_ORDER.flatMap((type) => parts[type] ?? []).join(" ");
  };
  return (day) => (language === "en" ? inEnglish(new Date(day)) : format.format(new Date(day)));
}

const DAY_AND_MONTH = { day: "numeric", month: "short" };
const dateWithYear = dateWriter({ ...DAY_AND_MONTH, year: "numeric" });

export const weekdayName = dateWriter({ weekday: "short" });
export const shortDate = dateWriter(DAY_AND_MONTH);
export const dayName = dateWriter({ weekday: "short", ...DAY_AND_MONTH });
export const fullDate = dateWriter({ weekday: "short", ...DAY_AND_MONTH, year: "numeric" });
export const monthName = dateWriter({ month: "short", year: "numeric" });
export const clockSpan = ({ start, end }) => `${clockOf(start)}–${clockOf(end)}`;
export const momentName = (moment) => `${dayName(dayOf(moment))} ${clockOf(moment)}`.trim();
export const fullMoment = (moment) => `${fullDate(dayOf(moment))} ${clockOf(moment)}`.trim();

export function rangeName(first, last) {
  if (first === last) return fullDate(first);
  const from =
    first.slice(0, 7) === last.slice(0, 7) ? `${Number(first.slice(8))}–` : `${shortDate(first)} – `;
  return from + dateWithYear(last);
}
