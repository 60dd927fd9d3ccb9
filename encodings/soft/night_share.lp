%*
title = "Nights go round"
about = "Share night shifts evenly, the last four weeks included."
message = "{employee} has had more nights than others lately, and works {shift}"
weight = 0
*%

share(night_share, marked, 28) :- weight(night_share, _).

marks(night_share, Span) :- night(Span).

exempt(night_share, Person) :- no_nights(Person).
