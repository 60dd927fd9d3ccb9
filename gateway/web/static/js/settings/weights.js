// How much each soft rule counts.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { hasRole } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { field, numberInput } from "../ui/fields.js";
import { changed, formCard } from "./form-card.js";
import { ruleFiles, savePolicy } from "./timeline.js";

export const HEAVIEST = 100;

export function weightsCard(saving) {
  const attributes = { required: true, readonly: !hasRole("admin"), step: 1, max: HEAVIEST };
  const rows = [...ruleFiles.soft.values()].map((file) => {
    const now = terminal.policy.weights?.[file.rule] ?? file.weight;
    return { ...file, now, input: numberInput(now, attributes) };
  });
  const byRule = (value) => Object.fromEntries(rows.map((row) => [row.rule, value(row)]));

  function save() {
    const weights = changed(
      byRule(({ now }) => now),
      byRule(({ input }) => input.valueAsNumber),
    );
    return savePolicy(tr("Change the weights"), () => ({ weights }));
  }

  const note = tr("From 0, which is off, to {most}. No weight ever costs a seat or an hour of overtime.", {
    most: HEAVIEST,
  });
  return formCard(
    { title: tr("Weights of the soft rules"), note, save: saving(save) },
    h(
      "div.field-grid",
      rows.map(({ title, about, input }) => field(title, input, about)),
    ),
  );
}
