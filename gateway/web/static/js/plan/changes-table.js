// The seats that a replanning changes.

import { h } from "../core/dom.js";
import { personLabel } from "../ui/people.js";
import { plainTable } from "../ui/table.js";
import { shiftName } from "./shifts.js";

/** `shifts` maps ids to shifts. */
export function changesTable(changes, shifts) {
  const holder = (employee) => (employee ? personLabel(employee) : h("span.toned.warn", "Open seat"));
  const columns = [
    { title: "Shift", cell: ({ shift }) => shiftName(shifts.get(shift)) },
    { title: "Role", cell: ({ skill }) => skill },
    { title: "Before", cell: ({ removed }) => holder(removed) },
    { title: "After", cell: ({ added }) => h("b", holder(added)) },
  ];
  return plainTable("Changes", columns, changes);
}
