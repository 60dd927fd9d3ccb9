% From the hard rules to verdicts. A rule says what it forbids in one of these shapes:
%
%   bar(Rule, Person, Shift)                 this person may not work this shift
%   unfit(Rule, Person, Shift, Skill)        ... or not in this role
%   clash(Rule, Earlier, Later, Minutes)     nobody works both spans, which need Minutes between them
%   period(Rule, Unit, From, To)             from day From to day To a person works at most Most,
%     with cap(Rule, Person, Most)           where Unit is minutes or days
%   flaw(Rule, Duty, Shift)                  nobody may have this duty
%   breaks(Rule, Person, Shift)              the teams as they stand may not have this person on this shift
%
% and with reach(Days) how far before and after a day it needs to see.

#defined breaks/3.

% Work that a shift has to live with: history on any day, and the plan's other days.
against(Rule, Span, Other, Needed) :- clash(Rule, Span, Other, Needed), shift(_, Span).
against(Rule, Span, Other, Needed) :- clash(Rule, Other, Span, Needed), shift(_, Span).
too_close(Rule, Person, Span, clash(history, Other, Needed)) :-
    against(Rule, Span, Other, Needed), history(Person, _Row, Other, _Skill).
too_close(Rule, Person, Span, clash(planned, Other, Needed)) :-
    against(Rule, Span, Other, Needed), span(Span, Day, _, _), span(Other, OtherDay, _, _), Day != OtherDay,
    planned(Person, _Row, Other, _Skill).

minutes_used(Person, From, To, Total) :-
    period(_, minutes, From, To), person(Person),
    Total = #sum { Minutes, Row : work(Person, Row, Day, Minutes, _Skill), From <= Day <= To }.
too_long(Rule, Person, Day, Length, limit(minutes, From, To, Used - Own + Length, Most)) :-
    period(Rule, minutes, From, To), cap(Rule, Person, Most), minutes_used(Person, From, To, Used),
    longest(Longest), Used + Longest > Most,
    Day = From..To, own_minutes(Person, Day, Own), length(Day, Length), Used - Own + Length > Most.
longest(Longest) :- day(_), Longest = #max { 0; Length : length(_, Length) }.

at_day_cap(Rule, Person, From, To, Most) :-
    period(Rule, days, From, To), cap(Rule, Person, Most),
    #count { Day : works_on(Person, Day), From <= Day <= To } >= Most.
too_long(Rule, Person, Day, Length, limit(days, From, To, Others + 1, Most)) :-
    at_day_cap(Rule, Person, From, To, Most), Day = From..To, day(Day),
    Others = #count { Other : Other = From..To, Other != Day, works_on(Person, Other) }, Others >= Most,
    length(Day, Length).

considered(Person, Duty) :- given(Person, Duty).
considered(Person, Duty) :- asked(Person, Duty).
considered(Person, Duty) :- free(Person, Day), duty(Duty, Day), seat(Duty, 1, _, Skill), holds(Person, Skill).

barred(Rule, Person, Duty, Shift, none) :- bar(Rule, Person, Shift), duty_shift(Duty, Shift), considered(Person, Duty).
barred(Rule, Person, Duty, Shift, role(Skill)) :-
    unfit(Rule, Person, Shift, Skill), seat(Duty, _, Shift, Skill), considered(Person, Duty).
barred(Rule, Person, Duty, Shift, Detail) :-
    too_close(Rule, Person, Span, Detail), shift(Shift, Span), duty_shift(Duty, Shift), considered(Person, Duty).
barred(Rule, Person, Duty, Shift, Detail) :-
    too_long(Rule, Person, Day, Length, Detail), duty_minutes(Duty, Day, Length), considered(Person, Duty),
    seat(Duty, 1, Shift, _).
barred(Rule, Person, Duty, Shift, none) :- flaw(Rule, Duty, Shift), considered(Person, Duty).

able(Person, Duty) :- considered(Person, Duty), not barred(_, Person, Duty, _, _).

violation(Rule, Person, Shift, Detail) :- barred(Rule, Person, Duty, Shift, Detail), takes(Person, Duty).
violation(Rule, Person, Shift, none) :- breaks(Rule, Person, Shift), on_shift(Person, Shift).
