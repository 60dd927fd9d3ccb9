%*
title = "At most so many Sundays"
about = "Nobody works more Sundays than this in any stretch of so many days."
message = "With {shift}, {employee} has more Sundays in {days} days than the {most} allowed"
parameters = [
    { name = "most", type = "number", label = "Sundays", most = 53 },
    { name = "days", type = "number", label = "In any stretch of days", least = 1, most = 366 },
]
*%

marks(Rule, Span) :- uses(most_sundays, Rule), span(Span, Day, _, _), Day\7 = 6.

% The fullest stretch can always be taken to start on such a day.
period(Rule, marked, From, From + Days - 1) :-
    uses(most_sundays, Rule), parameter(Rule, days, Days),
    marked_shift(Rule, Day, _), marked_day(Rule, From), Day - Days < From <= Day.

cap(Rule, Person, Most) :- uses(most_sundays, Rule), parameter(Rule, most, Most), person(Person).

remembers(Rule, Days - 1) :- uses(most_sundays, Rule), parameter(Rule, days, Days).
