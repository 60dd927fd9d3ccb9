// What would help: earlier notice, training and hiring. Each saving was found by planning with it.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { capitalized, number } from "../core/words.js";
import { button, card } from "../ui/controls.js";
import { actionColumn, stackingTable } from "../ui/table.js";
import { noticeName } from "./assumptions.js";

const saved = (value, unit) =>
  value < 0 ? trc("saving", "{figure} more", { figure: number(-value) + unit }) : number(value) + unit;
const figures = (title, cell) => ({ title, look: "figures", cell });
const SAVINGS = [
  figures(tr("Open seats saved"), (row) => saved(row.open_seats_saved, "")),
  figures(tr("Overtime saved"), (row) => saved(row.overtime_hours_saved, "\u00a0h")),
];

export function noticeCard({ earlier_notice: steps, notice_days: days }) {
  if (!steps?.length) return null;
  const title = tr("What earlier notice would save");
  const columns = [
    { title: tr("Ships known"), cell: (row) => capitalized(noticeName(row.notice_days)) },
    figures(tr("Open seats"), ({ totals }) => number(totals.open_seats)),
    figures(tr("Overtime"), ({ totals }) => `${number(totals.overtime_hours)}\u00a0h`),
    ...SAVINGS,
  ];
  const about = h(
    "small",
    days
      ? trn("Against knowing them a day ahead", "Against knowing them {count} days ahead", days)
      : tr("Against knowing them for the whole period"),
  );
  return card(title, about, h("div.table-frame", stackingTable(title, columns, steps)));
}

/** `addScenario` is given a step's scenario; without it there is no button. */
export function adviceCard({ advice, diagnosis }, addScenario) {
  if (!advice?.length && !diagnosis) return null;
  const tryButton = ({ scenario }) =>
    button(tr("Add as a scenario"), () => addScenario(scenario), {
      look: "small",
      "aria-label": tr("Add as a scenario: {name}", { name: scenario.name }),
    });
  const columns = [
    { title: trc("advice", "Step"), cell: ({ scenario }) => scenario.name },
    ...SAVINGS,
    ...(addScenario ? [actionColumn(tryButton)] : []),
  ];
  const nothingHelps = !advice.length && diagnosis.short_of !== "nothing";
  return card(
    tr("Training and hiring"),
    advice.length > 1 && h("small", tr("Each saving is that step's alone, so they do not add up.")),
    diagnosis &&
      h(
        "p.card-body",
        diagnosis.message,
        nothingHelps && [" ", tr("No single step that was tried saves anything.")],
      ),
    advice.length > 0 && h("div.table-frame", stackingTable(tr("Advice"), columns, advice)),
  );
}
