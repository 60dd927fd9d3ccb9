// Whether a shift has the people that it must have to work at all.

import { h } from "../core/dom.js";
import { tr, trParts } from "../core/language.js";
import { listed } from "../core/words.js";
import { hasLivePlan, rolesOf, shiftName, teamOf } from "./shifts.js";

/** The roles that `team` leaves below their minimum. */
export function shortRoles(shift, team = teamOf(shift)) {
  return rolesOf(shift, team).filter(({ least, covered }) => covered < least);
}

export const cannotWork = (shift) => hasLivePlan(shift) && shortRoles(shift).length > 0;

function roleWords({ skill: role, least, covered }) {
  if (covered) return tr("only {covered} as {role} (minimum {least})", { covered, role, least });
  if (least > 1) return tr("nobody as {role} (minimum {least})", { role, least });
  return tr("nobody as {role}", { role });
}

export function shortWords(shift, team) {
  return listed(shortRoles(shift, team).map(roleWords));
}

export function shortLine(shift, team) {
  return trParts("{shift} cannot work: it has {few}.", {
    shift: h("b", shiftName(shift)),
    few: shortWords(shift, team),
  });
}
