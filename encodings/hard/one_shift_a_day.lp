% one_shift_a_day: a person works one shift a day, or the two halves of one double.

flaw(one_shift_a_day, Duty, Second) :-
    seat(Duty, Position, First, _), seat(Duty, Later, Second, _), Position < Later,
    First != Second, not halves(First, Second).

% Work in the history takes up its day as well.
clash(one_shift_a_day, Span, Other, 0) :- shift(_, Span), span(Span, Day, _, _), span(Other, Day, _, _).
