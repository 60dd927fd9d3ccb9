// A running job's progress, with the button that stops it.

import { h } from "../core/dom.js";
import { followJob, startJob, stopJob } from "../core/jobs.js";
import { tr, trc } from "../core/language.js";
import { capitalized } from "../core/words.js";
import { button } from "./controls.js";

/** `onProgress` is given the job at each of its steps. */
export function progressStrip(title, onProgress = () => {}) {
  const bar = h("progress", { max: 1, value: 0, "aria-label": title });
  const share = h("span.share", "0%");
  const stage = h("span.soft.clip", tr("Starting"));
  let job = null;
  let stopped = false;

  async function stop() {
    stopped = true;
    stage.textContent = tr("Stopping, with the best so far");
    if (job) await stopJob(job);
  }

  function show(latest) {
    const { state, progress, stage: words } = latest;
    onProgress(latest);
    bar.value = progress;
    share.textContent = `${Math.round(progress * 100)}%`;
    if (!stopped)
      stage.textContent =
        state === "queued" ? tr("Waiting for a worker") : capitalized(words ?? trc("job", "Working"));
  }

  async function follow(started) {
    job = started;
    show(job);
    if (stopped) await stopJob(job);
    return followJob(job, show);
  }

  const stopButton = button(tr("Stop"), stop, { symbol: "stop", look: "small" });
  return {
    element: h(
      "div.notice.info.running",
      h("span.spinner"),
      h("b.clip", title),
      bar,
      share,
      stage,
      stopButton,
    ),
    stop,
    follow,
    run: async (request) => follow(await startJob(request)),
  };
}
