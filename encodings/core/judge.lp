% From the rules to verdicts. A rule says what it forbids in one of these shapes:
%
%   bar(Rule, Person, Shift)                 this person may not work this shift
%   unfit(Rule, Person, Shift, Skill)        ... or not in this role
%   clash(Rule, Earlier, Later, Minutes)     nobody works both spans, which need Minutes between them
%   period(Rule, Unit, From, To)             a cap on a period: see caps.lp
%   stretch(Rule, Rest, Most)                work without a long rest: see stretches.lp
%   flaw(Rule, Duty, Shift)                  nobody may have this duty
%   breaks(Rule, Person, Shift)              the teams as they stand may not have this person on this shift
%   want(Rule, Person, Key, Span)            for a soft rule alone: they should work one of the Key's spans
%
% and with reach(Days) how far before and after a day it needs to see.
% A rule with a weight is soft: what it forbids is allowed, at the price that penalties.lp sets.

#defined breaks/3.
#defined want/4.

soft(Rule) :- weight(Rule, _).

% Work that a shift has to live with: history on any day, and the plan's other days.
against(Rule, Span, Other, Needed) :- clash(Rule, Span, Other, Needed), shift(_, Span).
against(Rule, Span, Other, Needed) :- clash(Rule, Other, Span, Needed), shift(_, Span).
too_close(Rule, Person, Span, clash(history, Other, Needed)) :-
    against(Rule, Span, Other, Needed), history(Person, _Row, Other, _Skill).
too_close(Rule, Person, Span, clash(planned, Other, Needed)) :-
    against(Rule, Span, Other, Needed), span(Span, Day, _, _), span(Other, OtherDay, _, _), Day != OtherDay,
    planned(Person, _Row, Other, _Skill).

considered(Person, Duty) :- given(Person, Duty).
considered(Person, Duty) :- asked(Person, Duty).
considered(Person, Duty) :- free(Person, Day), duty(Duty, Day), seat(Duty, 1, _, Skill), holds(Person, Skill).

barred(Rule, Person, Duty, Shift, none) :- bar(Rule, Person, Shift), duty_shift(Duty, Shift), considered(Person, Duty).
barred(Rule, Person, Duty, Shift, role(Skill)) :-
    unfit(Rule, Person, Shift, Skill), seat(Duty, _, Shift, Skill), considered(Person, Duty).
barred(Rule, Person, Duty, Shift, Detail) :-
    too_close(Rule, Person, Span, Detail), shift(Shift, Span), duty_shift(Duty, Shift), considered(Person, Duty).
barred(Rule, Person, Duty, Shift, none) :- flaw(Rule, Duty, Shift), considered(Person, Duty).

forbidden(Person, Duty) :- barred(Rule, Person, Duty, _Shift, _Detail), not soft(Rule).
able(Person, Duty) :- considered(Person, Duty), not forbidden(Person, Duty).

broken(Rule, Person, Shift, Detail) :- barred(Rule, Person, Duty, Shift, Detail), takes(Person, Duty).
broken(Rule, Person, Shift, none) :- breaks(Rule, Person, Shift), on_shift(Person, Shift).
violation(Rule, Person, Shift, Detail) :- broken(Rule, Person, Shift, Detail), not soft(Rule).
soft_violation(Rule, Person, Shift, Detail) :- broken(Rule, Person, Shift, Detail), soft(Rule).

% What someone wants and the other days do not give them, with the shifts of a day that would.
granted_apart_from(Rule, Person, Key, Day) :- granted(Rule, Person, Key), day(Day).
granted_apart_from(Rule, Person, Key, Day) :-
    want(Rule, Person, Key, Span), history(Person, _Row, Span, _Skill), day(Day).
granted_apart_from(Rule, Person, Key, Day) :-
    want(Rule, Person, Key, Span), planned(Person, _Row, Span, _Skill), span(Span, Other, _, _), day(Day), Day != Other.
would_grant(Rule, Person, Key, Day, Shift) :-
    want(Rule, Person, Key, Span), shift(Shift, Span), span(Span, Day, _, _),
    not granted_apart_from(Rule, Person, Key, Day).
soft_violation(Rule, Person, First, missed(Key)) :-
    would_grant(Rule, Person, Key, Day, _), not on_shift(Person, Shift) : would_grant(Rule, Person, Key, Day, Shift);
    First = #min { Shift : would_grant(Rule, Person, Key, Day, Shift) }.
