// The name of a day or a week, between the controls that lead to others.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { addDays, fullDate, mondayOf, rangeName } from "../core/time.js";
import { attempt, button, iconButton } from "./controls.js";
import { dayInput } from "./fields.js";

const GO_TO = tr("Go to a date");

/** `steps` are the labels of the two arrows. */
function stepper(day, name, steps, [previous, next], go) {
  const onchange = () => input.value && input.validity.valid && attempt(() => go(input.value));
  const input = dayInput(day, { class: "unseen", tabindex: -1, "aria-label": GO_TO, onchange });
  return h(
    "div.date-picker",
    iconButton("back", steps[0], () => go(previous)),
    input,
    button(name, () => input.showPicker(), { look: "quiet", key: "date", title: GO_TO }),
    iconButton("forward", steps[1], () => go(next)),
  );
}

export function dayPicker(day, go) {
  const steps = [tr("Previous day"), tr("Next day")];
  return stepper(day, fullDate(day), steps, [addDays(day, -1), addDays(day, 1)], go);
}

export function weekPicker(day, go) {
  const monday = mondayOf(day);
  return stepper(
    day,
    rangeName(monday, addDays(monday, 6)),
    [tr("Previous week"), tr("Next week")],
    [addDays(monday, -7), addDays(monday, 7)],
    go,
  );
}
