// An import's faults and notes, each with the control that settles it.

import { h } from "../core/dom.js";
import { capitalized } from "../core/words.js";
import { button, notice } from "../ui/controls.js";
import { textInput } from "../ui/fields.js";

// A choice that ends in one of these is for the user to complete.
const PLACEHOLDER = /(^|=)(NAME|MEANING|N)$/;
// The API's advice names its options, for which the controls here stand.
const ADVICE = /; [^;]*, use the option .*$/;
const DATE_ORDERS = { dmy: "Day first (31/12)", mdy: "Month first (12/31)" };
const QUESTIONS = {
  rename: "Read this column as",
  skill_level: "Least level that counts",
  encoding: "Encoding",
};

function choiceLabel(option, choice) {
  if (option === "date_order") return DATE_ORDERS[choice];
  if (option === "ignore_column") return "Leave the column out";
  return `${option === "worksheet" ? "Use" : "Read as"} ${choice.split("=").at(-1)}`;
}

function control(option, choice, settle) {
  if (!PLACEHOLDER.test(choice))
    return button(choiceLabel(option, choice), () => settle(option, choice), { look: "small" });
  const question = QUESTIONS[option] ?? capitalized(option);
  const input = textInput("", {
    required: true,
    class: "small",
    placeholder: question,
    "aria-label": question,
  });
  const onsubmit = (event) => {
    event.preventDefault();
    settle(
      option,
      choice.replace(PLACEHOLDER, (_, sign) => sign + input.value.trim()),
    );
  };
  return h("form.row", { onsubmit }, input, h("button.small", { type: "submit" }, "Use"));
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
