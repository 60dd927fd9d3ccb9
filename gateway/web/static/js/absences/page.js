// Absences, leave requests and wishes.

import { Refusal } from "../core/errors.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { nameOf, openingDay, records } from "../core/terminal.js";
import { daysBetween, daysTouched, mondayOf, today } from "../core/time.js";
import { capitalized, counted } from "../core/words.js";
import { attempt, badge, button, emptyState, iconButton, linkButton } from "../ui/controls.js";
import { checkbox, checkLabel } from "../ui/fields.js";
import { personColumn } from "../ui/people.js";
import { actionColumn, dataTable } from "../ui/table.js";
import { tabbedPage } from "../ui/tabs.js";
import { absenceForm, WANTS, wishForm } from "./form.js";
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
    textColumn("Kind", ({ kind }) => kind),
    textColumn("Pay", ({ paid }) => (paid ? "paid" : "unpaid")),
    textColumn("Reason", ({ reason }) => reason),
  ];
}

/** A table of one kind of period, from this week on unless past ones are asked for. */
function periodTable(kind, label, moreColumns, empty) {
  const past = checkbox(false, { onchange: () => attempt(show) });
  const from = () => (past.checked ? null : mondayOf([openingDay(), today()].sort()[0]));
  const show = async () => table.show(await records.all(`/${kind}`, { from: from() }));
  const table = dataTable({
    label,
    columns: [
      personColumn,
      { title: "When", cell: periodName, sort: ({ start }) => start },
      { title: "Days", look: "figures", cell: dayCount, sort: dayCount },
      ...moreColumns,
    ],
    text: (row) => [nameOf(row.employee), row.employee, row.kind, row.reason].join(" "),
    empty,
  });
  const search = mayPlan() ? "Find a person or a reason" : "Find a person";
  return { table, show, search, pastBox: checkLabel(past, "Past ones too") };
}

function editButton(row, noun, change) {
  return iconButton("edit", `Edit the ${noun} of ${nameOf(row.employee)}`, () => change(row), {
    key: `edit ${row.key}`,
  });
}

async function absencesView() {
  const change = async (given) => {
    const saved = await absenceForm("absences", given, {
      title: given.key ? "Edit the absence" : "Add an absence",
    });
    if (saved?.key) await coverAbsence(saved);
    await view.show();
  };
  const cover = async (absence) => {
    if (!(await coverAbsence(absence)))
      throw new Refusal("Those shifts are over. Record what was worked on them.");
    await view.show();
  };
  const hits = ({ hits: shifts }) =>
    shifts.length > 0 && badge("bad", `On ${counted(shifts.length, "approved shift")}`, "alert");
  const rowActions = (absence) =>
    mayPlan() && [
      absence.hits.length > 0 && button("Find cover", () => cover(absence), { look: "small" }),
      editButton(absence, "absence", change),
    ];
  const columns = [
    ...whyColumns(),
    { title: "Needs cover", cell: hits, sort: (row) => -row.hits.length },
    actionColumn(rowActions),
  ];
  const view = periodTable(
    "absences",
    "Absences",
    columns,
    emptyState("Nobody is away", "No absence is on record from this week on."),
  );
  await view.show();
  const actions = mayPlan() && [
    button("Sick call", () => sickCall(null, openingDay()).then(view.show), { symbol: "sick" }),
    button("Add an absence", () => change(blank()), { symbol: "add", look: "primary" }),
  ];
  return { ...view, actions: [view.pastBox, actions] };
}

async function leaveView() {
  const change = (given) =>
    absenceForm("leave-requests", given, {
      title: given.key ? "Edit the request" : "Add a leave request",
    }).then(view.show);
  const rowActions = (request) =>
    mayPlan() && [
      decisionButtons(request, view.show),
      request.state === "pending" && editButton(request, "request", change),
    ];
  const columns = [
    ...whyColumns(),
    { title: "State", cell: leaveState, sort: ({ state }) => state },
    actionColumn(rowActions),
  ];
  const empty = emptyState(
    "No leave requests",
    "Record a request here, and a simulation tells what granting it would cost.",
  );
  const view = periodTable("leave-requests", "Leave requests", columns, empty);
  await view.show();
  const actions = mayPlan() && [
    linkButton("See their cost", pageLink("simulation")),
    button("Add a request", () => change(blank()), { symbol: "add", look: "primary" }),
  ];
  return { ...view, actions: [view.pastBox, actions] };
}

async function wishesView() {
  const change = (given) => wishForm(given).then(view.show);
  const columns = [
    textColumn("Wishes", ({ want }) => WANTS[want]),
    actionColumn((wish) => mayPlan() && editButton(wish, "wish", change)),
  ];
  const empty = emptyState("No wishes", "Record when someone would rather be off, or would like to work.");
  const view = periodTable("wishes", "Wishes", columns, empty);
  await view.show();
  const add = mayPlan() && button("Add a wish", () => change(blank()), { symbol: "add", look: "primary" });
  return {
    ...view,
    search: "Find a person",
    note: "A wish is no promise: plans grant it where that costs no seat and no overtime.",
    actions: [view.pastBox, add],
  };
}

const TABS = [
  { name: "absences", title: "On record", view: absencesView },
  { name: "leave", title: "Leave requests", view: leaveView },
  { name: "wishes", title: "Wishes", view: wishesView },
];

export const page = (query) => tabbedPage("absences", "Absences", TABS, query);
