// Absences, leave requests and wishes.

import { Refusal } from "../core/errors.js";
import { tr, trc, trn } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { nameOf, openingDay, records } from "../core/terminal.js";
import { daysBetween, daysTouched, mondayOf, today } from "../core/time.js";
import { capitalized } from "../core/words.js";
import { attempt, badge, button, emptyState, iconButton, linkButton } from "../ui/controls.js";
import { checkbox, checkLabel } from "../ui/fields.js";
import { personColumn } from "../ui/people.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";
import { tabbedPage } from "../ui/tabs.js";
import { absenceForm, WANTS, wishForm } from "./form.js";
import { absenceKindName } from "./kinds.js";
import { decisionButtons, leaveState } from "./leave.js";
import { periodName } from "./period.js";
import { coverAbsence, sickCall } from "./sick-call.js";

const dayCount = (period) => daysBetween(...daysTouched(period)) + 1;
const blank = () => ({ start: openingDay(), end: openingDay() });

const textColumn = (title, read) => ({
  title,
  cell: (row) => capitalized(read(row) ?? ""),
  sort: (row) => read(row) ?? "",
});

/** Why someone is away is not for viewers, and the gateway tells them nothing of it. */
function whyColumns() {
  if (!mayPlan()) return [];
  return [
    textColumn(tr("Kind"), ({ kind }) => kind && absenceKindName(kind)),
    textColumn(tr("Pay"), ({ paid }) => (paid ? trc("absence", "Paid") : trc("absence", "Unpaid"))),
    textColumn(tr("Reason"), ({ reason }) => reason),
  ];
}

/** A table of one kind of period, from this week on unless past ones are asked for. */
function periodTable(kind, label, moreColumns, empty) {
  const past = checkbox(false, { onchange: () => attempt(show) });
  const from = () => (past.checked ? null : mondayOf([openingDay(), today()].sort()[0]));
  const show = async () => table.show(await records.all(`/${kind}`, { from: from() }));
  const table = dataTable({
    layout: stackingTable,
    label,
    columns: [
      personColumn,
      { title: tr("When"), cell: periodName, sort: ({ start }) => start },
      { title: tr("Days"), look: "figures", cell: dayCount, sort: dayCount },
      ...moreColumns,
    ],
    text: (row) => [nameOf(row.employee), row.employee, row.kind && absenceKindName(row.kind), row.reason].join(" "),
    empty,
  });
  const search = mayPlan() ? tr("Find a person or a reason") : tr("Find a person");
  return { table, show, search, pastBox: checkLabel(past, tr("Past ones too")) };
}

/** `label(name)` says whose record it is. */
function editButton(row, label, change) {
  return iconButton("edit", label(nameOf(row.employee)), () => change(row), { key: `edit ${row.key}` });
}

async function absencesView() {
  const change = async (given) => {
    const saved = await absenceForm("absences", given, {
      title: given.key ? tr("Edit the absence") : tr("Add an absence"),
    });
    if (saved?.key) await coverAbsence(saved);
    await view.show();
  };
  const cover = async (absence) => {
    if (!(await coverAbsence(absence)))
      throw new Refusal(tr("Those shifts are over. Record what was worked on them."));
    await view.show();
  };
  const hits = ({ hits: shifts }) =>
    shifts.length > 0 &&
    badge("bad", trn("On {count} approved shift", "On {count} approved shifts", shifts.length), "alert");
  const rowActions = (absence) =>
    mayPlan() && [
      absence.hits.length > 0 && button(tr("Find cover"), () => cover(absence), { look: "small" }),
      editButton(absence, (name) => tr("Edit the absence of {name}", { name }), change),
    ];
  const columns = [
    ...whyColumns(),
    { title: tr("Needs cover"), cell: hits, sort: (row) => -row.hits.length },
    actionColumn(rowActions),
  ];
  const view = periodTable(
    "absences",
    tr("Absences"),
    columns,
    emptyState(tr("Nobody is away"), tr("No absence is on record from this week on.")),
  );
  await view.show();
  const actions = mayPlan() && [
    button(tr("Sick call"), () => sickCall(null, openingDay()).then(view.show), { symbol: "sick" }),
    button(tr("Add an absence"), () => change(blank()), { symbol: "add", look: "primary" }),
  ];
  return { ...view, actions: [view.pastBox, actions] };
}

async function leaveView() {
  const change = (given) =>
    absenceForm("leave-requests", given, {
      title: given.key ? tr("Edit the request") : tr("Add a leave request"),
    }).then(view.show);
  const rowActions = (request) =>
    mayPlan() && [
      decisionButtons(request, view.show),
      request.state === "pending" && editButton(request, (name) => tr("Edit the request of {name}", { name }), change),
    ];
  const columns = [
    ...whyColumns(),
    { title: tr("State"), cell: leaveState, sort: ({ state }) => state },
    actionColumn(rowActions),
  ];
  const empty = emptyState(
    tr("No leave requests"),
    tr("Record a request here, and a simulation tells what granting it would cost."),
  );
  const view = periodTable("leave-requests", tr("Leave requests"), columns, empty);
  await view.show();
  const actions = mayPlan() && [
    linkButton(tr("See their cost"), pageLink("simulation")),
    button(tr("Add a request"), () => change(blank()), { symbol: "add", look: "primary" }),
  ];
  return { ...view, actions: [view.pastBox, actions] };
}

async function wishesView() {
  const change = (given) => wishForm(given).then(view.show);
  const columns = [
    textColumn(trc("what someone wishes", "Wishes"), ({ want }) => WANTS[want]),
    actionColumn((wish) => mayPlan() && editButton(wish, (name) => tr("Edit the wish of {name}", { name }), change)),
  ];
  const empty = emptyState(tr("No wishes"), tr("Record when someone would rather be off, or would like to work."));
  const view = periodTable("wishes", tr("Wishes"), columns, empty);
  await view.show();
  const add = mayPlan() && button(tr("Add a wish"), () => change(blank()), { symbol: "add", look: "primary" });
  return {
    ...view,
    search: tr("Find a person"),
    note: tr("A wish is no promise: plans grant it where that costs no seat and no overtime."),
    actions: [view.pastBox, add],
  };
}

const TABS = [
  { name: "absences", title: trc("absences", "On record"), view: absencesView },
  { name: "leave", title: tr("Leave requests"), view: leaveView },
  { name: "wishes", title: tr("Wishes"), view: wishesView },
];

export const page = (query) => tabbedPage("absences", tr("Absences"), TABS, query);
