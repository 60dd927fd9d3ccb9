// Who has a personal link.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { hasRole } from "../core/session.js";
import { hasLeft, nameOf, records, refreshTerminal, terminal } from "../core/terminal.js";
import { fullMoment } from "../core/time.js";
import { noStaff } from "../staff/people.js";
import { attempt, button, iconButton, pageHead, searchBox, spacer } from "../ui/controls.js";
import { confirmDialog } from "../ui/dialog.js";
import { select } from "../ui/fields.js";
import { personColumn } from "../ui/people.js";
import { actionColumn, dataTable } from "../ui/table.js";
import { toast } from "../ui/toast.js";
import { handOutLink, makeLinks } from "./link-cards.js";

function foremanChoice() {
  const choices = [["", tr("Foreman or caposquadra")], ...[...terminal.skills.keys()].map((id) => [id, id])];
  const save = async (skill) => {
    const { version } = await records.get("");
    await records.patch("", { version, foreman_skill: skill || null });
    await refreshTerminal();
    toast(tr("Saved"));
  };
  const onchange = ({ target }) => attempt(() => save(target.value));
  const choice = select(choices, terminal.foreman_skill ?? "", { disabled: !hasRole("admin"), onchange });
  return h("label.row.wrap", tr("A team sees the name of whoever has the role"), choice);
}

function endLink(person) {
  return confirmDialog(
    tr("End {name}'s link?", { name: nameOf(person.id) }),
    tr("Their old link and its calendar stop working at once."),
    tr("End the link"),
    () => records.delete(`/employees/${person.key}/link`),
  );
}

export async function linksView(switcher) {
  let rows = [];
  const unlinked = () => rows.filter((row) => !row.since).map((row) => row.employee);
  const then = (action) => async () => {
    await action();
    await read();
  };
  const actions = ({ person, since }) => {
    const name = nameOf(person.id);
    const named = since ? tr("Replace {name}'s link", { name }) : tr("Make {name}'s link", { name });
    return [
      button(since ? tr("Replace") : tr("Make a link"), then(() => handOutLink(person)), {
        look: "small",
        key: `link ${person.key}`,
        "aria-label": named,
      }),
      since && iconButton("trash", tr("End {name}'s link", { name }), then(() => endLink(person))),
    ];
  };
  const table = dataTable({
    label: tr("Personal links"),
    columns: [
      personColumn,
      {
        title: tr("Link made"),
        cell: ({ since }) => (since ? fullMoment(since) : h("span.soft", tr("No link"))),
        sort: ({ since }) => since ?? "",
      },
      actionColumn(actions),
    ],
    text: ({ employee }) => `${nameOf(employee)} ${employee}`,
    empty: noStaff(),
  });
  const forAll = button("", then(() => makeLinks(unlinked())), { look: "primary", key: "all" });

  async function read() {
    const [{ items }] = await Promise.all([records.get("/links"), refreshTerminal()]);
    const made = new Map(items.map((link) => [link.employee, link.created_at]));
    const staff = [...terminal.people.values()].filter((person) => !hasLeft(person));
    rows = staff.map((person) => ({ person, employee: person.id, since: made.get(person.id) }));
    forAll.textContent = trn("Make the {count} missing link", "Make the {count} missing links", unlinked().length);
    forAll.hidden = !unlinked().length;
    table.show(rows);
  }

  await read();
  return h(
    "div.page.filling.narrow",
    pageHead(trc("page", "Crew"), switcher, spacer(), searchBox(tr("Find a person"), table.search), forAll),
    h("p.soft", tr("A link opens a person's own shifts and hours on their phone, where they confirm, ask for leave and enter wishes.")),
    foremanChoice(),
    table.element,
  );
}
