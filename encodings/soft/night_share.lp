%*
title = "Nights go round"
about = "Share night shifts evenly, the last four weeks included."
message = "{employee} has had more nights than others lately, and works {shift}"
weight = 0
*%
