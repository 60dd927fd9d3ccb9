// When someone is away: whole days, or from one moment to another.

import { h, redraw } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import {
  addDays,
  clockOf,
  dayOf,
  daysTouched,
  fullMoment,
  isWholeDay,
  now,
  rangeName,
  today,
} from "../core/time.js";
import { checkbox, checkLabel, dayRange, field, fieldRow, momentInput } from "../ui/fields.js";

export function periodName({ start, end }) {
  if (isWholeDay(start) && isWholeDay(end)) return rangeName(start, end);
  const oneDay = !isWholeDay(start) && !isWholeDay(end) && dayOf(start) === dayOf(end);
  return oneDay ? `${fullMoment(start)}–${clockOf(end)}` : `${fullMoment(start)} – ${fullMoment(end)}`;
}

/** Part of today most often starts now. */
const firstMoment = (day) => (day === today() ? now() : `${day}T00:00`);

function momentRange({ start, end }) {
  const from = momentInput(isWholeDay(start) ? firstMoment(start) : start, { required: true });
  const until = momentInput(isWholeDay(end) ? `${addDays(end, 1)}T00:00` : end, { required: true });
  const read = () => ({ from: from.read(), to: until.read() });
  return Object.assign(fieldRow(field(trc("moment", "From"), from), field(trc("moment", "Until"), until)), { read });
}

/** `read()` gives {start, end}. */
export function periodInputs(initial) {
  const slot = h("div");
  const whole = checkbox(isWholeDay(initial.start) && isWholeDay(initial.end));
  const read = () => {
    const { from, to } = slot.firstChild.read();
    return { start: from || initial.start, end: to || initial.end };
  };
  const draw = (period) =>
    redraw(
      slot,
      whole.checked ? dayRange(...daysTouched(period), [tr("First day"), tr("Last day")]) : momentRange(period),
    );
  whole.addEventListener("change", () => draw(read()));
  return Object.assign(h("div.stack", draw(initial), checkLabel(whole, tr("Whole days"))), { read });
}
