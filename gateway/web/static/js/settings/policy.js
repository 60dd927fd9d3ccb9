// The working-time policy, and its dated changes.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { hasRole } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { addDays, fullDate, today } from "../core/time.js";
import { badge, button, card, iconButton } from "../ui/controls.js";
import { checkbox, checkLabel } from "../ui/fields.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";
import { confirmWithCare } from "./consequences.js";
import { changed, formCard } from "./form-card.js";
import { LIMITS, policyFields } from "./policy-fields.js";
import { applyStartingValues } from "./starting-values.js";
import { CREDIT_LABEL, differences, policyOn, savePolicy } from "./timeline.js";

export function policyCard(saving) {
  const admin = hasRole("admin");
  const limits = (values) =>
    Object.fromEntries(Object.entries(LIMITS).map(([key, { usual }]) => [key, values[key] ?? usual ?? null]));
  const now = { ...limits(terminal.policy), credit_absences: Boolean(terminal.policy.credit_absences) };
  const attributes = (key) => ({
    readonly: !admin,
    ...(LIMITS[key].optional ? { placeholder: trc("limit", "Off") } : { required: true }),
  });
  const policy = policyFields(now, attributes, true);
  const credit = checkbox(now.credit_absences, { disabled: !admin });

  function save() {
    const change = changed(now, { ...limits(policy.read()), credit_absences: credit.checked });
    return savePolicy(tr("Change the policy"), () => change);
  }

  return formCard(
    {
      title: tr("Working time"),
      actions: admin && button(tr("Starting values…"), saving(applyStartingValues)),
      note: tr("Check these limits against your own law and agreements."),
      save: saving(save),
    },
    h("div.field-grid", policy.fields),
    checkLabel(
      credit,
      CREDIT_LABEL,
      h("small", " ", tr("(they lower the hours due that week, so overtime begins sooner)")),
    ),
  );
}

function dropChange(change) {
  const body = {
    version: terminal.version,
    policy_changes: terminal.policy_changes.filter((row) => row !== change),
  };
  const summary = h("p", tr("The policy from before that day then holds on."));
  return confirmWithCare("", body, {
    title: tr("Take back the change of {day}?", { day: fullDate(change.from) }),
    summary,
  });
}

export function changesCard(saving) {
  if (!terminal.policy_changes.length) return null;
  const what = ({ from, policy }) =>
    differences(policyOn(addDays(from, -1)), policy).map(([label, was, is]) =>
      h("div", `${label}: ${was} → ${is}`),
    );
  const drop = (change) =>
    iconButton(
      "undo",
      tr("Take back the change of {day}", { day: fullDate(change.from) }),
      saving(() => dropChange(change)),
    );
  const table = dataTable({
    label: tr("Dated changes"),
    layout: stackingTable,
    columns: [
      {
        title: trc("change", "From"),
        look: "tight",
        cell: ({ from }) => [fullDate(from), " ", from > today() && badge("info", tr("To come"))],
      },
      { title: tr("What changes"), cell: what },
      actionColumn((change) => hasRole("admin") && drop(change)),
    ],
  });
  table.show(terminal.policy_changes.toReversed());
  return card(tr("Dated changes"), null, table.element);
}
