// An import's faults and notes, each with the control that settles it.

import { h } from "../core/dom.js";
import { button, notice } from "../ui/controls.js";
import { select, textInput } from "../ui/fields.js";
import { SHEETS } from "./kinds.js";

// The API's advice names its options, for which the controls here stand.
const ADVICE = /; [^;]*, use the option .*$/;
const DATE_ORDERS = { dmy: "Day first (31/12)", mdy: "Month first (12/31)" };
// The parts of a choice that are left for the user to fill in, with the question for each.
const BLANKS = {
  encoding: { NAME: "Another encoding, if wrong" },
  rename: { HEADING: "Heading in the file", MEANING: "Means, such as id or start" },
  skill_level: { N: "Least level that counts" },
  worksheet: { KIND: "What it holds", NAME: "Worksheet's name" },
};

function choiceLabel(option, choice) {
  if (option === "date_order") return DATE_ORDERS[choice];
  if (option === "ignore_column") return "Leave the column out";
  return `${option === "worksheet" ? "Use" : "Read as"} “${choice.split("=").at(-1)}”`;
}

function blank(option, part) {
  const question = new Map(Object.entries(BLANKS[option] ?? {})).get(part);
  if (!question) return null;
  const attributes = { required: true, class: "small", "aria-label": question };
  return part === "KIND"
    ? select(SHEETS, null, attributes)
    : textInput("", { placeholder: question, ...attributes });
}

function control(option, choice, settle) {
  const parts = choice.split("=");
  const blanks = parts.map((part) => blank(option, part));
  if (!blanks.some(Boolean))
    return button(choiceLabel(option, choice), () => settle(option, choice), { look: "small" });
  const onsubmit = (event) => {
    event.preventDefault();
    settle(option, parts.map((part, index) => blanks[index]?.value.trim() ?? part).join("="));
  };
  return h("form.row", { onsubmit }, blanks, h("button.small", { type: "submit" }, "Use"));
}

export function findingNotices(tone, findings, settle) {
  return findings.map(({ message, option, choices }) => {
    const controls =
      option &&
      h(
        "div.row.wrap.remedies",
        choices.map((choice) => control(option, choice, settle)),
      );
    return notice(tone, [option ? message.replace(ADVICE, "") : message, controls]);
  });
}
