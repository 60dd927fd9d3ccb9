% trainee_with_foreman: someone tagged "trainee" works only on a shift where a colleague is the foreman.

site_rule(trainee_with_foreman, "{employee} is a trainee, and {shift} has no foreman beside them").

supervised(Person, Shift) :-
    tagged(Person, "trainee"), assign(Foreman, Shift, Role), skill_id(Role, "foreman"), Foreman != Person.

breaks(trainee_with_foreman, Person, Shift) :-
    tagged(Person, "trainee"), on_shift(Person, Shift), not supervised(Person, Shift).
