// A list of like rows in a form, to which rows can be added.

import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { button, iconButton } from "../ui/controls.js";
import { actionColumn, plainTable } from "../ui/table.js";
import { announceEdit } from "./preview-dialog.js";

/**
 * `columns` are [title, input(value)] pairs, and `read()` gives each row's value with its inputs.
 * `fresh(rows)` is the value of a row that is added, and `rowName(number)` names a row for screen readers.
 */
export function editableRows({ label, addLabel, rowName, columns, values, fresh = () => ({}), layout = plainTable }) {
  const rowOf = (value) => ({ value, inputs: columns.map(([, input]) => input(value)) });
  const rows = values.map(rowOf);
  const element = h("div.stack.editable-rows");

  function change(edit) {
    edit();
    draw();
    announceEdit(element);
  }

  function draw() {
    const place = (row) => rowName(rows.indexOf(row) + 1);
    const cell = (title, index) => (row) => {
      const control = row.inputs[index];
      (control.querySelector("input") ?? control).setAttribute("aria-label", `${title}, ${place(row)}`);
      return control;
    };
    const remove = (row) =>
      iconButton("close", tr("Remove {row}", { row: place(row) }), () => change(() => rows.splice(rows.indexOf(row), 1)));
    const all = [...columns.map(([title], index) => ({ title, cell: cell(title, index) })), actionColumn(remove)];
    const add = () => change(() => rows.push(rowOf(fresh(rows))));
    redraw(
      element,
      rows.length > 0 && h("div.table-scroll", layout(label, all, rows)),
      h("div.row", button(addLabel, add, { symbol: "add" })),
    );
  }

  draw();
  return Object.assign(element, { read: () => rows });
}
