// The working-time policy, and its dated changes.

import { h } from "../core/dom.js";
import { hasRole } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { addDays, fullDate, today } from "../core/time.js";
import { badge, button, card, iconButton } from "../ui/controls.js";
import { checkbox, checkLabel } from "../ui/fields.js";
import { actionColumn, dataTable } from "../ui/table.js";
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
    ...(LIMITS[key].optional ? { placeholder: "Off" } : { required: true }),
  });
  const policy = policyFields(now, attributes, true);
  const credit = checkbox(now.credit_absences, { disabled: !admin });

  function save() {
    const change = changed(now, { ...limits(policy.read()), credit_absences: credit.checked });
    return savePolicy("Change the policy", () => change);
  }

  return formCard(
    {
      title: "Working time",
      actions: admin && button("Starting values…", saving(applyStartingValues)),
      note: "Check these limits against your own law and agreements.",
      save: saving(save),
    },
    h("div.field-grid", policy.fields),
    checkLabel(
      credit,
      CREDIT_LABEL,
      h("small", " (they lower the hours due that week, so overtime begins sooner)"),
    ),
  );
}

function dropChange(change) {
  const body = {
    version: terminal.version,
    policy_changes: terminal.policy_changes.filter((row) => row !== change),
  };
  const summary = h("p", "The policy from before that day then holds on.");
  return confirmWithCare("", body, { title: `Take back the change of ${fullDate(change.from)}?`, summary });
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
      `Take back the change of ${fullDate(change.from)}`,
      saving(() => dropChange(change)),
    );
  const table = dataTable({
    label: "Dated changes",
    columns: [
      {
        title: "From",
        look: "tight",
        cell: ({ from }) => [fullDate(from), " ", from > today() && badge("info", "To come")],
      },
      { title: "What changes", cell: what },
      actionColumn((change) => hasRole("admin") && drop(change)),
    ],
  });
  table.show(terminal.policy_changes.toReversed());
  return card("Dated changes", null, table.element);
}
