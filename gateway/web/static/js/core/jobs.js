// Jobs on the open terminal's records.

import { api } from "./api.js";
import { Refusal } from "./errors.js";
import { tr } from "./language.js";
import { records, terminal } from "./terminal.js";
import { capitalized } from "./words.js";

const WAIT_SECONDS = 30;
const RETRY_MS = 1500;

export const hasEnded = (job) => job.state !== "queued" && job.state !== "running";
export const stopJob = (job) => api.post(`/jobs/${job.id}/cancel`);

export function startJob(request, query) {
  return api.post("/jobs", { terminal: terminal.id, ...request }, query);
}

/** The result of a short job, usually in one round trip. */
export async function ask(request) {
  const job = await startJob(request, { wait: WAIT_SECONDS, keep: false });
  return resultOf(hasEnded(job) ? job : await followJob(job, () => {}));
}

export function resultOf(job) {
  if (job.result) return job.result;
  throw new Refusal(job.error ? capitalized(job.error) : tr("The job was stopped before it had a plan."));
}

/** Resolves to the shifts that were saved. Those that a stopped run never reached keep the teams they had. */
export async function keepAsDrafts(job, options) {
  resultOf(job);
  try {
    return (await records.post("/plans/from-job", { job: job.id, ...options })).items;
  } catch (error) {
    if (error.details?.conflict !== "stale") throw error;
    throw new Refusal(
      tr("One of these shifts has changed since the run began, so its teams were not kept. Run it again."),
    );
  }
}

/** Resolves to the ended job. It outlasts a broken stream and a restarted gateway. */
export async function followJob(job, onProgress) {
  for (;;) {
    const ended = await listen(job, onProgress);
    if (ended) return ended;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    try {
      const polled = await api.get(`/jobs/${job.id}`);
      if (hasEnded(polled)) return polled;
      onProgress(polled);
    } catch (error) {
      if (error.status < 500) throw error;
    }
  }
}

function listen(job, onProgress) {
  return new Promise((resolve) => {
    const events = new EventSource(api.address(`/jobs/${job.id}/events`));
    const finish = (ended) => {
      events.close();
      resolve(ended);
    };
    events.addEventListener("progress", ({ data }) => onProgress(JSON.parse(data)));
    events.addEventListener("end", ({ data }) => finish(JSON.parse(data)));
    events.addEventListener("error", () => finish(null));
  });
}
