// The list of people.

import { h } from "../core/dom.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { hasLeft, nameOf, refreshTerminal, terminal } from "../core/terminal.js";
import { dayOf, fullDate, today } from "../core/time.js";
import { hours } from "../core/words.js";
import { download } from "../sheets/download.js";
import { badge, button, emptyState, iconButton, linkButton } from "../ui/controls.js";
import { actionColumn, dataTable } from "../ui/table.js";
import { personForm } from "./person-form.js";

export const personText = (person) =>
  [nameOf(person.id), person.id, ...person.skills, ...person.tags].join(" ");
export const expiryOf = (person, skill) =>
  Object.hasOwn(person.expires, skill) ? person.expires[skill] : null;

export function noStaff() {
  const importing = mayPlan() && linkButton("Import a spreadsheet", pageLink("import"), { symbol: "upload" });
  return emptyState(
    "Nobody is on record yet",
    mayPlan() && "Add the skills and then the people, or import both at once.",
    importing,
  );
}

function remarks(person) {
  const expired = person.skills.filter(
    (skill) => expiryOf(person, skill) && dayOf(expiryOf(person, skill)) < today(),
  );
  return h(
    "div.row.wrap",
    person.last_day && badge("plain", `${hasLeft(person) ? "Left" : "Leaves"} ${fullDate(person.last_day)}`),
    person.no_nights && badge("info", "No nights", "night"),
    expired.map((skill) => badge("warn", `${skill} expired`)),
    person.tags.map((tag) => badge("plain", tag)),
  );
}

export function peopleView() {
  const weekOf = (person) => person.regular_weekly_hours ?? terminal.policy.regular_weekly_hours;
  const change = async (person) => {
    await personForm(person);
    await refreshTerminal();
    table.show([...terminal.people.values()]);
  };
  const rowActions = (person) => [
    iconButton("download", `Calendar file for ${nameOf(person.id)}`, () =>
      download("calendar", { employee: person.id }),
    ),
    mayPlan() &&
      iconButton("edit", `Edit ${nameOf(person.id)}`, () => change(person), { key: `edit ${person.key}` }),
  ];
  const table = dataTable({
    label: "People",
    columns: [
      { title: "Name", cell: ({ id }) => h("b", nameOf(id)), sort: ({ id }) => nameOf(id) },
      { title: "Id", cell: ({ id }) => id, sort: ({ id }) => id },
      { title: "Skills", cell: ({ skills }) => skills.join(", "), sort: ({ skills }) => skills.length },
      { title: "Regular week", look: "figures", cell: (person) => hours(weekOf(person)), sort: weekOf },
      { title: "Remarks", cell: remarks },
      actionColumn(rowActions),
    ],
    text: personText,
    empty: noStaff(),
  });
  table.show([...terminal.people.values()]);
  const actions = mayPlan() && button("Add a person", () => change(null), { symbol: "add", look: "primary" });
  return { table, search: "Find a name, id or skill", actions };
}
