// The name of a day or a week, between the controls that lead to others.

import { h } from "../core/dom.js";
import { addDays, fullDate, mondayOf, rangeName } from "../core/time.js";
import { attempt, button, iconButton } from "./controls.js";
import { dayInput } from "./fields.js";

function stepper(day, name, unit, [previous, next], go) {
  const onchange = () => input.value && input.validity.valid && attempt(() => go(input.value));
  const input = dayInput(day, { class: "unseen", tabindex: -1, "aria-label": "Go to a date", onchange });
  return h(
    "div.date-picker",
    iconButton("back", `Previous ${unit}`, () => go(previous)),
    input,
    button(name, () => input.showPicker(), { look: "quiet", key: "date", title: "Go to a date" }),
    iconButton("forward", `Next ${unit}`, () => go(next)),
  );
}

export function dayPicker(day, go) {
  return stepper(day, fullDate(day), "day", [addDays(day, -1), addDays(day, 1)], go);
}

export function weekPicker(day, go) {
  const monday = mondayOf(day);
  return stepper(
    day,
    rangeName(monday, addDays(monday, 6)),
    "week",
    [addDays(monday, -7), addDays(monday, 7)],
    go,
  );
}
