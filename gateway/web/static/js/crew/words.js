// What a planner must tell someone, and how the news has fared.

import { tr } from "../core/language.js";
import { clockSpan, dayName, dayOf, momentName } from "../core/time.js";

export function seatWords(seat) {
  const isBare = seat.berth && !/\p{L}{3}/u.test(seat.berth);
  const berth = isBare ? tr("berth {berth}", { berth: seat.berth }) : seat.berth;
  const when = `${dayName(dayOf(seat.start))} ${clockSpan(seat)}`;
  return [when, seat.skill, seat.vessel, berth].filter(Boolean).join(", ");
}

const expects = ({ known }) => Boolean(known) && !known.cancelled;

/** Whether they hold news that is no longer true. */
export const isMisled = (posting) => posting.state === "ring" && !posting.ended && Boolean(posting.known);

function ringWords(posting) {
  const { seat, known, notice } = posting;
  const notices = {
    waiting: tr("A notice is on its way."),
    failing: tr("The notice has not gone through, and is being tried again."),
    failed: tr("The notice could not be delivered."),
  };
  return [
    expects(posting) && !seat.cancelled && tr("They still expect {work}.", { work: seatWords(known) }),
    known?.cancelled && tr("They think that it is cancelled."),
    !known && seat.cancelled && tr("They may have read it on a team sheet."),
    notices[notice],
  ];
}

function toldWords({ told, confirmed }) {
  const at = { when: momentName((confirmed ?? told).at) };
  if (confirmed) {
    return confirmed.how === "page" ? tr("Confirmed on their page, {when}.", at) : tr("Confirmed to the office, {when}.", at);
  }
  const ways = {
    page: tr("Opened their page, {when}.", at),
    planner: tr("Told by the office, {when}.", at),
    email: tr("E-mail sent, {when}.", at),
    webhook: tr("Message sent to their phone, {when}.", at),
  };
  return ways[told.how];
}

export function fateWords(posting) {
  if (posting.state === "away") return "";
  return posting.state === "ring" ? ringWords(posting).filter(Boolean).join(" ") : toldWords(posting);
}
