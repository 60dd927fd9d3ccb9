% Once for a whole problem: what the rules need to be told of work beyond their reach.

#defined in_problem/1.     % in_problem(Day): it has shifts
#defined staffed/2.        % staffed(Span, People): how many worked it, or are needed on it
#defined away/2.           % away(Person, Day): absent for most of it, or not employed
#defined usual_minutes/2.  % usual_minutes(Person, MinutesAWeek): their mean regular week over the problem

% A burden weighs more on a short week. Someone on call counts as a fifth of a full-timer.
burden_scale(Person, Tenths) :-
    share(_, _, _), usual_minutes(Person, Minutes), policy(regular_weekly_minutes, FullWeek), Minutes != FullWeek,
    Divisor = #max { Either : Either = (1; Minutes) }, Tenths = #min { Either : Either = (50; 10 * FullWeek / Divisor) }.

% Nobody catches up on the days that they were away: they are taken to have had a full-timer's usual share.
borne(Rule, Day, 1000 * Total) :-
    share(Rule, marked, _), marked_day(Rule, Day), away(_, Day),
    Total = #sum { People, Span : marks(Rule, Span), span(Span, Day, _, _), staffed(Span, People) }.
borne(Rule, Day, 1000 * Total / 7) :-
    share(Rule, overtime, _), away(_, Day),
    Total = #sum { (Minutes + 59) / 60, Person : overtime_in(Person, Day - Day\7, Minutes) }.
part(Rule, Person, 10 * Minutes / FullWeek) :-
    share(Rule, _, _), usual_minutes(Person, Minutes), policy(regular_weekly_minutes, FullWeek), not exempt(Rule, Person).
all_parts(Rule, Total) :- share(Rule, _, _), Total = #sum { Tenths, Person : part(Rule, Person, Tenths) }.
usual_share(Rule, Day, 10 * Thousandths / (All - Away)) :-
    borne(Rule, Day, Thousandths), Thousandths > 0, all_parts(Rule, All),
    Away = #sum { Tenths, Person : away(Person, Day), part(Rule, Person, Tenths) }, Away < All.

excused(Rule, Person) :- usual_share(Rule, Day, _), away(Person, Day).
window(Rule, Day, Day - Days, Day + Days) :- share(Rule, marked, Days), in_problem(Day), marked_day(Rule, Day).
window(Rule, Day, Monday - Days, Monday + 6 + Days) :- share(Rule, overtime, Days), in_problem(Day), Monday = Day - Day\7.
start_from(Rule, Person, Day, (Total + 500) / 1000) :-
    excused(Rule, Person), window(Rule, Day, From, To),
    Total = #sum { Share, Other : away(Person, Other), From <= Other <= To, usual_share(Rule, Other, Share) },
    Total >= 500.

#show.
#show marks/2.
#show want/4.
#show burden_scale/2.
#show start_from/4.
