// People and skills, as every page shows them.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { hasLeft, nameOf, terminal } from "../core/terminal.js";
import { checkbox } from "./fields.js";
import { icon } from "./icons.js";
import { picker } from "./picker.js";

/** A name with its id, since two people may share a name. */
export function personLabel(id) {
  const name = nameOf(id);
  return [name, name !== id && [" ", h("small", id)]];
}

export const phoneLink = (phone) => phone && h("a", { href: `tel:${phone.replace(/[^+\d]/g, "")}` }, phone);

export function personPicker(wanted = (person) => !hasLeft(person)) {
  const option = ({ id, skills }) => ({ id, name: nameOf(id), note: `${id} · ${skills.join(", ")}` });
  return picker([...terminal.people.values()].filter(wanted).map(option), tr("Type a name or an id"));
}

export const personColumn = {
  title: tr("Person"),
  cell: (row) => personLabel(row.employee),
  sort: (row) => nameOf(row.employee),
};

export function skillMarks(id) {
  const { heavy, crucial } = terminal.skills.get(id) ?? {};
  return h(
    "span.marks",
    heavy && icon("heavy", tr("Heavy role")),
    crucial && icon("crucial", tr("Crucial skill")),
  );
}

/** A box for each skill. `read()` gives the ids of those ticked. */
export function skillBoxes(ticked) {
  const boxes = [...terminal.skills.keys()].map((id) => checkbox(ticked.includes(id), { value: id }));
  const choice = (box) => h("label", box, h("span.clip", box.value), skillMarks(box.value));
  const read = () => boxes.filter((box) => box.checked).map((box) => box.value);
  return Object.assign(h("div.choices", boxes.map(choice)), { read });
}
