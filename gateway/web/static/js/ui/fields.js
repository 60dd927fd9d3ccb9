// Labelled form controls.

import { h, redraw, uniqueId } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { instantOf, local, readings } from "../core/time.js";
import { number } from "../core/words.js";

/** `control` is an input, or an element that holds one. */
export function field(label, control, hint) {
  const input = control.querySelector("input") ?? control;
  input.id = uniqueId();
  const hintId = hint ? uniqueId() : null;
  if (hint) input.setAttribute("aria-describedby", hintId);
  return h(
    "div.field",
    h("label", { for: input.id }, label),
    control,
    hint && h("small", { id: hintId }, hint),
  );
}

export const fieldRow = (...fields) => h("div.field-row", fields);

export function fieldGroup(legend, ...content) {
  return h("fieldset", h("legend", legend), content);
}

export function textInput(value, attributes = {}) {
  return h("input", { type: "text", value: value ?? "", autocomplete: "off", ...attributes });
}

/** A browser in English drops a typed comma, whatever the page's language, and would read 7,5 as 75. */
function takeDecimalComma(event) {
  if (!event.data?.includes(",") || !number(0.5).includes(",")) return;
  event.preventDefault();
  // A number input has no other way to write at the caret.
  document.execCommand("insertText", false, event.data.replaceAll(".", "").replace(",", "."));
}

export function numberInput(value, attributes = {}) {
  const usual = { type: "number", min: 0, step: "any", onbeforeinput: takeDecimalComma };
  return h("input", { ...usual, value: value ?? "", ...attributes });
}

export function dayInput(value, attributes = {}) {
  return h("input", {
    type: "date",
    value: value ?? "",
    min: "1971-01-01",
    max: "2199-12-31",
    ...attributes,
  });
}

/** `choices` are [value, label] pairs. */
export function select(choices, value, attributes = {}) {
  const options = choices.map(([choice, label]) => h("option", { value: choice }, label));
  return h("select", { value: value ?? choices[0]?.[0], ...attributes }, options);
}

export function checkbox(checked, attributes = {}) {
  return h("input", { type: "checkbox", checked: Boolean(checked), ...attributes });
}

export const checkLabel = (box, ...label) => h("label.check", box, h("span", label));
export const textOrNull = (input) => input.value.trim() || null;
export const numberOrNull = (input) => (input.value === "" ? null : input.valueAsNumber);

/** A local date and time. In the hour that comes twice when the clocks go back, it asks which is meant. */
export function momentInput(moment, attributes = {}) {
  const input = h("input", {
    type: "datetime-local",
    min: "1971-01-01T00:00",
    max: "2199-12-31T23:59",
    ...attributes,
  });
  const choice = h("span");
  const offer = (chosen) => {
    const both = input.value && input.validity.valid ? readings(input.value) : [];
    if (both.length < 2) return redraw(choice);
    const labels = [tr("Before the clocks go back"), tr("After the clocks go back")];
    const value = both.find((reading) => chosen && instantOf(reading) === instantOf(chosen));
    const choices = both.map((reading, index) => [reading, labels[index]]);
    return redraw(choice, select(choices, value, { "aria-label": tr("This hour comes twice") }));
  };
  const write = (value) => {
    input.value = value ? local(value) : "";
    offer(value);
  };
  input.addEventListener("input", () => offer());
  write(moment);
  const read = () => choice.firstChild?.value ?? (input.value || null);
  return Object.assign(h("div.moment", input, choice), { read, write });
}

export function zoneSelect(zone, attributes) {
  const zones = new Set([...Intl.supportedValuesOf("timeZone"), "UTC", zone]);
  return select(
    [...zones].sort().map((name) => [name, name.replaceAll("_", " ")]),
    zone,
    attributes,
  );
}

/** Two dates, the second never before the first. `read()` gives {from, to}. */
export function dayRange(first, last, labels = [trc("day", "From"), trc("day", "To")]) {
  const from = dayInput(first, { required: true });
  const to = dayInput(last, { required: true, min: first });
  from.addEventListener("change", () => {
    to.min = from.value;
    if (to.value < from.value) to.value = from.value;
  });
  const read = () => ({ from: from.value, to: to.value });
  return Object.assign(fieldRow(field(labels[0], from), field(labels[1], to)), { read });
}
