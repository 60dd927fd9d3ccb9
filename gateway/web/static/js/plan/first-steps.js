// From an empty terminal to a first plan.

import { h } from "../core/dom.js";
import { goTo, pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { today } from "../core/time.js";
import { counted } from "../core/words.js";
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
  if (!mayPlan()) return emptyState("Nothing is planned yet", "This terminal has no shifts.");
  const { employees, skills } = terminal.counts;
  const staffed = employees > 0 && skills > 0;
  const importing = (label, now) =>
    linkButton(label, pageLink("import"), { symbol: "upload", look: now && "primary" });
  const staff = staffed
    ? `${counted(employees, "person", "people")} and ${counted(skills, "skill")} are on record.`
    : "Who works here, and which roles each can take. A spreadsheet that you already keep will do.";
  return h(
    "div.page.narrow.welcome",
    h("h1", `Three steps to a first plan for ${terminal.name}`),
    h(
      "ol.steps.card",
      step(
        staffed,
        "Add your staff and their skills",
        staff,
        linkButton("Add by hand", pageLink("staff", { view: skills ? "people" : "skills" })),
        importing("Import staff", !staffed),
      ),
      step(
        false,
        "Add a shift",
        "A vessel, its hours, and how many people each role needs.",
        importing("Import shifts", false),
        button("New shift", addFirstShift, { symbol: "add", look: staffed && "primary", disabled: !staffed }),
      ),
      step(
        false,
        "Press Plan shift",
        "Quaycrew builds the team. Change any seat that you wish, then approve it.",
      ),
    ),
    h(
      "p.soft",
      "Plans follow the limits on hours and rest in the ",
      h("a", { href: pageLink("settings") }, "terminal's policy"),
      ". Check them against your own agreements, and mark the heavy and the crucial ",
      h("a", { href: pageLink("staff", { view: "skills" }) }, "skills"),
      ".",
    ),
  );
}
