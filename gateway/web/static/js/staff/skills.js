// The terminal's skills.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { deleteRecord, hasLeft, refreshTerminal, saveRecord, terminal } from "../core/terminal.js";
import { today } from "../core/time.js";
import { badge, button, emptyState, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, field, textInput } from "../ui/fields.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";

export function holdersOf(skill) {
  const now = today();
  return [...terminal.people.values()].filter(
    (person) => person.skills.includes(skill) && !hasLeft(person, now),
  ).length;
}

function skillForm(skill) {
  const id = textInput(skill?.id, { required: true });
  const [heavy, crucial] = [checkbox(skill?.heavy), checkbox(skill?.crucial)];
  return formDialog({
    title: skill ? tr("Edit {name}", { name: skill.id }) : tr("Add a skill"),
    content: [
      field(tr("Name"), id, skill && tr("A new name follows into people, shifts, teams and earlier work.")),
      checkLabel(
        heavy,
        h("b", tr("Heavy.")),
        " ",
        tr("The role goes round: whoever did it longest ago comes first."),
      ),
      checkLabel(
        crucial,
        h("b", tr("Crucial.")),
        " ",
        tr("Its holders are kept free where others can do the work."),
      ),
    ],
    extra: skill && { label: tr("Delete"), action: () => deleteRecord("skills", skill) },
    save: () =>
      saveRecord("skills", skill, {
        id: id.value === skill?.id ? undefined : id.value.trim(),
        heavy: heavy.checked,
        crucial: crucial.checked,
      }),
  });
}

export function skillsView() {
  const show = () => table.show([...terminal.skills.values()]);
  const change = async (skill) => {
    await skillForm(skill);
    await refreshTerminal();
    show();
  };
  const kind = ({ heavy, crucial }) =>
    h(
      "div.row",
      heavy && badge("plain", tr("Heavy"), "heavy"),
      crucial && badge("plain", tr("Crucial"), "crucial"),
    );
  const table = dataTable({
    label: tr("Skills"),
    layout: stackingTable,
    columns: [
      { title: tr("Skill"), cell: ({ id }) => h("b", id), sort: ({ id }) => id },
      { title: tr("Kind"), cell: kind },
      {
        title: tr("Holders"),
        look: "figures",
        cell: ({ id }) => holdersOf(id),
        sort: ({ id }) => holdersOf(id),
      },
      actionColumn(
        (skill) =>
          mayPlan() && iconButton("edit", tr("Edit {name}", { name: skill.id }), () => change(skill)),
      ),
    ],
    text: ({ id }) => id,
    empty: emptyState(
      tr("No skills yet"),
      tr("A skill is a role that a shift can ask for, such as driver or lasher."),
    ),
  });
  show();
  const actions =
    mayPlan() && button(tr("Add a skill"), () => change(null), { symbol: "add", look: "primary" });
  return { table, search: tr("Find a skill"), actions };
}
