%*
title = "Keep two people together"
about = "On a day when both work, they are on the same shift."
message = "{first} and {second} are to work together, and {employee} is on {shift} without the other"
parameters = [
    { name = "first", type = "employee", label = "One person" },
    { name = "second", type = "employee", label = "The other" },
]
*%
