// The list of people.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { hasRole, mayPlan } from "../core/session.js";
import { hasLeft, nameOf, refreshTerminal, terminal } from "../core/terminal.js";
import { dayOf, fullDate, today } from "../core/time.js";
import { hours } from "../core/words.js";
import { handOutLink } from "../crew/link-cards.js";
import { download, PAGE_LANGUAGE } from "../sheets/download.js";
import { badge, button, emptyState, iconButton, linkButton } from "../ui/controls.js";
import { openMenu } from "../ui/menu.js";
import { phoneLink } from "../ui/people.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";
import { personForm } from "./person-form.js";
import { erasePerson, exportPerson } from "./personal-data.js";
import { unavailableName, weekName } from "./terms.js";

export const personText = (person) =>
  [nameOf(person.id), person.id, ...person.skills, ...person.tags].join(" ");
export const expiryOf = (person, skill) =>
  Object.hasOwn(person.expires, skill) ? person.expires[skill] : null;

export function noStaff() {
  const importing =
    mayPlan() && linkButton(tr("Import a spreadsheet"), pageLink("import"), { symbol: "upload" });
  return emptyState(
    tr("Nobody is on record yet"),
    mayPlan() && tr("Add the skills and then the people, or import both at once."),
    importing,
  );
}

function remarks(person) {
  const expired = person.skills.filter(
    (skill) => expiryOf(person, skill) && dayOf(expiryOf(person, skill)) < today(),
  );
  const leaving = (day) => (hasLeft(person) ? tr("Left {day}", { day }) : tr("Leaves {day}", { day }));
  const contract = ({ from, regular_weekly_hours: week }) =>
    tr("From {day}: {week}", { day: fullDate(from), week: weekName(week) });
  return h(
    "div.row.wrap",
    person.first_day > today() && badge("plain", tr("Starts {day}", { day: fullDate(person.first_day) })),
    person.last_day && badge("plain", leaving(fullDate(person.last_day))),
    person.no_nights && badge("info", tr("No nights"), "night"),
    person.contracts.filter(({ from }) => from > today()).map((next) => badge("plain", contract(next))),
    person.max_weekly_overtime_hours !== null &&
      badge("info", tr("Overtime cap {hours}", { hours: hours(person.max_weekly_overtime_hours) })),
    person.unavailable.map((time) =>
      badge("info", tr("Not {time}", { time: unavailableName(time) }), "clock"),
    ),
    expired.map((skill) => badge("warn", tr("{skill} expired", { skill }))),
    person.tags.map((tag) => badge("plain", tag)),
  );
}

export function peopleView() {
  const weekOf = (person) => person.regular_weekly_hours ?? terminal.policy.regular_weekly_hours;
  const changing = async (action, person) => {
    await action(person);
    await refreshTerminal();
    table.show([...terminal.people.values()]);
  };
  const change = (person) => changing(personForm, person);
  const more = (person) => [
    {
      label: tr("Calendar file"),
      symbol: "calendar",
      action: () => download("calendar", { employee: person.id, ...PAGE_LANGUAGE }),
    },
    mayPlan() && !hasLeft(person) && { label: tr("Personal link…"), symbol: "link", action: () => handOutLink(person) },
    mayPlan() && {
      label: tr("Export their personal data"),
      symbol: "download",
      action: () => exportPerson(person),
    },
    hasRole("admin") && {
      label: tr("Erase their personal data…"),
      symbol: "trash",
      danger: true,
      action: () => changing(erasePerson, person),
    },
  ];
  const rowActions = (person) => [
    mayPlan() &&
      iconButton("edit", tr("Edit {name}", { name: nameOf(person.id) }), () => change(person), {
        key: `edit ${person.key}`,
      }),
    iconButton(
      "more",
      tr("More for {name}", { name: nameOf(person.id) }),
      (opener) => openMenu(opener, more(person)),
      {
        key: `more ${person.key}`,
        "aria-haspopup": "menu",
      },
    ),
  ];
  const table = dataTable({
    label: tr("People"),
    layout: stackingTable,
    columns: [
      { title: tr("Name"), cell: ({ id }) => h("b", nameOf(id)), sort: ({ id }) => nameOf(id) },
      { title: tr("Id"), cell: ({ id }) => id, sort: ({ id }) => id },
      ...(mayPlan() ? [{ title: tr("Phone"), look: "whole", cell: ({ phone }) => phoneLink(phone) }] : []),
      { title: tr("Skills"), cell: ({ skills }) => skills.join(", "), sort: ({ skills }) => skills.length },
      { title: tr("Regular week"), look: "figures", cell: (person) => hours(weekOf(person)), sort: weekOf },
      { title: tr("Remarks"), cell: remarks },
      actionColumn(rowActions),
    ],
    text: personText,
    empty: noStaff(),
  });
  table.show([...terminal.people.values()]);
  const actions =
    mayPlan() && button(tr("Add a person"), () => change(null), { symbol: "add", look: "primary" });
  return { table, search: tr("Find a name, id or skill"), actions };
}
