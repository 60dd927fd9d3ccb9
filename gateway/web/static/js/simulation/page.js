// Simulating weeks or months ahead. It changes no plan.

import { api } from "../core/api.js";
import { h, redraw } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { hasEnded, resultOf, startJob } from "../core/jobs.js";
import { tr } from "../core/language.js";
import { noteRoute } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { openingDay, terminal } from "../core/terminal.js";
import { addDays, mondayOf } from "../core/time.js";
import { emptyState, notice, pageHead, spacer } from "../ui/controls.js";
import { dayRange } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { progressStrip } from "../ui/progress.js";
import { assumptions } from "./assumptions.js";
import { rangeCards } from "./ranges.js";
import { report } from "./report.js";
import { scenarioList } from "./scenarios.js";

const USUAL_DAYS = 28;

/** The simulation that the address names, or else the terminal's latest. */
async function findJob(id) {
  const isOurs = (job) => job.kind === "simulate" && job.terminal === terminal.id && job.origin;
  const named = id && (await api.get(`/jobs/${encodeURIComponent(id)}`));
  if (named && isOurs(named)) return named;
  const { items } = await api.get("/jobs", { terminal: terminal.id, kind: "simulate", page_size: 20 });
  const latest = items.find((job) => isOurs(job) && job.state !== "failed");
  return latest && findJob(latest.id);
}

function invitation() {
  const text = tr(
    "It plans the whole period without changing anything, and shows the overtime, the seats that stay open, and what each waiting leave request would cost.",
  );
  return h(
    "div.card",
    emptyState(mayPlan() ? tr("Run a simulation to look ahead") : tr("No simulation has been run yet"), text),
  );
}

export async function page(query) {
  const found = await findJob(query.job);
  const monday = mondayOf(openingDay());
  const days = dayRange(found?.origin.from ?? monday, found?.origin.to ?? addDays(monday, USUAL_DAYS - 1));
  const scenarios = scenarioList(() => days.read());
  const assumed = assumptions();
  const run = h("button.primary", { type: "submit" }, icon("run"), tr("Run simulation"));
  const outcome = h("div.stack", invitation());

  async function show(starting) {
    const soFar = h("div");
    const strip = progressStrip(
      tr("Simulating"),
      ({ partial }) => partial && redraw(soFar, rangeCards(partial)),
    );
    run.disabled = true;
    redraw(outcome, strip.element, soFar);
    try {
      const started = await starting;
      noteRoute("simulation", { job: started.id });
      const job = hasEnded(started) ? started : await strip.follow(started);
      redraw(outcome, await report(job, resultOf(job), mayPlan() && scenarios.add));
    } catch (error) {
      redraw(outcome, h("div", { role: "alert" }, notice("bad", messageOf(error))));
    }
    run.disabled = false;
  }

  const onsubmit = (event) => {
    event.preventDefault();
    show(startJob({ kind: "simulate", ...days.read(), ...assumed.read(), scenarios: scenarios.read() }));
  };
  const choices = h("div.assumptions", assumed.choices, spacer(), run);
  const form = h("form.card.simulation-form", { onsubmit }, days, scenarios, choices, assumed.mishaps);
  if (found) {
    const showing = show(found);
    if (hasEnded(found)) await showing;
  }
  return h("div.page", pageHead(tr("Simulation")), mayPlan() && form, outcome);
}
