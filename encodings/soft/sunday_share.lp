%*
title = "Sundays and holidays go round"
about = "Share work on Sundays and holidays evenly, the last four weeks included."
message = "{employee} has had more Sundays and holidays than others lately, and works {shift}"
weight = 0
*%

share(sunday_share, marked, 28) :- weight(sunday_share, _).

marks(sunday_share, Span) :- span(Span, Day, _, _), Day\7 = 6.
marks(sunday_share, Span) :- span(Span, Day, _, _), holiday(Day).
