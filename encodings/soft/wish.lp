%*
title = "Wishes"
about = "Grant people's wishes to be off, or to work, where that costs no seat and no overtime."
message = "{employee} wished to be off, and works {shift}"
missed = "{employee} wished to work at the time of {shift}, and does not"
weight = 3
when = "wishes"
*%

% A shift may begin days before the wish that it runs into.
meets(Person, Want, (From, Until), Span) :-
    wish(Person, Want, From, Until, First, Last), Day = First - 3 .. Last,
    span(Span, Day, Start, End), Start < Until, From < End.

bar(wish, Person, Shift) :- weight(wish, _), meets(Person, off, _, Span), shift(Shift, Span).

want(wish, Person, Key, Span) :- weight(wish, _), meets(Person, work, Key, Span).
