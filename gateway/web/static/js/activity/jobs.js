// The terminal's runs and simulations.

import { api } from "../core/api.js";
import { h } from "../core/dom.js";
import { hasEnded, keepAsDrafts, stopJob } from "../core/jobs.js";
import { tr, trc, trn } from "../core/language.js";
import { keepLooking } from "../core/polling.js";
import { goTo, pageLink } from "../core/route.js";
import { hasRole, mayPlan, session } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { fullMoment, rangeName } from "../core/time.js";
import { capitalized, number } from "../core/words.js";
import { badge, button, emptyState, linkButton } from "../ui/controls.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";

const MOST_JOBS = 500;
const REFRESH_MS = 2000;
const KINDS = {
  solve: trc("job", "Planning"),
  simulate: trc("job", "Simulation"),
  check: trc("job", "Check"),
  candidates: trc("job", "Candidates"),
};
const STATES = {
  queued: ["plain", tr("Waiting"), "history"],
  running: ["info", trc("job", "Running"), "run"],
  succeeded: ["good", trc("job", "Done"), "check"],
  failed: ["bad", trc("job", "Failed"), "alert"],
  cancelled: ["warn", trc("job", "Stopped"), "stop"],
};

function scope({ origin }) {
  return origin
    ? `${rangeName(origin.from, origin.to)} · ${trn("{count} shift", "{count} shifts", origin.shifts.length)}`
    : tr("A problem sent to the API");
}

function stateCell(job) {
  const progress = job.state === "running" && `${Math.round(job.progress * 100)}% ${job.stage ?? ""}`;
  return [badge(...STATES[job.state]), " ", h("small", progress || capitalized(job.error ?? ""))];
}

function duration({ started_at: start, finished_at: end }) {
  return start && end && `${number(Math.round((Date.parse(end) - Date.parse(start)) / 100) / 10)} s`;
}

/** For a run whose page was closed before it ended. */
async function keep(job) {
  await keepAsDrafts(await api.get(`/jobs/${job.id}`));
  goTo("plan", { day: job.origin.from });
}

export async function jobsView(signal) {
  let drawn = null;
  const show = async () => {
    const { items } = await api.get("/jobs", { terminal: terminal.id, page_size: MOST_JOBS });
    if (JSON.stringify(items) !== drawn) table.show(items);
    drawn = JSON.stringify(items);
  };
  const actions = (job) => {
    const small = { look: "small", key: job.id };
    const mayStop = hasRole(job.office === session.caller.office ? "planner" : "admin");
    if (!hasEnded(job)) return mayStop && button(trc("job", "Stop"), () => stopJob(job).then(show), small);
    if (job.state === "failed" || !job.origin) return null;
    if (job.kind === "simulate")
      return linkButton(trc("button", "Open"), pageLink("simulation", { job: job.id }), { look: "small" });
    const unsaved = job.kind === "solve" && job.origin.revision === terminal.revision;
    return [
      unsaved && mayPlan() && button(tr("Keep as drafts"), () => keep(job), small),
      linkButton(trc("button", "Open"), pageLink("plan", { day: job.origin.from, shift: job.origin.shifts[0]?.id }), {
        look: "small",
      }),
    ];
  };
  const table = dataTable({
    layout: stackingTable,
    label: tr("Jobs"),
    columns: [
      { title: trc("job", "Started"), look: "whole", cell: (job) => fullMoment(job.created_at) },
      { title: tr("Job"), cell: ({ kind }) => h("b", KINDS[kind]) },
      { title: tr("For"), cell: scope },
      { title: tr("Office"), cell: ({ office }) => office },
      { title: tr("State"), cell: stateCell },
      { title: tr("Took"), look: "figures", cell: duration },
      actionColumn(actions),
    ],
    text: (job) => [KINDS[job.kind], job.office, STATES[job.state][1], job.id].join(" "),
    empty: emptyState(tr("No jobs yet"), tr("Every run and simulation is listed here, whichever office starts it.")),
  });
  await show();
  keepLooking(REFRESH_MS, show, signal);
  return { table, search: tr("Find an office or a state") };
}
