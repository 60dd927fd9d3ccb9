"""Every phrase, by name. A pair is the form for a `count` of one, then the form for any other.

Each other language has them in its catalogue.
"""

from shared.language import marked, marked_plural

Phrases = dict[str, str | tuple[str, str]]
_ON_DAYS = marked_plural("on {day}", "on {count} days")

_NAMES: Phrases = {
    "name.vessel": "{vessel} ({start}–{end})",
    "name.vessel_and_id": "{vessel} ({id}, {start}–{end})",
    "name.shift": marked("shift {id} ({start}–{end})"),
    "name.other_work": marked("other work ({start}–{end})"),
    "name.seat": marked("{skill} on {shift}"),
    "name.double": marked("{skill} on the {vessel} double ({start}–{end})"),
    "name.rotating_double": marked("{skill}, then {second_skill} on the {vessel} double ({start}–{end})"),
    "name.two_halves": marked("{skill} on {shift}, then {second_skill} on {second_shift}"),
    "name.more": marked("{count} more"),
    "name.day": _ON_DAYS[0],
    "name.days": marked("from {first_day} to {last_day}"),
    "name.times": marked("from {start} to {until_time}"),
    "name.pin": marked("{employee} on {shift}"),
    "name.role_pin": marked("{employee} as {skill} on {shift}"),
    "name.site_rule": marked("the site's rule {rule}"),
    "name.rule": marked("the rule “{title}”"),
    "name.breach": marked("a breach of {rule}"),
    "name.weekly_times": marked("{weekly} from {since} to {until}"),
    "name.weekly.0": marked("on Mondays"),
    "name.weekly.1": marked("on Tuesdays"),
    "name.weekly.2": marked("on Wednesdays"),
    "name.weekly.3": marked("on Thursdays"),
    "name.weekly.4": marked("on Fridays"),
    "name.weekly.5": marked("on Saturdays"),
    "name.weekly.6": marked("on Sundays"),
    "clauses": "{clauses}",
}

# One person against one hard rule. These serve for what a plan does and for what it might do.
_BREACHES: Phrases = {
    "absence": marked("{employee} is away {absence} and cannot work {shift}"),
    "availability": marked("{employee} is not available {when}, and so cannot work {shift}"),
    "consecutive_nights": marked_plural(
        "{employee} would work nights running, from {first_day} to {last_day}; none may follow another",
        "{employee} would work every night from {first_day} to {last_day}; "
        "at most {count} running are allowed",
    ),
    "consecutive_days": marked_plural(
        "{employee} would work {days} days running, from {first_day} to {last_day}; at most 1 is allowed",
        "{employee} would work {days} days running, from {first_day} to {last_day}; "
        "at most {count} are allowed",
    ),
    "daily_hours": marked(
        "{employee} would work {hours} h on {first_day}; at most {most_hours} h are allowed"
    ),
    "double_rotation": marked(
        "{employee} would do the same heavy role in both halves of a double, {other_half} and {shift}"
    ),
    "double_team": marked(
        "{employee} would work {shift} but not {other_half}, "
        "though everyone on this half of the double must work both"
    ),
    "employed": marked("{employee} is employed only until {edge_day}, and so cannot work {shift}"),
    "employed.early": marked("{employee} starts only on {edge_day}, and so cannot work {shift}"),
    "excluded": marked("{employee} is excluded from {shift}"),
    "headcount": marked_plural(
        "{shift} has 1 {skill} seat, but {people} people in it: {employees}",
        "{shift} has {count} {skill} seats, but {people} people in them: {employees}",
    ),
    "headcount.no_seat": marked("{shift} has no {skill} seat, yet that role is given to {employees}"),
    "included": marked("{employee} is pinned to {shift} but is not on it"),
    "included.role": marked("{employee} is pinned to {shift} as {skill} but does not have that seat"),
    "night_rest": marked(
        "{employee} would have {hours} h of rest between the night on {earlier} and {later}; "
        "{needed_hours} h are required after a night"
    ),
    "no_nights": marked("{employee} works no nights, and {shift} is a night shift"),
    "one_role": marked("{employee} would have more than one seat on {shift}: {skills}"),
    "one_shift_a_day": marked("{employee} would work more than one shift on {day}: {shifts}"),
    "rest": marked(
        "{employee} would have {hours} h of rest between {earlier} and {later}; {needed_hours} h are required"
    ),
    "rest.overlap": marked("{employee} would be in two places at once: {earlier} and {later}"),
    "site": marked("the site's rule {rule} keeps {employees} off {shift}"),
    "skill": marked("{employee} is not qualified as {skill}, the role on {shift}"),
    "skill.expired": marked("{employee} is qualified as {skill} only until {expiry}, before {shift} ends"),
    "name.expiry_day": "{day}",
    "name.expiry_time": "{until_time}",
    "weekly_hours": marked(
        "{employee} would work {hours} h in the week of {first_day}; at most {most_hours} h are allowed"
    ),
    "weekly_rest": marked(
        "{employee} would go {days} days, from {first_day} to {last_day}, "
        "without a rest of {needed_hours} h; the limit is {count}"
    ),
    "yearly_overtime": marked(
        "{employee} would have {hours} h of overtime in {year}; at most {most_hours} h are allowed"
    ),
}

