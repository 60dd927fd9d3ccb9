// The explainer knows nothing of the time of day, so some of its suggestions come too late.

import { isPast } from "../core/time.js";
import { shiftById } from "./board.js";

/** As in a run, only the flagged are free to go. A flag with no person is the whole team's. */
function hasCome({ shift: id, employee }) {
  const shift = shiftById(id);
  return (
    shift?.plan.approved?.some((member) => member.employee === employee) &&
    isPast(shift.start) &&
    !shift.plan.flags.some((flag) => (flag.employee ?? employee) === employee)
  );
}

/** Work that has begun cannot be traded for a seat on another shift. A day that is over is only being put right. */
function isInTime({ remove, add }) {
  const isStillToWork = (row) => shiftById(row.shift) && !isPast(shiftById(row.shift).end);
  const goesElsewhere = ({ shift, employee }) =>
    add.some((row) => row.employee === employee && row.shift !== shift && isStillToWork(row));
  return !remove.some((row) => hasCome(row) && goesElsewhere(row));
}

export function withoutLateMoves(answer) {
  for (const finding of [...(answer.violations ?? []), ...(answer.open_seats ?? [])])
    finding.suggestions = finding.suggestions.filter(isInTime);
  for (const candidate of answer.candidates ?? [])
    if (candidate.suggestion && !isInTime(candidate.suggestion)) candidate.suggestion = null;
  return answer;
}
