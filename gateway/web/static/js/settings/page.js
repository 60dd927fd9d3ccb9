// The terminal's name and policy, and its tokens.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { hasRole, runsInstallation } from "../core/session.js";
import { records, terminal } from "../core/terminal.js";
import { attempt, button, card, pageHead, spacer } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, textInput, zoneSelect } from "../ui/fields.js";
import { toast } from "../ui/toast.js";
import { policyFields } from "./policy-fields.js";
import { tokensCard } from "./tokens.js";

async function deleteTerminal() {
  const typed = textInput("", { required: true });
  const save = () => {
    if (typed.value !== terminal.id) throw new Refusal(`That is not “${terminal.id}”. Nothing was deleted.`);
    return records.delete("", { confirm: typed.value });
  };
  const content = [
    h("p", "All its people, shifts, plans, history and tokens are deleted. This cannot be undone."),
    field(`Type “${terminal.id}” to confirm`, typed),
  ];
  if (
    await formDialog({ title: `Delete ${terminal.name}?`, content, submit: "Delete", look: "danger", save })
  ) {
    location.assign("/");
  }
}

function policyCard() {
  const admin = hasRole("admin");
  const { shifts, absences, history } = terminal.counts;
  const name = textInput(terminal.name, { required: true, readonly: !admin });
  const zoneIsFixed = !admin || shifts + absences + history > 0;
  const zone = zoneIsFixed ? textInput(terminal.timezone, { readonly: true }) : zoneSelect(terminal.timezone);
  const policy = policyFields(terminal.policy, () => ({ required: true, readonly: !admin }), true);

  async function save() {
    const timezone = zone.value === terminal.timezone ? undefined : zone.value;
    const changes = { version: terminal.version, name: name.value.trim(), timezone, policy: policy.read() };
    Object.assign(terminal, await records.patch("", changes));
    redraw(document.querySelector(".terminal-name"), terminal.name);
    toast("Saved. The policy holds from the next run or check.");
  }

  const onsubmit = (event) => {
    event.preventDefault();
    if (admin) attempt(save);
  };
  const zoneHint = zoneIsFixed && admin && "Fixed, now that records hold times.";
  const actions = [
    runsInstallation() && button("Delete this terminal…", deleteTerminal, { look: "quiet danger" }),
    h("button.primary", { type: "submit" }, "Save"),
  ];
  return card(
    "Terminal and policy",
    null,
    h(
      "form.card-body.stack",
      { onsubmit },
      h("div.field-grid", field("Name", name), field("Time zone", zone, zoneHint)),
      h("div.field-grid", policy.fields),
      h(
        "div.row",
        h(
          "small",
          admin ? "Check these limits against your own law and agreements." : "An admin can change these.",
        ),
        spacer(),
        admin && actions,
      ),
    ),
  );
}

export async function page() {
  return h("div.page.narrow", pageHead("Settings"), policyCard(), hasRole("admin") && (await tokensCard()));
}
