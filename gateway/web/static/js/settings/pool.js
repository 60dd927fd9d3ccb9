// How many people the port's labour pool can supply.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { hasRole } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { linkButton } from "../ui/controls.js";
import { numberInput } from "../ui/fields.js";
import { changed, formCard } from "./form-card.js";
import { savePolicy } from "./timeline.js";

export function poolCard(saving) {
  if (!terminal.skills.size) return null;
  const now = new Map(Object.entries(terminal.policy.pool ?? {}));
  const attributes = { readonly: !hasRole("admin"), step: 1, placeholder: 0 };
  const inputs = [...terminal.skills.keys()].map((skill) => [skill, numberInput(now.get(skill), attributes)]);
  const bySkill = (count) =>
    Object.fromEntries(inputs.map(([skill, input]) => [skill, count(skill, input) || 0]));

  function save() {
    const counts = changed(
      bySkill((skill) => now.get(skill)),
      bySkill((_, input) => input.valueAsNumber),
    );
    const edit = ({ pool }) => ({
      pool: Object.fromEntries(Object.entries({ ...pool, ...counts }).filter(([, count]) => count)),
    });
    return savePolicy(tr("Change the labour pool"), edit, { lasting: true });
  }

  return formCard(
    {
      title: tr("Port's labour pool"),
      actions: linkButton(tr("Gang templates"), pageLink("ships", { view: "templates" }), { symbol: "ship" }),
      note: tr(
        "People that the pool can supply to one shift. In a shortage, these seats are left open first.",
      ),
      save: saving(save),
    },
    h(
      "div.choices",
      inputs.map(([skill, input]) => h("label", h("span.clip", skill), input)),
    ),
  );
}
