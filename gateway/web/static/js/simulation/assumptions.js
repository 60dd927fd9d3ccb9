// What a simulation assumes: how early ships are known, and what goes wrong. This browser keeps the answers.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { terminal } from "../core/terminal.js";
import { checkbox, checkLabel, field, numberInput, select } from "../ui/fields.js";

const NOTICE_DAYS = [1, 2, 3, 7];
const MOST_RUNS = 200;
// A planner can stop it sooner, and keeps what has ended by then.
const TIME_LIMIT_SECONDS = 3600;
const USUAL = {
  notice: "1",
  advise: false,
  uncertain: false,
  runs: 16,
  delay: 2,
  demand: 10,
  sickness: 4,
  seed: 1,
};

export function noticeName(days) {
  return days ? trn("a day ahead", "{count} days ahead", days) : tr("for the whole period");
}

/** `read()` gives the job's `options`, and its `uncertainty` if there is any. */
export function assumptions() {
  const storageKey = `quaycrew assumptions ${terminal.id}`;
  const kept = { ...USUAL, ...JSON.parse(localStorage.getItem(storageKey)) };
  const choices = [...NOTICE_DAYS, ""].map((days) => [String(days), noticeName(days)]);
  const notice = select(choices, kept.notice, { "aria-label": tr("Ships are known") });
  const [advise, uncertain] = [checkbox(kept.advise), checkbox(kept.uncertain)];
  const inputs = {
    runs: numberInput(kept.runs, { required: true, step: 1, min: 1, max: MOST_RUNS }),
    delay: numberInput(kept.delay, { required: true, max: 48 }),
    demand: numberInput(kept.demand, { required: true, max: 100 }),
    sickness: numberInput(kept.sickness, { required: true, max: 100 }),
    seed: numberInput(kept.seed, { required: true, step: 1, max: Number.MAX_SAFE_INTEGER }),
  };
  const mishaps = h(
    "div.mishaps",
    field(tr("Mean delay of a ship (h)"), inputs.delay, tr("Put in your own figures: these are made up.")),
    field(tr("Loads vary by (%)"), inputs.demand, tr("The standard deviation of a ship's needs.")),
    field(tr("Sick days (%)"), inputs.sickness, tr("Of all days, beyond known absences.")),
    field(trc("simulation", "Runs"), inputs.runs, tr("Each lives through the whole period.")),
    field(tr("Seed"), inputs.seed, tr("The same seed gives the same runs.")),
  );
  function offerMishaps() {
    mishaps.hidden = !uncertain.checked;
    // A hidden field that is not valid would hold the form back with nothing to show.
    for (const input of Object.values(inputs)) input.disabled = !uncertain.checked;
  }
  uncertain.addEventListener("change", offerMishaps);
  offerMishaps();

  function read() {
    const typed = Object.fromEntries(
      Object.entries(inputs).map(([key, input]) => [key, Number(input.value)]),
    );
    const ticked = { advise: advise.checked, uncertain: uncertain.checked };
    localStorage.setItem(storageKey, JSON.stringify({ notice: notice.value, ...ticked, ...typed }));
    const { runs, seed, delay, demand, sickness } = typed;
    const days = Number(notice.value) || null;
    return {
      options: {
        notice_days: days,
        anticipate: days !== null,
        advise: ticked.advise,
        time_limit_seconds: TIME_LIMIT_SECONDS,
      },
      uncertainty: ticked.uncertain
        ? { runs, seed, delay_hours: delay, demand: demand / 100, sickness: sickness / 100 }
        : undefined,
    };
  }

  const choicesRow = [
    h("label.row.wrap", tr("Ships are known"), notice),
    checkLabel(uncertain, tr("Allow for late ships, varying loads and sickness")),
    checkLabel(advise, tr("Advise on training and hiring")),
  ];
  return { choices: choicesRow, mishaps, read };
}
