% consecutive_nights: at most so many days running have a night shift.

marks(consecutive_nights, Span) :- policy(max_consecutive_nights, _), night(Span).

period(consecutive_nights, marked, From, From + Most) :-
    policy(max_consecutive_nights, Most), night(Span), shift(_, Span), span(Span, Day, _, _), From = Day - Most .. Day.

cap(consecutive_nights, Person, Most) :- person(Person), policy(max_consecutive_nights, Most).

reach(Most) :- policy(max_consecutive_nights, Most).