_CAUSES: Phrases = {
    "cause.seated": marked("{employee} has one of these seats already"),
    "cause.busy": marked("{employee} works as {duty}"),
    "cause.busy_pinned": marked("{employee} is pinned that day, and works as {duty}"),
    "cause.free": marked("{employee} is free to take it"),
    "cause.full": marked_plural(
        "the one {skill} seat is taken by {employees}",
        "all {count} {skill} seats are taken, by {employees}",
    ),
    "cause.no_seat": marked("{shift} has no {skill} seat"),
    "cause.no_seats": marked("{shift} has no seats"),
}

_OPEN_SEATS: Phrases = {
    "staffing": marked("{shift} can work, with {staffed} of its {count} people"),
    "staffing.nobody": marked_plural(
        "{shift} cannot work: its one seat is open",
        "{shift} cannot work: all its {count} seats are open",
    ),
    "staffing.cannot_work": marked(
        "{shift} cannot work: it has {roles}, with {staffed} of its {count} seats filled"
    ),
    "staffing.none": marked("no {skill}"),
    "staffing.too_few": marked("only {staffed} as {skill} where it takes {minimum}"),
    "open": marked_plural(
        "{shift} has {seats} open. Of the 1 person with the skill, {tallies}",
        "{shift} has {seats} open. Of the {count} people with the skill, {tallies}",
    ),
    "open.no_holder": marked("{shift} has {seats} open. Nobody has the skill"),
    "open.unexplained": marked("{shift} has {seats} open"),
    "open.seats": marked_plural("its one {skill} seat", "{missing} of its {count} {skill} seats"),
    "tally.free": marked_plural("1 is free", "{count} are free"),
    "tally.seated": marked_plural("1 has such a seat", "{count} have such a seat"),
    "tally.one_role": marked_plural("1 has another role on it", "{count} have other roles on it"),
    "tally.one_shift_a_day": marked_plural(
        "1 works another shift that day", "{count} work other shifts that day"
    ),
    "tally.absence": marked_plural("1 is away", "{count} are away"),
    "tally.availability": marked_plural("1 is not available then", "{count} are not available then"),
    "tally.consecutive_nights": marked_plural(
        "1 would work too many nights running", "{count} would work too many nights running"
    ),
    "tally.employed": marked_plural("1 is not employed that day", "{count} are not employed that day"),
    "tally.weekly_rest": marked_plural(
        "1 would lack their weekly rest", "{count} would lack their weekly rest"
    ),
    "tally.yearly_overtime": marked_plural(
        "1 would pass their overtime for the year", "{count} would pass their overtime for the year"
    ),
    "tally.consecutive_days": marked_plural(
        "1 would work too many days running", "{count} would work too many days running"
    ),
    "tally.daily_hours": marked_plural(
        "1 would pass their daily hours", "{count} would pass their daily hours"
    ),
    "tally.double_rotation": marked_plural(
        "1 would repeat a heavy role in the double", "{count} would repeat a heavy role in the double"
    ),
    "tally.double_team": marked_plural(
        "1 has no seat on the other half", "{count} have no seat on the other half"
    ),
    "tally.excluded": marked_plural("1 is excluded", "{count} are excluded"),
    "tally.night_rest": marked_plural(
        "1 would lack rest after a night", "{count} would lack rest after a night"
    ),
    "tally.no_nights": marked_plural("1 works no nights", "{count} work no nights"),
    "tally.rest": marked_plural("1 would lack rest", "{count} would lack rest"),
    "tally.skill": marked_plural("1 is no longer qualified", "{count} are no longer qualified"),
    "tally.weekly_hours": marked_plural(
        "1 would pass their weekly hours", "{count} would pass their weekly hours"
    ),
    "tally.own": marked_plural("1 is barred by {rule}", "{count} are barred by {rule}"),
    "shortage": marked_plural(
        "{shifts} needs {needed} as {skills}; {free}", "{shifts} need {needed} as {skills}; {free}"
    ),
    "shortage.mixed": marked("these seats need {needed} between them: {shares}; {free}"),
    "shortage.share": marked("{count} on {shift} as {skills}"),
    "shortage.broad_share": marked("{count} on {shift} in {roles} roles"),
    "shortage.people": marked_plural("1 person", "{count} people"),
    "shortage.free": marked_plural("1 is free: {employees}", "{count} are free: {employees}"),
    "shortage.many_free": marked("{count} are free"),
    "shortage.nobody": marked("nobody is free"),
    "pin_conflict": marked("these {count} pins cannot all be kept, as that would mean {rules}: {pins}"),
}

