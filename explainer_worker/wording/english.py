"""Every phrase, by name. A pair is the form for a `count` of one, then the form for any other."""

LIST_SEPARATOR, LAST_LIST_SEPARATOR, CLAUSE_SEPARATOR = ", ", " and ", "; "
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
Phrases = dict[str, str | tuple[str, str]]

_NAMES: Phrases = {
    "name.vessel": "{vessel} ({start}–{end})",
    "name.vessel_and_id": "{vessel} ({id}, {start}–{end})",
    "name.shift": "shift {id} ({start}–{end})",
    "name.other_work": "other work ({start}–{end})",
    "name.seat": "{skill} on {shift}",
    "name.double": "{skill} on the {vessel} double ({start}–{end})",
    "name.rotating_double": "{skill}, then {second_skill} on the {vessel} double ({start}–{end})",
    "name.two_halves": "{skill} on {shift}, then {second_skill} on {second_shift}",
    "name.more": "{count} more",
    "name.day": "on {day}",
    "name.days": "from {first_day} to {last_day}",
    "name.times": "from {start} to {until_time}",
    "name.pin": "{employee} on {shift}",
    "name.role_pin": "{employee} as {skill} on {shift}",
    "name.site_rule": "the site's rule {rule}",
    "name.rule": "the rule “{title}”",
    "name.breach": "a breach of {rule}",
    "name.weekly_times": "{weekly} from {since} to {until}",
    **{
        f"name.weekly.{number}": f"on {name}s"
        for number, name in enumerate(
            ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
        )
    },
    "clauses": "{clauses}",
}

# One person against one hard rule. These serve for what a plan does and for what it might do.
_BREACHES: Phrases = {
    "absence": "{employee} is away {absence} and cannot work {shift}",
    "availability": "{employee} is not available {when}, and so cannot work {shift}",
    "consecutive_nights": (
        "{employee} would work nights running, from {first_day} to {last_day}; none may follow another",
        "{employee} would work every night from {first_day} to {last_day}; "
        "at most {count} running are allowed",
    ),
    "consecutive_days": (
        "{employee} would work {days} days running, from {first_day} to {last_day}; at most 1 is allowed",
        "{employee} would work {days} days running, from {first_day} to {last_day}; "
        "at most {count} are allowed",
    ),
    "daily_hours": "{employee} would work {hours} h on {first_day}; at most {most_hours} h are allowed",
    "double_rotation": "{employee} would do the same heavy role in both halves of a double, "
    "{other_half} and {shift}",
    "double_team": "{employee} would work {shift} but not {other_half}, "
    "though everyone on this half of the double must work both",
    "employed": "{employee} is employed only until {edge_day}, and so cannot work {shift}",
    "employed.early": "{employee} starts only on {edge_day}, and so cannot work {shift}",
    "excluded": "{employee} is excluded from {shift}",
    "headcount": (
        "{shift} has 1 {skill} seat, but {people} people in it: {employees}",
        "{shift} has {count} {skill} seats, but {people} people in them: {employees}",
    ),
    "headcount.no_seat": "{shift} has no {skill} seat, yet that role is given to {employees}",
    "included": "{employee} is pinned to {shift} but is not on it",
    "included.role": "{employee} is pinned to {shift} as {skill} but does not have that seat",
    "night_rest": "{employee} would have {hours} h of rest between the night on {earlier} and {later}; "
    "{needed_hours} h are required after a night",
    "no_nights": "{employee} works no nights, and {shift} is a night shift",
    "one_role": "{employee} would have more than one seat on {shift}: {skills}",
    "one_shift_a_day": "{employee} would work more than one shift on {day}: {shifts}",
    "rest": "{employee} would have {hours} h of rest between {earlier} and {later}; "
    "{needed_hours} h are required",
    "rest.overlap": "{employee} would be in two places at once: {earlier} and {later}",
    "site": "the site's rule {rule} keeps {employees} off {shift}",
    "skill": "{employee} is not qualified as {skill}, the role on {shift}",
    "skill.expired": "{employee} is qualified as {skill} only until {expiry}, before {shift} ends",
    "name.expiry_day": "{day}",
    "name.expiry_time": "{until_time}",
    "weekly_hours": "{employee} would work {hours} h in the week of {first_day}; "
    "at most {most_hours} h are allowed",
    "weekly_rest": "{employee} would go {days} days, from {first_day} to {last_day}, "
    "without a rest of {needed_hours} h; the limit is {count}",
    "yearly_overtime": "{employee} would have {hours} h of overtime in {year}; "
    "at most {most_hours} h are allowed",
}

