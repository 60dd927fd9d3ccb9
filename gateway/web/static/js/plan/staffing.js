// Whether a shift has the people that it must have to work at all.

import { h } from "../core/dom.js";
import { listed } from "../core/words.js";
import { hasLivePlan, rolesOf, shiftName, teamOf } from "./shifts.js";

/** The roles that `team` leaves below their minimum. */
export function shortRoles(shift, team = teamOf(shift)) {
  return rolesOf(shift, team).filter(({ least, covered }) => covered < least);
}

export const cannotWork = (shift) => hasLivePlan(shift) && shortRoles(shift).length > 0;

export function shortWords(shift, team) {
  const words = ({ skill, least, covered }) =>
    least === 1 ? `nobody as ${skill}` : `${covered || "nobody"} as ${skill} where it must have ${least}`;
  return listed(shortRoles(shift, team).map(words));
}

export function shortLine(shift, team) {
  return [h("b", shiftName(shift)), ` cannot work: it has ${shortWords(shift, team)}.`];
}
