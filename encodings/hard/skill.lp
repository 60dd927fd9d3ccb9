% skill: the person holds the role's skill until the shift's end.

unfit(skill, Person, Shift, Skill) :- considered(Person, Duty), seat(Duty, _, Shift, Skill), not holds(Person, Skill).

unfit(skill, Person, Shift, Skill) :-
    expires(Person, Skill, Expiry), seat(_, _, Shift, Skill), shift_time(Shift, _, _, End), End > Expiry.
