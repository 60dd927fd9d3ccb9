% turnover: a heavy role goes to whoever last did it longer ago. Someone who never did it goes first.

preference(turnover, 1).

turns(turnover, Skill) :- heavy(Skill).
