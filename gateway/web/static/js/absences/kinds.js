// The usual kinds of absence. The code is what is stored, in every language.

import { trc } from "../core/language.js";
import { capitalized } from "../core/words.js";

export const ABSENCE_KINDS = new Map([
  ["vacation", trc("absence", "Vacation")],
  ["sick", trc("absence", "Sick")],
  ["injury", trc("absence", "Injury")],
  ["parental", trc("absence", "Parental")],
  ["training", trc("absence", "Training")],
  ["other", trc("absence", "Other")],
]);

/** A kind of the terminal's own is shown as it was typed. */
export const absenceKindName = (kind) => ABSENCE_KINDS.get(kind) ?? capitalized(kind);
