// What has gone wrong with an approved team since it was approved, and the way to mend it.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { unique } from "../core/lists.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { isPast } from "../core/time.js";
import { ruleName } from "../core/words.js";
import { mendShifts } from "../absences/mend.js";
import { button } from "../ui/controls.js";
import { correctShift } from "./correction.js";
import { hasLivePlan, shiftName } from "./shifts.js";

const CAUSES = { absence: tr("Absent"), left: tr("Has left") };

export const isFlagged = (shift) => shift.plan.flags.length > 0;
export const isMissing = ({ cause }) => cause in CAUSES;
export const flagName = ({ cause, rule }) => CAUSES[cause] ?? ruleName(rule);
export const flagWords = (shift) => unique(shift.plan.flags.map(({ message }) => message)).join("\n");

/** That someone is missing comes before any rule that they would break. */
export function flagOn(shift, employee) {
  const own = shift.plan.flags.filter((flag) => flag.employee === employee);
  return own.find(isMissing) ?? own[0];
}

export function shiftLink(shift) {
  const href = pageLink("plan", { day: shift.day, shift: shift.id });
  return h("a", { href, "data-key": href }, shiftName(shift));
}

/** Cover for a shift that is over would pay someone who was never there. `reload` is called afterwards. */
export function mendButton(shift, reload) {
  if (!mayPlan()) return null;
  const options = { look: "small primary", key: `mend ${shift.id}` };
  if (hasLivePlan(shift) && !isPast(shift.end))
    return button(tr("Find cover"), () => mendShifts([shift]).then(() => reload()), options);
  return button(tr("Record what was worked"), () => correctShift(shift).then(() => reload()), options);
}