_CAUSES: Phrases = {
    "cause.seated": "{employee} has one of these seats already",
    "cause.busy": "{employee} works as {duty}",
    "cause.busy_pinned": "{employee} is pinned that day, and works as {duty}",
    "cause.free": "{employee} is free to take it",
    "cause.full": (
        "the one {skill} seat is taken by {employees}",
        "all {count} {skill} seats are taken, by {employees}",
    ),
    "cause.no_seat": "{shift} has no {skill} seat",
    "cause.no_seats": "{shift} has no seats",
}

_OPEN_SEATS: Phrases = {
    "staffing": "{shift} can work, with {staffed} of its {count} people",
    "staffing.nobody": (
        "{shift} cannot work: its one seat is open",
        "{shift} cannot work: all its {count} seats are open",
    ),
    "staffing.cannot_work": "{shift} cannot work: it has {roles}, with {staffed} of its {count} seats filled",
    "staffing.none": "no {skill}",
    "staffing.too_few": "only {staffed} as {skill} where it takes {minimum}",
    "open": (
        "{shift} has {seats} open. Of the 1 person with the skill, {tallies}",
        "{shift} has {seats} open. Of the {count} people with the skill, {tallies}",
    ),
    "open.no_holder": "{shift} has {seats} open. Nobody has the skill",
    "open.unexplained": "{shift} has {seats} open",
    "open.seats": ("its one {skill} seat", "{missing} of its {count} {skill} seats"),
    "tally.free": ("1 is free", "{count} are free"),
    "tally.seated": ("1 has such a seat", "{count} have such a seat"),
    "tally.one_role": ("1 has another role on it", "{count} have other roles on it"),
    "tally.one_shift_a_day": ("1 works another shift that day", "{count} work other shifts that day"),
    "tally.absence": ("1 is away", "{count} are away"),
    "tally.availability": ("1 is not available then", "{count} are not available then"),
    "tally.consecutive_nights": "{count} would work too many nights running",
    "tally.employed": ("1 is not employed that day", "{count} are not employed that day"),
    "tally.weekly_rest": "{count} would lack their weekly rest",
    "tally.yearly_overtime": "{count} would pass their overtime for the year",
    "tally.consecutive_days": "{count} would work too many days running",
    "tally.daily_hours": "{count} would pass their daily hours",
    "tally.double_rotation": "{count} would repeat a heavy role in the double",
    "tally.double_team": ("1 has no seat on the other half", "{count} have no seat on the other half"),
    "tally.excluded": ("1 is excluded", "{count} are excluded"),
    "tally.night_rest": "{count} would lack rest after a night",
    "tally.no_nights": ("1 works no nights", "{count} work no nights"),
    "tally.rest": "{count} would lack rest",
    "tally.skill": ("1 is no longer qualified", "{count} are no longer qualified"),
    "tally.weekly_hours": "{count} would pass their weekly hours",
    "tally.own": ("1 is barred by {rule}", "{count} are barred by {rule}"),
    "shortage": ("{shifts} needs {needed} as {skills}; {free}", "{shifts} need {needed} as {skills}; {free}"),
    "shortage.mixed": "these seats need {needed} between them: {shares}; {free}",
    "shortage.share": "{count} on {shift} as {skills}",
    "shortage.broad_share": "{count} on {shift} in {roles} roles",
    "shortage.people": ("1 person", "{count} people"),
    "shortage.free": ("1 is free: {employees}", "{count} are free: {employees}"),
    "shortage.many_free": "{count} are free",
    "shortage.nobody": "nobody is free",
    "pin_conflict": "these {count} pins cannot all be kept, as that would mean {rules}: {pins}",
}

_PREFERENCES: Phrases = {
    "overtime": "{chosen} works as {duty} with {chosen_hours} h of overtime, "
    "while {employee} is off and could do it with {hours} h",
    "turnover": "{chosen} works as {duty} and last did that heavy work on {chosen_day}, "
    "while {employee} could do it and last did on {day}",
    "turnover.never": "{chosen} works as {duty} and last did that heavy work on {chosen_day}, "
    "while {employee} could do it and never has",
    "fairness": "{chosen} works as {duty} after {chosen_hours} h that week, "
    "while {employee} is off after {hours} h; the fair gap is {gap_hours} h",
    "fairness.scaled": "{chosen} works as {duty} after {chosen_hours} h that week, while {employee} is off "
    "after {hours} h, both scaled to a full week; the fair gap is {gap_hours} h",
    "crucial": "{chosen} works as {duty} and holds more crucial skills ({chosen_skills}) "
    "than {employee} ({skills}), who is off",
    "preference": "{chosen} works as {duty}, while {employee} could do it and comes first by {rule}",
    "spared": "{burden}; {employee} is off and could do it",
    # Where two preferences disagree: what the later one says for someone, and the earlier one against them.
    "overruled": "on {day} there was a case for calling {employees}, {claim}, but {reason}",
    "claim": "by {rule}",
    "claim.turnover": "to take turns at heavy work",
    "claim.fairness": "to even out the week's hours",
    "claim.crucial": "to keep crucial skills free",
    "reason": "someone else comes first by {rule}",
    "reason.turnover": "it was someone else's turn for the heavy work",
    "reason.fairness": "someone else had worked less that week",
    "reason.crucial": "someone else holds fewer crucial skills",
    # Why a finding comes with no swap.
    "stands.rules": "no swap that day mends it within the rules",
    "stands.changes": "a swap would change the plan that was handed out",
    "stands.overtime": "a swap would add overtime",
    "stands.soft_rules": "no swap that day is better, once everyone's wishes and shares are counted",
    "stands.preferences": "a swap would only pass someone else over",
    "stands.other_days": "a swap would only pass someone over on another day",
}