_PREFERENCES: Phrases = {
    "overtime": marked(
        "{chosen} works as {duty} with {chosen_hours} h of overtime, "
        "while {employee} is off and could do it with {hours} h"
    ),
    "turnover": marked(
        "{chosen} works as {duty} and last did that heavy work on {chosen_day}, "
        "while {employee} could do it and last did on {day}"
    ),
    "turnover.never": marked(
        "{chosen} works as {duty} and last did that heavy work on {chosen_day}, "
        "while {employee} could do it and never has"
    ),
    "fairness": marked(
        "{chosen} works as {duty} after {chosen_hours} h that week, "
        "while {employee} is off after {hours} h; the fair gap is {gap_hours} h"
    ),
    "fairness.scaled": marked(
        "{chosen} works as {duty} after {chosen_hours} h that week, while {employee} is off "
        "after {hours} h, both scaled to a full week; the fair gap is {gap_hours} h"
    ),
    "crucial": marked(
        "{chosen} works as {duty} and holds more crucial skills ({chosen_skills}) "
        "than {employee} ({skills}), who is off"
    ),
    "preference": marked("{chosen} works as {duty}, while {employee} could do it and comes first by {rule}"),
    "spared": marked("{burden}; {employee} is off and could do it"),
    # Where two preferences disagree: what the later one says for someone, and the earlier one against them.
    "overruled": marked("on {day} there was a case for calling {employees}, {claim}, but {reason}"),
    "claim": marked("by {rule}"),
    "claim.turnover": marked("to take turns at heavy work"),
    "claim.fairness": marked("to even out the week's hours"),
    "claim.crucial": marked("to keep crucial skills free"),
    "reason": marked("someone else comes first by {rule}"),
    "reason.turnover": marked("it was someone else's turn for the heavy work"),
    "reason.fairness": marked("someone else had worked less that week"),
    "reason.crucial": marked("someone else holds fewer crucial skills"),
    # Why a finding comes with no swap.
    "stands.rules": marked("no swap that day mends it within the rules"),
    "stands.changes": marked("a swap would change the plan that was handed out"),
    "stands.overtime": marked("a swap would add overtime"),
    "stands.soft_rules": marked("no swap that day is better, once everyone's wishes and shares are counted"),
    "stands.preferences": marked("a swap would only pass someone else over"),
    "stands.other_days": marked("a swap would only pass someone over on another day"),
}

