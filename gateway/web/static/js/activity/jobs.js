// The terminal's runs and simulations.

import { api } from "../core/api.js";
import { h } from "../core/dom.js";
import { hasEnded, keepAsDrafts, stopJob } from "../core/jobs.js";
import { keepLooking } from "../core/polling.js";
import { goTo, pageLink } from "../core/route.js";
import { hasRole, mayPlan, session } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { fullMoment, rangeName } from "../core/time.js";
import { capitalized, counted, number } from "../core/words.js";
import { badge, button, emptyState, linkButton } from "../ui/controls.js";
import { actionColumn, dataTable } from "../ui/table.js";

const MOST_JOBS = 500;
const REFRESH_MS = 2000;
const KINDS = { solve: "Planning", simulate: "Simulation", check: "Check", candidates: "Candidates" };
const STATES = {
  queued: ["plain", "Waiting", "history"],
  running: ["info", "Running", "run"],
  succeeded: ["good", "Done", "check"],
  failed: ["bad", "Failed", "alert"],
  cancelled: ["warn", "Stopped", "stop"],
};

function scope({ origin }) {
  return origin
    ? `${rangeName(origin.from, origin.to)} · ${counted(origin.shifts.length, "shift")}`
    : "A problem sent to the API";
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
    if (!hasEnded(job)) return mayStop && button("Stop", () => stopJob(job).then(show), small);
    if (job.state === "failed" || !job.origin) return null;
    if (job.kind === "simulate")
      return linkButton("Open", pageLink("simulation", { job: job.id }), { look: "small" });
    const unsaved = job.kind === "solve" && job.origin.revision === terminal.revision;
    return [
      unsaved && mayPlan() && button("Keep as drafts", () => keep(job), small),
      linkButton("Open", pageLink("plan", { day: job.origin.from, shift: job.origin.shifts[0]?.id }), {
        look: "small",
      }),
    ];
  };
  const table = dataTable({
    label: "Jobs",
    columns: [
      { title: "Started", look: "whole", cell: (job) => fullMoment(job.created_at) },
      { title: "Job", cell: ({ kind }) => h("b", KINDS[kind]) },
      { title: "For", cell: scope },
      { title: "Office", cell: ({ office }) => office },
      { title: "State", cell: stateCell },
      { title: "Took", look: "figures", cell: duration },
      actionColumn(actions),
    ],
    text: (job) => [KINDS[job.kind], job.office, STATES[job.state][1], job.id].join(" "),
    empty: emptyState("No jobs yet", "Every run and simulation is listed here, whichever office starts it."),
  });
  await show();
  keepLooking(REFRESH_MS, show, signal);
  return { table, search: "Find an office or a state" };
}
