// The dialogs that delay and extend. Each takes scopes, the narrowest first.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { nameOf, terminal } from "../core/terminal.js";
import { hoursBetween, instantOf, local } from "../core/time.js";
import { iconButton } from "../ui/controls.js";
import { checkbox, checkLabel, field, fieldRow, momentInput, numberInput, select } from "../ui/fields.js";
import { announceEdit, previewDialog } from "./preview-dialog.js";
import { scopeChoice } from "./scopes.js";

const HOUR_MS = 3_600_000;

/** A number of hours and the moment that it leads to. Either may be typed. `read()` gives minutes. */
function laterBy(labels, origin, choice) {
  const hours = numberInput("", { min: null });
  const moment = momentInput(origin(), { required: true });
  const follow = () => {
    const instant = new Date(instantOf(origin()) + (hours.valueAsNumber || 0) * HOUR_MS);
    if (instant.getUTCFullYear() < 2200 && instant > 0) moment.write(instant.toISOString());
  };
  const read = () => Math.round(hoursBetween(origin(), moment.read()) * 60);
  hours.addEventListener("input", follow);
  choice.addEventListener("input", follow);
  moment.addEventListener("input", () => {
    if (moment.read()) hours.value = Number((read() / 60).toFixed(2));
  });
  return Object.assign(fieldRow(field(labels[0], hours), field(labels[1], moment)), { read, moment });
}

export function delayDialog(scopes) {
  const choice = scopeChoice(scopes, scopes.at(-1));
  const delay = laterBy([tr("Hours later"), tr("New start")], () => choice.read().start, choice);
  const request = () =>
    delay.read() && choice.read().ask("move", { start_minutes: delay.read(), end_minutes: delay.read() });
  return previewDialog({
    title: tr("Delay {vessel}", { vessel: scopes[0].name }),
    content: [delay, choice],
    request,
    submit: trc("button", "Delay"),
    done: tr("{vessel} has its new times.", { vessel: scopes[0].name }),
  });
}

/** People who stop at another time than the rest. `read()` gives the request's rows. */
function exceptionList(shiftOf) {
  const rows = new Map();
  const list = h("div.stack");
  const adder = select([], "", { "aria-label": tr("Add an exception"), oninput: () => add(adder.value) });

  function offer() {
    const others = (shiftOf().plan?.approved ?? []).filter(({ employee }) => !rows.has(employee));
    const option = ({ employee, skill }) => h("option", { value: employee }, `${nameOf(employee)}, ${skill}`);
    adder.replaceChildren(h("option", { value: "" }, tr("Except…")), ...others.map(option));
    adder.hidden = !others.length;
  }

  function add(employee) {
    const end = momentInput(shiftOf().end, { required: true });
    const remove = () => {
      rows.delete(employee);
      row.remove();
      offer();
      announceEdit(list);
    };
    const name = nameOf(employee);
    const row = h(
      "div.row.exception",
      field(tr("{name} until", { name }), end),
      iconButton("close", tr("No exception for {name}", { name }), remove),
    );
    rows.set(employee, end);
    list.append(row);
    offer();
  }

  function clear() {
    rows.clear();
    list.replaceChildren();
    offer();
  }

  offer();
  const read = () => [...rows].map(([employee, end]) => ({ employee, end: end.read() }));
  return Object.assign(h("div.stack", list, h("div.row", adder)), { read, clear });
}

export function extendDialog(scopes) {
  // An earlier shift of the call runs over by itself. With the last one, the ship leaves later too.
  const chosen = scopes.findLast(({ last }) => last.id === scopes[0].last.id);
  const choice = scopeChoice(scopes, chosen);
  const last = () => choice.read().last;
  const longer = laterBy([tr("Hours longer"), tr("Everyone until")], () => last().end, choice);
  const exceptions = exceptionList(last);
  const relieve = checkbox(false, { oninput: () => relieve.setAttribute("data-chosen", "") });
  choice.addEventListener("input", exceptions.clear);

  function request() {
    const { start } = last();
    if (start && !relieve.hasAttribute("data-chosen")) {
      const tooLong = hoursBetween(start, longer.moment.read()) > terminal.policy.max_daily_hours;
      relieve.checked = tooLong || local(start) <= local(new Date().toISOString());
    }
    const more = { end_minutes: longer.read(), exceptions: exceptions.read(), relieve: relieve.checked };
    return (more.end_minutes || more.exceptions.length) && choice.read().ask("move", more);
  }

  return previewDialog({
    title: tr("Extend {vessel}", { vessel: scopes[0].name }),
    content: [
      longer,
      choice,
      exceptions,
      checkLabel(relieve, tr("Whoever cannot stay stops at the old end, and a relief takes over")),
    ],
    request,
    submit: tr("Extend"),
    done: tr("{vessel} has its new end.", { vessel: scopes[0].name }),
  });
}
