// The inputs for a shift's hours and for the people that it needs.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { unique } from "../core/lists.js";
import { terminal } from "../core/terminal.js";
import { addHours, hoursBetween } from "../core/time.js";
import { momentInput, numberInput } from "../ui/fields.js";
import { skillMarks } from "../ui/people.js";
import { isBooked } from "./shifts.js";

function roleInputs(skill, needed, least) {
  const need = numberInput(needed, { step: 1, placeholder: 0, "aria-label": skill });
  const label = tr("Minimum for {role}", { role: skill });
  const minimum = numberInput(least, { step: 1, placeholder: 1, "aria-label": label });
  const follow = () => {
    minimum.disabled = !(need.valueAsNumber > 0);
    minimum.max = need.value;
  };
  need.addEventListener("input", follow);
  follow();
  return { skill, need, minimum };
}

/** `read()` gives the needs. With a `minimum`, each role has one too, and `readMinimum()` gives those stated. */
export function needsInputs(needs, minimum) {
  const [needed, least] = [needs, minimum ?? {}].map((counts) => new Map(Object.entries(counts)));
  const roles = unique([...needed.keys(), ...terminal.skills.keys()]).map((skill) =>
    roleInputs(skill, needed.get(skill), least.get(skill)),
  );
  const row = (role) =>
    h(
      "div.row",
      h("label", h("span.clip", role.skill), skillMarks(role.skill), role.need),
      minimum && h("label.least", h("small", tr("at least")), role.minimum),
    );
  const asked = () => roles.filter(({ need }) => need.valueAsNumber > 0);
  const counts = (given, part) =>
    Object.fromEntries(given.map((role) => [role.skill, role[part].valueAsNumber]));
  const read = () => {
    if (!asked().length) throw new Refusal(tr("Give at least one role a number of people."));
    return counts(asked(), "need");
  };
  const readMinimum = () => {
    const stated = asked().filter((role) => role.minimum.value !== "");
    return counts(stated, "minimum");
  };
  const element = h("div.choices.needs", { class: minimum && "dated" }, roles.map(row));
  return Object.assign(element, { read, readMinimum });
}

/** The start and the end. A new start takes the end with it, so that the length stays. */
export function hoursInputs(shift, day) {
  const attributes = { required: true, disabled: Boolean(shift) && isBooked(shift) };
  const start = momentInput(shift?.start ?? `${day}T06:00`, attributes);
  const end = momentInput(shift?.end ?? `${day}T14:00`, attributes);
  const isSet = (moment) => moment.firstChild.validity.valid;
  let length = hoursBetween(start.read(), end.read());
  end.addEventListener("input", () => {
    if (isSet(start) && isSet(end)) length = hoursBetween(start.read(), end.read());
  });
  start.addEventListener("input", () => {
    if (!isSet(start)) return;
    // An end that was typed first, and lies before the old start, is waiting for this start.
    if (length > 0) end.write(addHours(start.read(), length));
  });
  start.addEventListener("focusout", () => {
    if (isSet(start) && isSet(end)) length = hoursBetween(start.read(), end.read());
  });
  return [start, end];
}
