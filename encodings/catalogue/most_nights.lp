%*
title = "At most so many nights"
about = "Nobody has more night shifts than this in any stretch of so many days."
message = "With {shift}, {employee} has more nights in {days} days than the {most} allowed"
parameters = [
    { name = "most", type = "number", label = "Nights", most = 366 },
    { name = "days", type = "number", label = "In any stretch of days", least = 1, most = 366 },
]
*%

marks(Rule, Span) :- uses(most_nights, Rule), night(Span).

% The fullest stretch can always be taken to start on such a day.
period(Rule, marked, From, From + Days - 1) :-
    uses(most_nights, Rule), parameter(Rule, days, Days),
    marked_shift(Rule, Day, _), marked_day(Rule, From), Day - Days < From <= Day.

cap(Rule, Person, Most) :- uses(most_nights, Rule), parameter(Rule, most, Most), person(Person).

remembers(Rule, Days - 1) :- uses(most_nights, Rule), parameter(Rule, days, Days).
