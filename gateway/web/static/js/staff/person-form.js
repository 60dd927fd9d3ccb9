// The form for a new or a changed person.

import { h } from "../core/dom.js";
import { tr, trParts } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { deleteRecord, nameOf, saveRecord, terminal } from "../core/terminal.js";
import { dayOf } from "../core/time.js";
import { number } from "../core/words.js";
import { saveFromDate, saveWithCare } from "../settings/consequences.js";
import { confirmDialog, formDialog } from "../ui/dialog.js";
import * as form from "../ui/fields.js";
import { skillMarks } from "../ui/people.js";
import { contactFields } from "./contact.js";
import { contractList, overtimeBeforeRows, unavailableRows, weekName } from "./terms.js";

const WEEK_HOURS = 168;

/** A box for each skill and, once it is ticked, the last day on which it holds. */
function skillInputs(person) {
  const expires = new Map(Object.entries(person?.expires ?? {}));
  const rows = [...terminal.skills.keys()].map((skill) => {
    const held = form.checkbox(person?.skills.includes(skill), {
      onchange: () => (until.hidden = !held.checked),
    });
    const was = expires.has(skill) ? dayOf(expires.get(skill)) : "";
    const until = form.dayInput(was, {
      hidden: !held.checked,
      "aria-label": tr("{skill} valid until", { skill }),
    });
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
  const link = h("a", { href: pageLink("staff", { view: "skills" }) }, tr("Add them first"));
  const none = h("p.soft", trParts("There are no skills yet. {link}.", { link }));
  return Object.assign(rows.length ? h("div.choices.dated", rows.map(line)) : none, { read });
}

function deletePerson(person) {
  const text = tr(
    "This is for someone entered by mistake. Give a person who leaves a last day instead, which keeps their history.",
  );
  return confirmDialog(tr("Delete {name}?", { name: nameOf(person.id) }), text, tr("Delete"), () =>
    deleteRecord("employees", person),
  );
}

/** A new regular week holds from a date, so that the weeks before it keep their pay. */
function savePerson(person, fields, week) {
  if (!person) return saveRecord("employees", null, { ...fields, regular_weekly_hours: week });
  const [path, body] = [`/employees/${person.key}`, { ...fields, version: person.version }];
  const name = nameOf(person.id);
  if (week === person.regular_weekly_hours) {
    return saveWithCare(path, body, { title: tr("Change the terms of {name}?", { name }) });
  }
  return saveFromDate(path, () => ({ ...body, regular_weekly_hours: week }), {
    title: tr("New hours for {name}", { name }),
    summary: h(
      "p",
      trParts("The regular week goes from {before} to {after}.", {
        before: weekName(person.regular_weekly_hours),
        after: h("b", weekName(week)),
      }),
    ),
  });
}

export function personForm(person) {
  const { field, fieldGroup, fieldRow, textInput } = form;
  const name = textInput(person?.name);
  const id = textInput(person?.id, { required: true, readonly: Boolean(person) });
  const [week, overtime] = ["regular_weekly_hours", "max_weekly_overtime_hours"].map((key) =>
    form.numberInput(person?.[key], { max: WEEK_HOURS, placeholder: number(terminal.policy[key]) }),
  );
  const contracts = person?.contracts.length > 0 && contractList(person);
  const [firstDay, lastDay] = [form.dayInput(person?.first_day), form.dayInput(person?.last_day)];
  const tags = textInput(person?.tags.join(", "));
  const noNights = form.checkbox(person?.no_nights);
  const contact = contactFields(person);
  const [skills, unavailable, before] = [skillInputs, unavailableRows, overtimeBeforeRows].map((make) =>
    make(person),
  );
  const readTags = () =>
    tags.value
      .split(",")
      .map((tag) => tag.trim())
      .filter(Boolean);
  const read = () => ({
    id: person ? undefined : id.value.trim(),
    name: form.textOrNull(name),
    contracts: contracts && contracts.read() !== person.contracts ? contracts.read() : undefined,
    max_weekly_overtime_hours: form.numberOrNull(overtime),
    first_day: firstDay.value || null,
    last_day: lastDay.value || null,
    no_nights: noNights.checked,
    unavailable: unavailable.read(),
    overtime_before: before.read(),
    tags: tags.value === person?.tags.join(", ") ? person.tags : readTags(),
    ...contact.read(),
    ...skills.read(),
  });
  return formDialog({
    title: person ? tr("Edit {name}", { name: nameOf(person.id) }) : tr("Add a person"),
    wide: true,
    content: [
      fieldRow(
        field(tr("Name"), name),
        field(tr("Id"), id, tr("A badge number, say. Never changes.")),
        field(tr("Tags"), tags, tr("For the terminal's rules, with commas.")),
      ),
      contact,
      h(
        "div.field-grid",
        field(tr("Regular hours a week"), week, tr("Empty for the policy's.")),
        field(tr("Overtime cap (h/week)"), overtime, tr("Empty for the policy's.")),
        field(tr("First day"), firstDay, tr("For a new hire.")),
        field(tr("Last day"), lastDay, tr("For someone who leaves.")),
      ),
      contracts && fieldGroup(tr("Contracts"), contracts),
      fieldGroup(tr("Skills, each with its last valid day if it expires"), skills),
      h(
        "div.terms",
        fieldGroup(
          tr("Not available, every week"),
          form.checkLabel(noNights, tr("Works no night shifts")),
          unavailable,
          h("small", tr("With no times, the whole day.")),
        ),
        fieldGroup(
          tr("Earlier overtime"),
          before,
          h("small", tr("What the records here do not show. It counts towards the year's cap.")),
        ),
      ),
    ],
    extra: person && { label: tr("Delete…"), action: () => deletePerson(person) },
    save: () => savePerson(person, read(), form.numberOrNull(week)),
  });
}
