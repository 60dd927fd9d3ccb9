%*
title = "At most so many nights"
about = "Nobody has more night shifts than this in any stretch of so many days."
message = "With {shift}, {employee} has more nights in {days} days than the {most} allowed"
parameters = [
    { name = "most", type = "number", label = "Nights", most = 366 },
    { name = "days", type = "number", label = "In any stretch of days", least = 1, most = 366 },
]
*%
