// What would help: earlier notice, training and hiring. Each saving was found by planning with it.

import { h } from "../core/dom.js";
import { capitalized, number } from "../core/words.js";
import { button, card } from "../ui/controls.js";
import { actionColumn, plainTable } from "../ui/table.js";
import { noticeName } from "./assumptions.js";

const saved = (value, unit) => (value < 0 ? `${number(-value)}${unit} more` : number(value) + unit);
const figures = (title, cell) => ({ title, look: "figures", cell });
const SAVINGS = [
  figures("Open seats saved", (row) => saved(row.open_seats_saved, "")),
  figures("Overtime saved", (row) => saved(row.overtime_hours_saved, "\u00a0h")),
];

export function noticeCard({ earlier_notice: steps, notice_days: days }) {
  if (!steps?.length) return null;
  const title = "What earlier notice would save";
  const columns = [
    { title: "Ships known", cell: (row) => capitalized(noticeName(row.notice_days)) },
    figures("Open seats", ({ totals }) => number(totals.open_seats)),
    figures("Overtime", ({ totals }) => `${number(totals.overtime_hours)}\u00a0h`),
    ...SAVINGS,
  ];
  const about = h("small", `Against knowing them ${noticeName(days)}`);
  return card(title, about, h("div.table-frame", plainTable(title, columns, steps)));
}

/** `addScenario` is given a step's scenario; without it there is no button. */
export function adviceCard({ advice, diagnosis }, addScenario) {
  if (!advice?.length && !diagnosis) return null;
  const tryButton = ({ scenario }) =>
    button("Add as a scenario", () => addScenario(scenario), {
      look: "small",
      "aria-label": `Add as a scenario: ${scenario.name}`,
    });
  const columns = [
    { title: "Step", cell: ({ scenario }) => scenario.name },
    ...SAVINGS,
    ...(addScenario ? [actionColumn(tryButton)] : []),
  ];
  const nothingHelps = !advice.length && diagnosis.short_of !== "nothing";
  return card(
    "Training and hiring",
    advice.length > 1 && h("small", "Each saving is that step's alone, so they do not add up."),
    diagnosis &&
      h("p.card-body", diagnosis.message, nothingHelps && " No single step that was tried saves anything."),
    advice.length > 0 && h("div.table-frame", plainTable("Advice", columns, advice)),
  );
}