_SUGGESTIONS: Phrases = {
    "step.put": "put {employee} on {shift} as {skill}",
    "step.put_double": "put {employee} in as {duty}",
    "step.add": "put {employee} on {shift} too, as {skill}",
    "step.remove": "take {employee} off {shifts}",
    "step.drop_seat": "take the seat as {duty} from {employee}",
    "step.move": "move {employee} from {old_duty} to {duty}",
    "step.new_role": "move {employee} from {old_skill} to {skill} on {shift}",
    "step.replace": "replace {other} with {employee} as {duty}",
    "step.swap": "swap {employee} and {other}: {employee} works as {duty}, and {other} as {old_duty}",
    "step.swap_roles": "swap the roles of {employee} ({old_skill}) and {other} ({skill}) on {shift}",
    "effect.opens": ("this leaves 1 seat open", "this leaves {count} seats open"),
    "effect.opens_below_minimum": (
        "this leaves 1 seat open, and too few for {shifts} to work",
        "this leaves {count} seats open, and too few for {shifts} to work",
    ),
    "effect.shares.pool": "no seat is gained, but the port's pool can fill the one that opens",
    "effect.shares.minimum": "no seat is gained, but fewer are missing from the shifts' minimums",
    "effect.shares.priority": "no seat is gained, but the shift with the higher priority goes first",
    "effect.shares.proportion": "no seat is gained, but the shortage is shared more evenly",
    "effect.more_overtime": "this adds {hours} h of overtime",
    "effect.less_overtime": "this saves {hours} h of overtime",
    "relax.absence": "recall {employee}, who is away {absence}",
    "relax.availability": "ask {employee}, who is not available {when}, to come this once",
    "relax.consecutive_nights": "allow {employee} more nights running than {count}",
    "relax.employed": "keep {employee} on until {day} instead of {edge_day}",
    "relax.employed.early": "have {employee} start on {day} instead of {edge_day}",
    "relax.weekly_rest": "put off the weekly rest of {employee} until after {last_day}",
    "relax.yearly_overtime": "allow {employee} {extra_hours} h more overtime in {year}",
    "relax.consecutive_days": "allow {employee} {days} days running",
    "relax.daily_hours": "allow {employee} {extra_hours} h more on {first_day}",
    "relax.double_rotation": "let {employee} keep the heavy role for both halves",
    "relax.double_team": "let {employee} work only this half of the double",
    "relax.excluded": "lift the exclusion of {employee} from {shift}",
    "relax.included": "lift the pin of {employee} to {shift}",
    "relax.night_rest": "allow {employee} {hours} h of rest after a night instead of {needed_hours} h",
    "relax.no_nights": "ask {employee} to work a night",
    "relax.one_shift_a_day": "allow {employee} a second shift on {day}",
    "relax.rest": "allow {employee} {hours} h of rest instead of {needed_hours} h",
    "relax.skill": "renew the qualification of {employee} as {skill}",
    "relax.weekly_hours": "allow {employee} {extra_hours} h more in the week of {first_day}",
    "relax.own": "exempt {employee} from {rule} on {shift}",
}

_CANDIDATES: Phrases = {
    "candidates": (
        "for {seat}, 1 person of {people} is free",
        "for {seat}, {count} people of {people} are free",
    ),
    "candidates.none": "for {seat}, nobody is free",
    "candidates.capped": "edits were worked out for the {count} most promising",
    "candidate.free": "free",
    "candidate.seated": "has this seat now",
    "candidate.extends": "works the other half",
    "candidate.pinned": "but pinned to {shifts}",
    "candidate.week": "{hours} h that week",
    "candidate.overtime": "adds {hours} h of overtime",
    "candidate.keeps_overtime": "{hours} h of it is overtime",
    "candidate.no_overtime": "no overtime",
    "candidate.last_turn": "last did this heavy work on {day}",
    "candidate.no_turn": "never did this heavy work",
    "candidate.drawback.anticipate": "their hours or rest are likely to be needed in the days ahead",
    "candidate.drawback": "counts against {rule}",
    "candidate.team_drawback": "the team would then break a soft rule",
    "candidate.favoured": "favoured by {rule}",
    "candidate.crucial": ("1 crucial skill", "{count} crucial skills"),
}

