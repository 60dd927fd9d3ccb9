// A table that sorts, filters and turns pages, so that thousands of rows stay quick.

import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { compare, matcher } from "../core/words.js";
import { iconButton } from "./controls.js";
import { icon } from "./icons.js";

const PAGE_SIZE = 150;

/** A column is {title, cell(row), sort(row), look}. The first column names the row. */
export function plainTable(label, columns, rows, heading = plainHeading) {
  const line = (row) =>
    columns.map(({ title, cell, look }, index) =>
      index
        ? h("td", { class: look, "data-title": typeof title === "string" ? title : null }, cell(row))
        : h("th", { class: look, scope: "row" }, cell(row)),
    );
  return h(
    "table.data",
    { "aria-label": label },
    h("thead", h("tr", columns.map(heading))),
    h(
      "tbody",
      rows.map((row) => h("tr", line(row))),
    ),
  );
}

/** On a phone each row is a block of titled lines, so that its last columns and buttons are in view. */
export function stackingTable(...table) {
  const element = plainTable(...table);
  element.classList.add("stacking");
  return element;
}

// A title that is an element is copied, so that a column can serve several tables.
const plainHeading = ({ title, look }) => headCell(look, {}, title.cloneNode?.(true) ?? title);

function headCell(look, attributes, content) {
  return h("th", { scope: "col", class: look, ...attributes }, content);
}

/** `text(row)` is what a search looks through. */
export function dataTable({ label, columns, text, empty, layout = plainTable }) {
  const view = { rows: [], search: "", page: 0, pageSize: PAGE_SIZE, column: null, descending: false };
  const scroller = h("div.table-scroll", {
    tabindex: 0,
    role: "group",
    "aria-label": tr("{table}, rows", { table: label }),
  });
  const foot = h("footer.table-foot");

  function change(changes) {
    Object.assign(view, changes);
    draw();
    scroller.scrollTop = 0;
  }

  function heading(column, index) {
    if (!column.sort) return plainHeading(column);
    const sorted = view.column === column;
    const onclick = () => change({ column, descending: sorted && !view.descending, page: 0 });
    const arrow = sorted && icon(view.descending ? "down" : "up");
    const order = sorted ? (view.descending ? "descending" : "ascending") : null;
    const control = h(
      "button.sort",
      { type: "button", "data-key": `sort ${index}`, onclick },
      column.title,
      arrow,
    );
    return headCell(column.look, { "aria-sort": order }, control);
  }

  function shownRows() {
    const matches = matcher(view.search);
    const rows = view.rows.filter((row) => !view.search || matches(text(row)));
    const key = view.column?.sort;
    return key ? rows.sort((a, b) => compare(key(a), key(b)) * (view.descending ? -1 : 1)) : rows;
  }

  function draw() {
    const { pageSize } = view;
    const rows = shownRows();
    const pages = Math.max(1, Math.ceil(rows.length / pageSize));
    view.page = Math.min(view.page, pages - 1);
    const first = view.page * pageSize;
    const page = rows.slice(first, first + pageSize);
    const nothing = view.rows.length ? h("p.nothing", tr("Nothing matches the search.")) : empty;
    redraw(scroller, page.length ? layout(label, columns, page, heading) : nothing);
    const place = { first: first + 1, last: first + page.length, total: rows.length };
    foot.hidden = pages === 1;
    redraw(
      foot,
      h("span", tr("{first}–{last} of {total}", place)),
      iconButton("back", tr("Previous page"), () => change({ page: view.page - 1 }), {
        disabled: !view.page,
      }),
      iconButton("forward", tr("Next page"), () => change({ page: view.page + 1 }), {
        disabled: view.page === pages - 1,
      }),
    );
  }

  return {
    element: h("div.table-frame", scroller, foot),
    search: (search) => change({ search, page: 0 }),
    /** Paper has no pages to turn. */
    unfold(whole) {
      change({ pageSize: whole ? Math.max(1, view.rows.length) : PAGE_SIZE, page: 0 });
    },
    show(rows) {
      view.rows = rows;
      draw();
    },
  };
}

/** The last column, for a row's buttons. */
export function actionColumn(buttons) {
  return { title: h("span.unseen", tr("Actions")), look: "tight", cell: (row) => h("div.row", buttons(row)) };
}
