// A week's name, between the controls that lead to other weeks.

import { h } from "../core/dom.js";
import { addDays, isDay, mondayOf, rangeName } from "../core/time.js";
import { attempt, button, iconButton } from "./controls.js";
import { dayInput } from "./fields.js";

export function weekPicker(day, go) {
  const monday = mondayOf(day);
  const onchange = () => isDay(input.value) && input.validity.valid && attempt(() => go(input.value));
  const input = dayInput(day, { class: "unseen", tabindex: -1, "aria-label": "Go to a date", onchange });
  const name = rangeName(monday, addDays(monday, 6));
  return h(
    "div.week-picker",
    iconButton("back", "Previous week", () => go(addDays(monday, -7))),
    input,
    button(name, () => input.showPicker(), { look: "quiet", key: "week name", title: "Go to a date" }),
    iconButton("forward", "Next week", () => go(addDays(monday, 7))),
  );
}
