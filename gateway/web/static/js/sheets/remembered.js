// The terminal's table of codes, and the other answers that its imports use without asking again.

import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { records } from "../core/terminal.js";
import { attempt, card, chip } from "../ui/controls.js";
import { textInput } from "../ui/fields.js";
import { answerName, isRepeatable, replaces } from "./answers.js";

const ROUTE = "/imports/answers";

const asList = ({ revision: _, ...stored }) =>
  Object.entries(stored).flatMap(([option, values]) => [values].flat().map((value) => [option, value]));

function asDocument(answers) {
  const stored = {};
  for (const [option, value] of answers)
    stored[option] = isRepeatable(option) ? [...(stored[option] ?? []), value] : value;
  return stored;
}

export function answerChips(answers, takeBack) {
  return answers.map((one) =>
    chip(answerName(one), tr("Take back {item}", { item: answerName(one) }), () => takeBack(one)),
  );
}

/** The card has `reload()`. `onchange` is called after the user has changed an answer. */
export function rememberedCard(onchange) {
  const list = h("div.row.wrap");

  function show(stored) {
    const chips = answerChips(asList(stored), (answer) => change(answer, []));
    redraw(list, chips.length ? chips : h("p.soft", tr("Your answers are kept here once you import.")));
  }

  /** From the answers as they are now, so that another office's stay. */
  async function change(old, added) {
    const stored = await records.get(ROUTE);
    const kept = asList(stored).filter((answer) => !replaces(old, answer));
    show(await records.post(ROUTE, { ...asDocument([...kept, ...added]), revision: stored.revision }));
    onchange();
  }

  const input = (label, placeholder, size) =>
    textInput("", { required: true, class: "small", "aria-label": label, placeholder, size });
  const [code, meaning] = [
    input(tr("Code"), tr("Code"), 5),
    input(tr("Meaning"), tr("06:00-14:00, absence or off"), 28),
  ];
  const onsubmit = (event) => {
    event.preventDefault();
    const answer = ["code", `${code.value.trim()}=${meaning.value.trim()}`];
    attempt(() => change(answer, [answer]).then(() => form.reset()));
  };
  const form = h(
    "form.row.wrap",
    { onsubmit },
    code,
    meaning,
    h("button.small", { type: "submit" }, tr("Add code")),
  );
  const reload = () => attempt(async () => show(await records.get(ROUTE)));
  reload();
  return Object.assign(card(tr("Codes and answers"), null, h("div.card-body.stack", list, form)), { reload });
}
