%*
title = "Keep two people apart"
about = "The two are never on one shift."
message = "{first} and {second} are to be kept apart, and both are on {shift}"
parameters = [
    { name = "first", type = "employee", label = "One person" },
    { name = "second", type = "employee", label = "The other" },
]
*%

breaks(Rule, (One; Other), Shift) :-
    uses(keep_apart, Rule), parameter(Rule, first, One), parameter(Rule, second, Other),
    on_shift(One, Shift), on_shift(Other, Shift).
