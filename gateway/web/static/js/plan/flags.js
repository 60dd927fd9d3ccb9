// What has gone wrong with an approved team since it was approved.

import { ruleName } from "../core/words.js";

const CAUSES = { absence: "Absent", left: "Has left" };

export const flagName = ({ cause, rule }) => CAUSES[cause] ?? ruleName(rule);
export const isMissing = ({ cause }) => cause in CAUSES;
