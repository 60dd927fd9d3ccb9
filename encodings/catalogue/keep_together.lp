%*
title = "Keep two people together"
about = "On a day when both work, they are on the same shift."
message = "{first} and {second} are to work together, and {employee} is on {shift} without the other"
parameters = [
    { name = "first", type = "employee", label = "One person" },
    { name = "second", type = "employee", label = "The other" },
]
*%

companion(Rule, One, Other) :- uses(keep_together, Rule), parameter(Rule, first, One), parameter(Rule, second, Other).
companion(Rule, One, Other) :- companion(Rule, Other, One).

breaks(Rule, Person, Shift) :-
    companion(Rule, Person, Other), on_shift(Person, Shift), on_shift(Other, _), not on_shift(Other, Shift).