_OVERVIEW: Phrases = {
    "rule.absence": "work during an absence",
    "rule.availability": "work at a time when someone is not available",
    "rule.consecutive_nights": "too many nights running",
    "rule.employed": "work outside someone's employment",
    "rule.weekly_rest": "no weekly rest",
    "rule.yearly_overtime": "too much overtime in a year",
    "rule.consecutive_days": "too many days running",
    "rule.daily_hours": "too many hours in a day",
    "rule.double_rotation": "one heavy role for a whole double",
    "rule.double_team": "two teams on one double",
    "rule.excluded": "an exclusion ignored",
    "rule.headcount": "more people than seats",
    "rule.included": "a pin not kept",
    "rule.night_rest": "too little rest after a night",
    "rule.no_nights": "a night for someone who works none",
    "rule.one_role": "two seats on one shift",
    "rule.one_shift_a_day": "two shifts in one day",
    "rule.rest": "too little rest",
    "rule.skill": "a role without its skill",
    "rule.weekly_hours": "too many hours in a week",
    "rule.overtime": "saving overtime",
    "rule.turnover": "taking turns at heavy work",
    "rule.fairness": "evening out the week's hours",
    "rule.crucial": "keeping crucial skills free",
    "group.days": ("on {day}", "on {count} days"),
    "group.hard": ("{rule}: once, {days}", "{rule}: {count} times, {days}"),
    "group.below_minimum": ("1 shift cannot work, {days}", "{count} shifts cannot work, {days}"),
    "group.open_seat": ("1 seat is open {days}: {skills}", "{count} seats are open {days}: {skills}"),
    "group.open_skill": "{count} as {skill}",
    "group.preference": (
        "{rule}: someone is passed over once, {days}",
        "{rule}: someone is passed over {count} times, {days}",
    ),
    "group.soft": ("{rule} is not met once, {days}", "{rule} is not met {count} times, {days}"),
    "group.overruled": "{by} came before {rule}, {days}",
    "notice.cannot_work": (
        "{shifts} has too few people to work",
        "{count} shifts have too few people to work: {shifts}",
    ),
    "notice.better_shared.pool": "people are missing from {shifts} while others hold seats "
    "that the port's pool could fill",
    "notice.better_shared.minimum": "moving people would bring {shifts} nearer to the minimum, "
    "though no seat is gained",
    "notice.better_shared.priority": "people are missing from {shifts} while a shift of lower priority "
    "could spare them",
    "notice.better_shared.proportion": "more than a fair share of the shortage falls on {shifts}",
    "notice.pool": (
        "the port's pool could fill 1 open seat",
        "the port's pool could fill {count} open seats",
    ),
    "notice.time_limit": "the time limit ended the search; this is the best plan found until then",
    "notice.cancelled": "the search was stopped; this is the best plan found until then",
    "notice.prioritized": "not every preference could be met at once, so they count in this order: {rules}",
    "notice.anticipated": "hours and rest are kept for the days ahead, going by the earlier weeks",
    "notice.kept_back": "on {day} a preference would have called on {employees}, but going by the earlier "
    "weeks their hours or rest are worth more in the days ahead",
    "notice.mendable": (
        "1 swap would make the plan better",
        "{count} swaps would each make the plan better",
    ),
    "notice.unweighed": "no swap was sought for {count} of the findings on preferences; "
    "check fewer days to get those",
    "notice.relaxed": (
        "not every preference is met: someone is passed over once",
        "not every preference is met: someone is passed over {count} times",
    ),
    "notice.not_explained": "the job was stopped before causes and repairs were sought; "
    "check this plan to get them",
    "notice.repairs_capped.violations": "repairs were sought for the first {sought} of {count} violations; "
    "mend those, or check fewer days, to get the rest",
    "notice.repairs_capped.open_seats": "repairs were sought for the first {sought} of {count} "
    "roles with open seats, beginning with those below their minimum; "
    "fill those, or check fewer days, to get the rest",
    "notice.causes_capped": "causes are listed for the first {listed} of {count} roles with open seats; "
    "check fewer days to get the rest",
    "notice.shortages_capped": (
        "one day has more shortages than the {listed} that are listed; mend those to get the rest",
        "{count} days have more shortages than the {listed} listed for each; mend those to get the rest",
    ),
    "notice.pins_capped": "there are too many pins in question to search them all for conflicts; "
    "check fewer days to get the rest",
}

PHRASES = _NAMES | _BREACHES | _CAUSES | _OPEN_SEATS | _PREFERENCES | _SUGGESTIONS | _CANDIDATES | _OVERVIEW
