% Days, shifts and duties in the terms that the rules use.

shift_time(Shift, Day, Start, End) :- shift(Shift, Span), span(Span, Day, Start, End).
day(Day) :- shift_time(_, Day, _, _).
week(Day - Day\7) :- day(Day).

span_minutes(Span, Day, End - Start - Unpaid) :- span(Span, Day, Start, End), unpaid(Span, Unpaid).
span_minutes(Span, Day, End - Start) :- span(Span, Day, Start, End), not unpaid(Span, _).
night(Span) :- night_minutes(Span, Minutes), Minutes >= 180.

% The time between two days' spans that a rule may have to keep apart: one of them is a shift's.
offered(Span, Day, Start, End) :- shift(_, Span), span(Span, Day, Start, End).
break(Earlier, Later, LaterStart - End) :-
    offered(Earlier, Day, Start, End), span(Later, LaterDay, LaterStart, _End), Day != LaterDay, Start <= LaterStart.
break(Earlier, Later, LaterStart - End) :-
    offered(Later, LaterDay, LaterStart, _End), span(Earlier, Day, Start, End), Day != LaterDay, Start <= LaterStart.

% The days and shifts with a span that a rule marks.
marked_day(Rule, Day) :- marks(Rule, Span), span(Span, Day, _, _).
marked_shift(Rule, Day, Shift) :- marks(Rule, Span), shift(Shift, Span), span(Span, Day, _, _).

seats(Shift, Total) :- shift(Shift, _), Total = #sum { Seats, Skill : needs(Shift, Skill, Seats) }.
halves(First, Second) :- continues(Second, First).
halves(Second, First) :- continues(Second, First).

duty(Duty, Day) :- seat(Duty, 1, Shift, _), shift_time(Shift, Day, _, _).
duty_shift(Duty, Shift) :- seat(Duty, _, Shift, _).
duty_ends(Duty, First, Last) :-
    seat(Duty, 1, First, _), seat(Duty, Position, Last, _), not seat(Duty, Position + 1, _, _).