_SUGGESTIONS: Phrases = {
    "step.put": marked("put {employee} on {shift} as {skill}"),
    "step.put_double": marked("put {employee} in as {duty}"),
    "step.add": marked("put {employee} on {shift} too, as {skill}"),
    "step.remove": marked("take {employee} off {shifts}"),
    "step.drop_seat": marked("take the seat as {duty} from {employee}"),
    "step.move": marked("move {employee} from {old_duty} to {duty}"),
    "step.new_role": marked("move {employee} from {old_skill} to {skill} on {shift}"),
    "step.replace": marked("replace {other} with {employee} as {duty}"),
    "step.swap": marked("swap {employee} and {other}: {employee} works as {duty}, and {other} as {old_duty}"),
    "step.swap_roles": marked("swap the roles of {employee} ({old_skill}) and {other} ({skill}) on {shift}"),
    "effect.opens": marked_plural("this leaves 1 seat open", "this leaves {count} seats open"),
    "effect.opens_below_minimum": marked_plural(
        "this leaves 1 seat open, and too few for {shifts} to work",
        "this leaves {count} seats open, and too few for {shifts} to work",
    ),
    "effect.shares.pool": marked("no seat is gained, but the port's pool can fill the one that opens"),
    "effect.shares.minimum": marked("no seat is gained, but fewer are missing from the shifts' minimums"),
    "effect.shares.priority": marked("no seat is gained, but the shift with the higher priority goes first"),
    "effect.shares.proportion": marked("no seat is gained, but the shortage is shared more evenly"),
    "effect.more_overtime": marked("this adds {hours} h of overtime"),
    "effect.less_overtime": marked("this saves {hours} h of overtime"),
    "relax.absence": marked("recall {employee}, who is away {absence}"),
    "relax.availability": marked("ask {employee}, who is not available {when}, to come this once"),
    "relax.consecutive_nights": marked("allow {employee} more nights running than {count}"),
    "relax.employed": marked("keep {employee} on until {day} instead of {edge_day}"),
    "relax.employed.early": marked("have {employee} start on {day} instead of {edge_day}"),
    "relax.weekly_rest": marked("put off the weekly rest of {employee} until after {last_day}"),
    "relax.yearly_overtime": marked("allow {employee} {extra_hours} h more overtime in {year}"),
    "relax.consecutive_days": marked("allow {employee} {days} days running"),
    "relax.daily_hours": marked("allow {employee} {extra_hours} h more on {first_day}"),
    "relax.double_rotation": marked("let {employee} keep the heavy role for both halves"),
    "relax.double_team": marked("let {employee} work only this half of the double"),
    "relax.excluded": marked("lift the exclusion of {employee} from {shift}"),
    "relax.included": marked("lift the pin of {employee} to {shift}"),
    "relax.night_rest": marked(
        "allow {employee} {hours} h of rest after a night instead of {needed_hours} h"
    ),
    "relax.no_nights": marked("ask {employee} to work a night"),
    "relax.one_shift_a_day": marked("allow {employee} a second shift on {day}"),
    "relax.rest": marked("allow {employee} {hours} h of rest instead of {needed_hours} h"),
    "relax.skill": marked("renew the qualification of {employee} as {skill}"),
    "relax.weekly_hours": marked("allow {employee} {extra_hours} h more in the week of {first_day}"),
    "relax.own": marked("exempt {employee} from {rule} on {shift}"),
}

_CANDIDATES: Phrases = {
    "candidates": marked_plural(
        "for {seat}, 1 person of {people} is free",
        "for {seat}, {count} people of {people} are free",
    ),
    "candidates.none": marked("for {seat}, nobody is free"),
    "candidates.capped": marked("edits were worked out for the {count} most promising"),
    "candidate.free": marked("free"),
    "candidate.seated": marked("has this seat now"),
    "candidate.extends": marked("works the other half"),
    "candidate.pinned": marked("but pinned to {shifts}"),
    "candidate.week": marked("{hours} h that week"),
    "candidate.overtime": marked("adds {hours} h of overtime"),
    "candidate.keeps_overtime": marked("{hours} h of it is overtime"),
    "candidate.no_overtime": marked("no overtime"),
    "candidate.last_turn": marked("last did this heavy work on {day}"),
    "candidate.no_turn": marked("never did this heavy work"),
    "candidate.drawback.anticipate": marked("their hours or rest are likely to be needed in the days ahead"),
    "candidate.drawback": marked("counts against {rule}"),
    "candidate.team_drawback": marked("the team would then break a soft rule"),
    "candidate.favoured": marked("favoured by {rule}"),
    "candidate.crucial": marked_plural("1 crucial skill", "{count} crucial skills"),
}

