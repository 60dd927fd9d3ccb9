% Caps on a period. A rule concludes
%
%   period(Rule, Unit, From, To)             from day From to day To a person works at most Most,
%   cap(Rule, Person, Most)                  in every period of the rule,
%   cap(Rule, Person, From, Most)            or in the one that starts on From,
%   opening(Rule, Person, From, Amount)      of which so much is used already.
%
% Unit is minutes, days, overtime (minutes of it, in the weeks whose Mondays are in the period), or
% marked: days with a span for which the rule concludes marks(Rule, Span).
% Beyond reach a rule sees marked days with remembers(Rule, Days), and overtime with remembers(overtime).

% Most rules give a person the same in every period, and are then counted once, under `any`.
varies(Rule) :- cap(Rule, _Person, _From, _Most).
varies(Rule) :- opening(Rule, _Person, _From, _Amount).
term(Rule, Unit, From, To, From) :- period(Rule, Unit, From, To), varies(Rule).
term(Rule, Unit, From, To, any) :- period(Rule, Unit, From, To), not varies(Rule).
capped(Rule, Person, From, Most) :- cap(Rule, Person, From, Most).
capped(Rule, Person, Key, Most) :- cap(Rule, Person, Most), term(Rule, _, _, _, Key).
allowance(Rule, Person, Key, Most, Amount) :- capped(Rule, Person, Key, Most), opening(Rule, Person, Key, Amount).
allowance(Rule, Person, Key, Most, 0) :- capped(Rule, Person, Key, Most), not opening(Rule, Person, Key, _).

summed(From, To) :- period(_, minutes, From, To).
summed(Monday, Monday + 6) :- week(Monday).
minutes_used(Person, From, To, Total) :-
    summed(From, To), person(Person),
    Total = #sum { Minutes, Row : work(Person, Row, Day, Minutes, _Skill), From <= Day <= To }.
longest(Longest) :- day(_), Longest = #max { 0; Length : length(_, Length) }.

too_long(Rule, Person, Day, Length, limit(minutes, From, To, Opening + Used - Own + Length, Most)) :-
    term(Rule, minutes, From, To, Key), allowance(Rule, Person, Key, Most, Opening),
    minutes_used(Person, From, To, Used), longest(Longest), Opening + Used + Longest > Most,
    Day = From..To, own_minutes(Person, Day, Own), length(Day, Length), Opening + Used - Own + Length > Most.

at_day_cap(Rule, Person, From, To, Most, Opening) :-
    term(Rule, days, From, To, Key), allowance(Rule, Person, Key, Most, Opening),
    #count { Day : works_on(Person, Day), From <= Day <= To } >= Most - Opening.
too_long(Rule, Person, Day, Length, limit(days, From, To, Opening + Others + 1, Most)) :-
    at_day_cap(Rule, Person, From, To, Most, Opening), Day = From..To, day(Day),
    Others = #count { Other : Other = From..To, Other != Day, works_on(Person, Other) }, Opening + Others >= Most,
    length(Day, Length).

week_overtime(Person, Monday, Minutes) :- overtime_in(Person, Monday, Minutes).
week_overtime(Person, Monday, Used - Due) :-
    remembers(overtime), due(Person, Monday, Due), minutes_used(Person, Monday, Monday + 6, Used), Used > Due.
% Spent is the overtime of the period's other weeks.
near_overtime_cap(Rule, Person, From, To, Most, Monday, Opening + Spent, Used - Due) :-
    term(Rule, overtime, From, To, Key), allowance(Rule, Person, Key, Most, Opening),
    due(Person, Monday, Due), From <= Monday <= To, minutes_used(Person, Monday, Monday + 6, Used),
    longest(Longest), Used + Longest > Due,
    Spent = #sum { Minutes, Other : week_overtime(Person, Other, Minutes), Other != Monday, From <= Other <= To },
    Opening + Spent + Used + Longest - Due > Most.
too_long(Rule, Person, Day, Length, limit(overtime, From, To, Spent + Above - Own + Length, Most)) :-
    near_overtime_cap(Rule, Person, From, To, Most, Monday, Spent, Above),
    Day = Monday..Monday + 6, own_minutes(Person, Day, Own), length(Day, Length),
    Above - Own + Length > 0, Spent + Above - Own + Length > Most.

barred(Rule, Person, Duty, Shift, Detail) :-
    too_long(Rule, Person, Day, Length, Detail), duty_minutes(Duty, Day, Length), considered(Person, Duty),
    seat(Duty, 1, Shift, _).

bears(Rule, Person, Day) :- recalled(Rule, Person, Day).
bears(Rule, Person, Day) :- marks(Rule, Span), history(Person, _Row, Span, _Skill), span(Span, Day, _, _).
bears(Rule, Person, Day) :- marks(Rule, Span), planned(Person, _Row, Span, _Skill), span(Span, Day, _, _).
marked_duty(Rule, Day, Duty, First) :-
    marked_shift(Rule, Day, Shift), duty_shift(Duty, Shift),
    First = #min { Other : marked_shift(Rule, Day, Other), duty_shift(Duty, Other) }.

at_marked_cap(Rule, Person, From, To, Most, Opening) :-
    term(Rule, marked, From, To, Key), allowance(Rule, Person, Key, Most, Opening),
    #count { Day : bears(Rule, Person, Day), From <= Day <= To } >= Most - Opening.
too_often(Rule, Person, Day, limit(marked, From, To, Opening + Others + 1, Most)) :-
    at_marked_cap(Rule, Person, From, To, Most, Opening), marked_shift(Rule, Day, _), From <= Day <= To,
    Others = #count { Other : bears(Rule, Person, Other), From <= Other <= To, Other != Day }, Opening + Others >= Most.
barred(Rule, Person, Duty, Shift, Detail) :-
    too_often(Rule, Person, Day, Detail), marked_duty(Rule, Day, Duty, Shift), considered(Person, Duty).
