% The rules as tables, for the counting that is done outside clingo: who is barred from what whatever
% the plan, which spans clash, and the caps on each period.

#show.
#show bar(Person, Shift) : bar(_, Person, Shift).
#show too_close(Person, Span) : too_close(_, Person, Span, _).
#show unfit(Person, Shift, Skill) : unfit(_, Person, Shift, Skill).
#show flaw(Duty) : flaw(_, Duty, _).
#show clash(Span, Other) : against(_, Span, Other, _), span(Span, Day, _, _), span(Other, OtherDay, _, _), Day < OtherDay.
#show period/4.
#show cap/3.
