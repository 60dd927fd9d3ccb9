%*
title = "Sundays and holidays go round"
about = "Share work on Sundays and holidays evenly, the last four weeks included."
message = "{employee} has had more Sundays and holidays than others lately, and works {shift}"
weight = 0
*%
