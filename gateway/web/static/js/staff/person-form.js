// The form for a new or a changed person.

import { h } from "../core/dom.js";
import { pageLink } from "../core/route.js";
import { deleteRecord, nameOf, saveRecord, terminal } from "../core/terminal.js";
import { dayOf } from "../core/time.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import * as form from "../ui/fields.js";
import { skillMarks } from "../ui/people.js";

/** A box for each skill and, once it is ticked, the last day on which it holds. */
function skillInputs(person) {
  const expires = new Map(Object.entries(person?.expires ?? {}));
  const rows = [...terminal.skills.keys()].map((skill) => {
    const held = form.checkbox(person?.skills.includes(skill), {
      onchange: () => (until.hidden = !held.checked),
    });
    const was = expires.has(skill) ? dayOf(expires.get(skill)) : "";
    const until = form.dayInput(was, { hidden: !held.checked, "aria-label": `${skill} valid until` });
    // An expiry with a time of day keeps it unless its date is changed.
    return { skill, held, until, expiry: () => (until.value === was ? expires.get(skill) : until.value) };
  });
  const read = () => {
    const ticked = rows.filter(({ held }) => held.checked);
    const dated = ticked.filter(({ until }) => until.value).map(({ skill, expiry }) => [skill, expiry()]);
    return { skills: ticked.map(({ skill }) => skill), expires: Object.fromEntries(dated) };
  };
  const line = ({ skill, held, until }) =>
    h("div.row", h("label.spacer", held, h("span.clip", skill), skillMarks(skill)), until);
  const none = h(
    "p.soft",
    "There are no skills yet. ",
    h("a", { href: pageLink("staff", { view: "skills" }) }, "Add them first"),
    ".",
  );
  return Object.assign(rows.length ? h("div.choices.dated", rows.map(line)) : none, { read });
}

function deletePerson(person) {
  const text =
    "This is for someone entered by mistake. Give a person who leaves a last day instead, which keeps their history.";
  return confirmDialog(`Delete ${nameOf(person.id)}?`, text, "Delete", () =>
    deleteRecord("employees", person),
  );
}

export function personForm(person) {
  const { field, fieldRow, textInput } = form;
  const name = textInput(person?.name);
  const id = textInput(person?.id, { required: true, readonly: Boolean(person) });
  const week = form.numberInput(person?.regular_weekly_hours, {
    min: 1,
    max: 168,
    placeholder: terminal.policy.regular_weekly_hours,
  });
  const lastDay = form.dayInput(person?.last_day);
  const tags = textInput(person?.tags.join(", "));
  const noNights = form.checkbox(person?.no_nights);
  const skills = skillInputs(person);
  const readTags = () =>
    tags.value
      .split(",")
      .map((tag) => tag.trim())
      .filter(Boolean);
  return formDialog({
    title: person ? `Edit ${nameOf(person.id)}` : "Add a person",
    wide: true,
    content: [
      fieldRow(field("Name", name), field("Id", id, "Such as a badge number. It cannot be changed.")),
      fieldRow(
        field("Regular hours a week", week, "Empty for the policy's."),
        field("Last day", lastDay, "For someone who leaves."),
        field("Tags", tags, "For your site's own rules, with commas."),
      ),
      form.checkLabel(noNights, "Works no night shifts"),
      form.fieldGroup("Skills, each with its last valid day if it expires", skills),
    ],
    extra: person && { label: "Delete…", action: () => deletePerson(person) },
    save: () =>
      saveRecord("employees", person, {
        id: person ? undefined : id.value.trim(),
        name: form.textOrNull(name),
        regular_weekly_hours: form.numberOrNull(week),
        last_day: lastDay.value || null,
        no_nights: noNights.checked,
        tags: tags.value === person?.tags.join(", ") ? person.tags : readTags(),
        ...skills.read(),
      }),
  });
}
