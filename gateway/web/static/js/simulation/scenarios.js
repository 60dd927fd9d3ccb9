// The scenarios to set beside the baseline. This browser keeps them for the next run.

import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { terminal } from "../core/terminal.js";
import { button, chip } from "../ui/controls.js";
import { toast } from "../ui/toast.js";
import { scenarioForm } from "./scenario-form.js";

/** `period()` gives the dates of the run. `read()` gives the scenarios as the API takes them; `add` adds one. */
export function scenarioList(period) {
  const storageKey = `quaycrew scenarios ${terminal.id}`;
  const list = h("div.row.wrap");
  let scenarios = JSON.parse(localStorage.getItem(storageKey)) ?? [];

  function keep(changed) {
    scenarios = changed;
    localStorage.setItem(storageKey, JSON.stringify(scenarios));
    draw();
  }

  async function change(scenario) {
    const taken = scenarios.filter((other) => other !== scenario).map(({ name }) => name);
    const saved = await scenarioForm(scenario, period(), taken);
    if (saved)
      keep(scenario ? scenarios.map((other) => (other === scenario ? saved : other)) : [...scenarios, saved]);
  }

  function draw() {
    const drop = (scenario) => keep(scenarios.filter((other) => other !== scenario));
    const scenarioChip = (scenario) => {
      const name = button(scenario.name, () => change(scenario), { look: "link" });
      return chip(name, tr("Remove {name}", { name: scenario.name }), () => drop(scenario));
    };
    redraw(
      list,
      scenarios.map(scenarioChip),
      button(tr("Add a scenario"), () => change(null), { symbol: "add" }),
    );
  }

  function add(scenario) {
    keep([...scenarios.filter(({ name }) => name !== scenario.name), scenario]);
    toast(tr("“{name}” is now a scenario. Run the simulation to compare it.", { name: scenario.name }));
  }

  draw();
  const element = h("fieldset", h("legend", tr("Scenarios to compare")), list);
  return Object.assign(element, { read: () => scenarios, add });
}
