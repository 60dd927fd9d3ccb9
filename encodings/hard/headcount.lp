% headcount: no role on a shift has more people than it needs.

role_seats(Shift, Skill, Seats) :- needs(Shift, Skill, Seats).
role_seats(Shift, Skill, 0) :- seat(_, _, Shift, Skill), not needs(Shift, Skill, _).

overfull(Shift, Skill) :-
    role_seats(Shift, Skill, Seats),
    #count { Person, Position : seat(Duty, Position, Shift, Skill), takes(Person, Duty) } > Seats.

violation(headcount, Person, Shift, role(Skill)) :- overfull(Shift, Skill), assign(Person, Shift, Skill).