_OVERVIEW: Phrases = {
    "rule.absence": marked("work during an absence"),
    "rule.availability": marked("work at a time when someone is not available"),
    "rule.consecutive_nights": marked("too many nights running"),
    "rule.employed": marked("work outside someone's employment"),
    "rule.weekly_rest": marked("no weekly rest"),
    "rule.yearly_overtime": marked("too much overtime in a year"),
    "rule.consecutive_days": marked("too many days running"),
    "rule.daily_hours": marked("too many hours in a day"),
    "rule.double_rotation": marked("one heavy role for a whole double"),
    "rule.double_team": marked("two teams on one double"),
    "rule.excluded": marked("an exclusion ignored"),
    "rule.headcount": marked("more people than seats"),
    "rule.included": marked("a pin not kept"),
    "rule.night_rest": marked("too little rest after a night"),
    "rule.no_nights": marked("a night for someone who works none"),
    "rule.one_role": marked("two seats on one shift"),
    "rule.one_shift_a_day": marked("two shifts in one day"),
    "rule.rest": marked("too little rest"),
    "rule.skill": marked("a role without its skill"),
    "rule.weekly_hours": marked("too many hours in a week"),
    "rule.overtime": marked("saving overtime"),
    "rule.turnover": marked("taking turns at heavy work"),
    "rule.fairness": marked("evening out the week's hours"),
    "rule.crucial": marked("keeping crucial skills free"),
    "group.days": _ON_DAYS,
    "group.hard": marked_plural("{rule}: once, {days}", "{rule}: {count} times, {days}"),
    "group.below_minimum": marked_plural("1 shift cannot work, {days}", "{count} shifts cannot work, {days}"),
    "group.open_seat": marked_plural(
        "1 seat is open {days}: {skills}", "{count} seats are open {days}: {skills}"
    ),
    "group.open_skill": marked("{count} as {skill}"),
    "group.preference": marked_plural(
        "{rule}: someone is passed over once, {days}",
        "{rule}: someone is passed over {count} times, {days}",
    ),
    "group.soft": marked_plural("{rule} is not met once, {days}", "{rule} is not met {count} times, {days}"),
    "group.overruled": marked("{by} came before {rule}, {days}"),
    "notice.cannot_work": marked_plural(
        "{shifts} has too few people to work",
        "{count} shifts have too few people to work: {shifts}",
    ),
    "notice.better_shared.pool": marked(
        "people are missing from {shifts} while others hold seats that the port's pool could fill"
    ),
    "notice.better_shared.minimum": marked(
        "moving people would bring {shifts} nearer to the minimum, though no seat is gained"
    ),
    "notice.better_shared.priority": marked(
        "people are missing from {shifts} while a shift of lower priority could spare them"
    ),
    "notice.better_shared.proportion": marked("more than a fair share of the shortage falls on {shifts}"),
    "notice.pool": marked_plural(
        "the port's pool could fill 1 open seat",
        "the port's pool could fill {count} open seats",
    ),
    "notice.time_limit": marked("the time limit ended the search; this is the best plan found until then"),
    "notice.cancelled": marked("the search was stopped; this is the best plan found until then"),
    "notice.prioritized": marked(
        "not every preference could be met at once, so they count in this order: {rules}"
    ),
    "notice.anticipated": marked("hours and rest are kept for the days ahead, going by the earlier weeks"),
    "notice.kept_back": marked(
        "on {day} a preference would have called on {employees}, but going by the earlier "
        "weeks their hours or rest are worth more in the days ahead"
    ),
    "notice.mendable": marked_plural(
        "1 swap would make the plan better",
        "{count} swaps would each make the plan better",
    ),
    "notice.unweighed": marked(
        "no swap was sought for {count} of the findings on preferences; check fewer days to get those"
    ),
    "notice.relaxed": marked_plural(
        "not every preference is met: someone is passed over once",
        "not every preference is met: someone is passed over {count} times",
    ),
    "notice.not_explained": marked(
        "the job was stopped before causes and repairs were sought; check this plan to get them"
    ),
    "notice.repairs_capped.violations": marked(
        "repairs were sought for the first {sought} of {count} violations; "
        "mend those, or check fewer days, to get the rest"
    ),
    "notice.repairs_capped.open_seats": marked(
        "repairs were sought for the first {sought} of {count} "
        "roles with open seats, beginning with those below their minimum; "
        "fill those, or check fewer days, to get the rest"
    ),
    "notice.causes_capped": marked(
        "causes are listed for the first {listed} of {count} roles with open seats; "
        "check fewer days to get the rest"
    ),
    "notice.shortages_capped": marked_plural(
        "one day has more shortages than the {listed} that are listed; mend those to get the rest",
        "{count} days have more shortages than the {listed} listed for each; mend those to get the rest",
    ),
    "notice.pins_capped": marked(
        "there are too many pins in question to search them all for conflicts; "
        "check fewer days to get the rest"
    ),
}

PHRASES = _NAMES | _BREACHES | _CAUSES | _OPEN_SEATS | _PREFERENCES | _SUGGESTIONS | _CANDIDATES | _OVERVIEW
