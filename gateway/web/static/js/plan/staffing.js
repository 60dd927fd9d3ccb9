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
    `${covered ? `only ${covered}` : "nobody"} as ${skill}${least > 1 ? ` (minimum ${least})` : ""}`;
  return listed(shortRoles(shift, team).map(words));
}

export function shortLine(shift, team) {
  return [h("b", shiftName(shift)), ` cannot work: it has ${shortWords(shift, team)}.`];
}
