% fairness: work goes to whoever has worked less so far that week, by more than the fair gap.
% Credited leave counts as worked, and part-timers' minutes are scaled to the policy's week.

preference(fairness, 2).

margin(fairness, Gap) :- policy(fair_gap_minutes, Gap).

load(fairness, Day, Day - Day\7) :- day(Day).

load_bonus(fairness, Person, Day, Minutes) :- credited(Person, Day, Minutes).

regular_on(Person, Day, Regular) :- contract(Person, Day, Regular).
regular_on(Person, Day, Regular) :-
    regular_minutes(Person, Regular), not policy(regular_weekly_minutes, Regular), day(Day), not contract(Person, Day, _).
load_scale(fairness, Person, Day, FullWeek, Divisor) :-
    regular_on(Person, Day, Regular), policy(regular_weekly_minutes, FullWeek), Divisor = #max { Either : Either = (1; Regular) }.
