// The seats that a replanning changes.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { personLabel } from "../ui/people.js";
import { stackingTable } from "../ui/table.js";
import { shiftName } from "./shifts.js";

/** `shifts` maps ids to shifts. */
export function changesTable(changes, shifts) {
  const holder = (employee) => (employee ? personLabel(employee) : h("span.toned.warn", tr("Open seat")));
  const columns = [
    { title: tr("Shift"), cell: ({ shift }) => shiftName(shifts.get(shift)) },
    { title: tr("Role"), cell: ({ skill }) => skill },
    { title: tr("Before"), cell: ({ removed }) => holder(removed) },
    { title: tr("After"), cell: ({ added }) => h("b", holder(added)) },
  ];
  return stackingTable(tr("Changes"), columns, changes);
}
