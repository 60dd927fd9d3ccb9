// The policy through time: what holds on a day, what a change alters, and saving one.

import { api } from "../core/api.js";
import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { nameOf, records, terminal } from "../core/terminal.js";
import { fullDate } from "../core/time.js";
import { listed, number, ruleName } from "../core/words.js";
import { notice } from "../ui/controls.js";
import { stackingTable } from "../ui/table.js";
import { saveFromDate } from "./consequences.js";
import { LIMITS } from "./policy-fields.js";

export const CREDIT_LABEL = tr("Paid absences and holidays count as worked");
const OFF = trc("setting", "off");

/** The installation's soft rules and its catalogue, each by name. */
export const ruleFiles = { soft: new Map(), catalogue: new Map() };

export async function readRuleFiles() {
  const files = await api.get("/rules");
  for (const kind of Object.keys(ruleFiles))
    ruleFiles[kind] = new Map(files[kind].map((file) => [file.rule, file]));
}

/** Weights change one by one. Every other key is replaced whole. */
const merged = (policy, change) => ({
  ...policy,
  ...change,
  weights: { ...policy.weights, ...change.weights },
});

export function policyOn(day) {
  const changes = terminal.policy_changes.filter(({ from }) => from <= day);
  return changes.reduce((policy, change) => merged(policy, change.policy), terminal.first_policy);
}

export const ruleTitle = (rule) => ruleFiles.catalogue.get(rule)?.title ?? ruleName(rule);

export function strengthOf({ weight }) {
  if (weight === 0) return trc("rule", "Off");
  return weight ? tr("Soft, weight {weight}", { weight }) : trc("rule", "Hard");
}

/** As `strengthOf`, among the values of other settings. */
function strengthValue({ weight }) {
  if (weight === 0) return OFF;
  return weight ? tr("soft, weight {weight}", { weight }) : trc("rule", "hard");
}

export function parametersOf({ rule, parameters = {} }) {
  const described = ruleFiles.catalogue.get(rule)?.parameters ?? [];
  const words = ({ name, type, label }) =>
    type === "employee" ? nameOf(parameters[name]) : `${label}: ${parameters[name]}`;
  return described.map(words).join(" · ");
}

/** Every setting of a policy in words, by its label. */
function settingsOf(policy) {
  const limit = ([key, { label, usual }]) => {
    const value = policy[key] ?? usual;
    return [label, value === undefined ? OFF : number(value)];
  };
  const weight = ({ rule, title, weight: usual }) => [
    tr("Weight: {rule}", { rule: title }),
    `${policy.weights?.[rule] ?? usual}`,
  ];
  const use = (row) => [`${ruleTitle(row.rule)} (${parametersOf(row)})`, strengthValue(row)];
  return new Map([
    ...Object.entries(LIMITS).map(limit),
    [CREDIT_LABEL, policy.credit_absences ? tr("yes") : tr("no")],
    ...[...ruleFiles.soft.values()].map(weight),
    ...(policy.rules ?? []).map(use),
    ...Object.entries(policy.pool ?? {}).map(([skill, count]) => [
      tr("Pool: {skill}", { skill }),
      `${count}`,
    ]),
  ]);
}

/** What a change does to a policy, as [label, before, after]. */
export function differences(policy, change) {
  const [before, after] = [policy, merged(policy, change)].map(settingsOf);
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((label) => [label, before.get(label) ?? OFF, after.get(label) ?? OFF])
    .filter(([, was, is]) => was !== is);
}

export function differencesTable(rows) {
  const columns = [tr("Setting"), tr("Before"), tr("After")].map((title, index) => ({
    title,
    cell: (row) => row[index],
  }));
  return rows.length
    ? h("div.table-frame", stackingTable(tr("What changes"), columns, rows))
    : h("p.soft", tr("The policy is like that already."));
}

/** The days after `from` on which a stored change sets some of the same keys again. */
function overriddenOn(from, change) {
  const keys = ({ weights = {}, ...rest }) => [...Object.keys(rest), ...Object.keys(weights)];
  const overrides = ({ policy }) => keys(policy).some((key) => keys(change).includes(key));
  return terminal.policy_changes
    .filter((later) => later.from > from && overrides(later))
    .map((later) => later.from);
}

/**
 * Ask from when, and save. `edit(policy)` gives the keys to change, and `more` goes with them.
 * With `lasting`, the edit is also made to each later change that would undo it.
 */
export function savePolicy(title, edit, { more, lasting = false, start } = {}) {
  function body(from) {
    const policy = edit(policyOn(from));
    const undoing = lasting ? overriddenOn(from, policy) : [];
    const mended = (later) =>
      undoing.includes(later.from) ? { ...later, policy: { ...later.policy, ...edit(later.policy) } } : later;
    const changes = undoing.length ? terminal.policy_changes.map(mended) : undefined;
    return { version: terminal.version, policy, policy_changes: changes, ...more };
  }

  function remark(from) {
    const change = edit(policyOn(from));
    const later = lasting ? [] : overriddenOn(from, change);
    return [
      differencesTable(differences(policyOn(from), change)),
      later.length > 0 &&
        notice(
          "info",
          trn(
            "Some of this is set again by the change of {days}, which stays.",
            "Some of this is set again by the changes of {days}, which stay.",
            later.length,
            { days: listed(later.map(fullDate)) },
          ),
        ),
    ];
  }

  // A terminal with nobody in it has no past to keep.
  if (!terminal.counts.employees) {
    return records.patch("", { version: terminal.version, policy: edit(terminal.policy), ...more });
  }
  return saveFromDate("", body, { title, remark, start });
}
