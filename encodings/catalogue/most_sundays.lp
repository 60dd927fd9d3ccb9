%*
title = "At most so many Sundays"
about = "Nobody works more Sundays than this in any stretch of so many days."
message = "With {shift}, {employee} has more Sundays in {days} days than the {most} allowed"
parameters = [
    { name = "most", type = "number", label = "Sundays", most = 53 },
    { name = "days", type = "number", label = "In any stretch of days", least = 1, most = 366 },
]
*%
