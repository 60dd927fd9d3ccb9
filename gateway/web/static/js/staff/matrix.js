// People against skills. A tick is saved at once.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { hasLeft, nameOf, refreshTerminal, saveRecord, terminal } from "../core/terminal.js";
import { dayOf, shortDate, today } from "../core/time.js";
import { checkbox } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { personColumn, skillMarks } from "../ui/people.js";
import { dataTable } from "../ui/table.js";
import { toastError } from "../ui/toast.js";
import { expiryOf, noStaff, personText } from "./people.js";
import { holdersOf } from "./skills.js";

const personOf = ({ employee }) => terminal.people.get(employee);

async function setSkill(row, skill, held) {
  const person = personOf(row);
  const skills = [...person.skills.filter((other) => other !== skill), ...(held ? [skill] : [])];
  const expires = Object.fromEntries(Object.entries(person.expires).filter(([other]) => other !== skill));
  terminal.people.set(person.id, await saveRecord("employees", person, { skills, expires }));
}

function expiryNote(person, skill) {
  const expiry = expiryOf(person, skill);
  if (!expiry) return null;
  const day = dayOf(expiry);
  return day < today()
    ? h("small.toned.warn", trc("skill", "expired"))
    : h("small", trc("skill", "to {day}", { day: `${shortDate(day)} ${day.slice(0, 4)}` }));
}

export function matrixView() {
  const show = () =>
    table.show(
      [...terminal.people.values()].filter((person) => !hasLeft(person)).map(({ id }) => ({ employee: id })),
    );
  // Quick ticks in one row must each start from the version that the last one returned.
  let saving = Promise.resolve();

  function column(skill) {
    const count = h("small", holdersOf(skill));
    const holds = (row) => personOf(row).skills.includes(skill);
    const save = async (row, held) => {
      try {
        await setSkill(row, skill, held);
      } catch (error) {
        toastError(error);
        await refreshTerminal().catch(toastError);
        show();
      }
      count.textContent = holdersOf(skill);
    };
    const cell = (row) => {
      const label = tr("{name} holds {skill}", { name: nameOf(row.employee), skill });
      if (!mayPlan())
        return holds(row) && h("div.holding", icon("check", label), expiryNote(personOf(row), skill));
      const note = expiryNote(personOf(row), skill);
      const onchange = ({ target: { checked } }) => {
        note?.remove();
        saving = saving.then(() => save(row, checked));
      };
      return h(
        "label.holding",
        checkbox(holds(row), { "aria-label": label, "data-key": label, onchange }),
        note,
      );
    };
    return {
      title: [skill, " ", skillMarks(skill), " ", count],
      look: "skill",
      cell,
      sort: (row) => Number(!holds(row)),
    };
  }

  const table = dataTable({
    label: tr("Skill matrix"),
    columns: [personColumn, ...[...terminal.skills.keys()].map(column)],
    text: (row) => personText(personOf(row)),
    empty: noStaff(),
  });
  table.element.classList.add("matrix");
  show();
  return { table, search: tr("Find a name, id or skill") };
}
