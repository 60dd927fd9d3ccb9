// The rules of the catalogue that this terminal has turned on.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { hasRole } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { addDays, fullDate, today } from "../core/time.js";
import { badge, button, card, iconButton } from "../ui/controls.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";
import { ruleForm } from "./rule-form.js";
import { parametersOf, policyOn, ruleTitle, savePolicy, strengthOf } from "./timeline.js";

// Two rows are one rule if they differ only in weight.
const identityOf = ({ rule, parameters = {} }) => JSON.stringify([rule, Object.entries(parameters).sort()]);

/** The rules in force now or later, each with the days on which it starts and ends, if those are to come. */
function rulesToCome() {
  const rows = [];
  const later = terminal.policy_changes.map(({ from }) => from).filter((from) => from > today());
  const keyOf = (use) => `${identityOf(use)} ${use.weight ?? "hard"}`;
  let running = new Map();
  for (const from of [null, ...later]) {
    const uses = policyOn(from ?? today()).rules ?? [];
    const next = new Map(uses.map((use) => [keyOf(use), running.get(keyOf(use)) ?? { use, from }]));
    for (const [key, row] of running) if (!next.has(key)) row.until = addDays(from, -1);
    rows.push(...[...next].filter(([key]) => !running.has(key)).map(([, row]) => row));
    running = next;
  }
  return rows;
}

/** Put `next` in the place of a row's rule. Either may be missing. */
function replaceRule(title, row, next) {
  const gone = [row?.use, next].filter(Boolean).map(identityOf);
  const edit = ({ rules = [] }) => ({
    rules: [...rules.filter((use) => !gone.includes(identityOf(use))), ...(next ? [next] : [])],
  });
  return savePolicy(title, edit, { lasting: true, start: row?.from ?? undefined });
}

export function ownRulesCard(saving) {
  const admin = hasRole("admin");
  const change = (row) =>
    saving(() =>
      ruleForm(row?.use, (next) =>
        replaceRule(row ? tr("Change the rule") : tr("Turn the rule on"), row, next),
      ),
    );
  const actions = (row) => {
    const name = `${ruleTitle(row.use.rule)}, ${parametersOf(row.use)}`;
    return [
      iconButton("edit", tr("Edit: {rule}", { rule: name }), change(row)),
      iconButton(
        "trash",
        tr("Turn off: {rule}", { rule: name }),
        saving(() => replaceRule(tr("Turn the rule off"), row, null)),
      ),
    ];
  };
  const holds = ({ use, from, until }) =>
    h(
      "div.row.wrap",
      badge("plain", strengthOf(use)),
      from && badge("info", tr("From {day}", { day: fullDate(from) })),
      until && badge("info", tr("Until {day}", { day: fullDate(until) })),
    );
  const table = dataTable({
    label: tr("This terminal's rules"),
    layout: stackingTable,
    columns: [
      { title: tr("Rule"), cell: ({ use }) => h("b", ruleTitle(use.rule)) },
      { title: trc("rule", "About"), cell: ({ use }) => parametersOf(use) },
      { title: tr("Holds as"), cell: holds },
      actionColumn((row) => admin && actions(row)),
    ],
    empty: h(
      "p.nothing",
      tr("None yet. A rule can keep two people apart, or limit nights or Sundays, for example."),
    ),
  });
  table.show(rulesToCome());
  return card(
    tr("This terminal's rules"),
    admin && button(tr("Add a rule"), change(null), { symbol: "add" }),
    table.element,
  );
}
