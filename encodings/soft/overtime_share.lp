%*
title = "Overtime goes round"
about = "Share overtime evenly, the last four weeks included."
message = "{employee} has had more overtime than others lately, and works {shift}"
weight = 0
*%

share(overtime_share, overtime, 28) :- weight(overtime_share, _).
