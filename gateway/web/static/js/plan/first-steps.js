// From an empty terminal to a first plan.

import { h } from "../core/dom.js";
import { tr, trParts, trc, trn } from "../core/language.js";
import { goTo, pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { today } from "../core/time.js";
import { button, emptyState, linkButton, spacer } from "../ui/controls.js";
import { askForShift } from "./shift-form.js";

function step(done, title, text, ...actions) {
  return h(
    "li",
    { class: done && "done" },
    h("div", h("h2", title), h("p.soft", text)),
    spacer(),
    h("div.row.whole", actions),
  );
}

async function addFirstShift() {
  const shift = await askForShift(null, today());
  if (shift) goTo("plan", { day: shift.day, shift: shift.id });
}

export function firstSteps() {
  if (!mayPlan()) return emptyState(tr("Nothing is planned yet"), tr("This terminal has no shifts."));
  const { employees, skills } = terminal.counts;
  const staffed = employees > 0 && skills > 0;
  const importing = (label, now) =>
    linkButton(label, pageLink("import"), { symbol: "upload", look: now && "primary" });
  const staff = staffed
    ? tr("{people} and {skills} are on record.", {
        people: trn("{count} person", "{count} people", employees),
        skills: trn("{count} skill", "{count} skills", skills),
      })
    : tr("Who works here, and which roles each can take. A spreadsheet that you already keep will do.");
  return h(
    "div.page.narrow.welcome",
    h("h1", tr("Three steps to a first plan for {terminal}", { terminal: terminal.name })),
    h(
      "ol.steps.card",
      step(
        staffed,
        tr("Add your staff and their skills"),
        staff,
        linkButton(tr("Add by hand"), pageLink("staff", { view: skills ? "people" : "skills" })),
        importing(tr("Import staff"), !staffed),
      ),
      step(
        false,
        tr("Add a shift"),
        tr("A vessel, its hours, and how many people each role needs."),
        importing(tr("Import shifts"), false),
        button(tr("New shift"), addFirstShift, {
          symbol: "add",
          look: staffed && "primary",
          disabled: !staffed,
        }),
      ),
      step(
        false,
        tr("Press Plan shift"),
        tr("Quaycrew builds the team. Change any seat that you wish, then approve it."),
      ),
    ),
    h(
      "p.soft",
      trParts(
        "Plans follow the limits on hours and rest in the {policy}. " +
          "Check them against your own agreements, and mark the heavy and the crucial {skills}.",
        {
          policy: h("a", { href: pageLink("settings") }, trc("link", "terminal's policy")),
          skills: h("a", { href: pageLink("staff", { view: "skills" }) }, trc("link", "skills")),
        },
      ),
    ),
  );
}
