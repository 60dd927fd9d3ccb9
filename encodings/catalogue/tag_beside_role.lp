%*
title = "A tag only beside a role"
about = "Someone with the tag works only on a shift where a colleague has the role, as a trainee beside a foreman."
message = "{employee} is tagged {tag}, and {shift} has no {role} beside them"
parameters = [
    { name = "tag", type = "tag", label = "Tag" },
    { name = "role", type = "skill", label = "Role" },
]
*%

needs_company(Rule, Person) :- uses(tag_beside_role, Rule), parameter(Rule, tag, Tag), tagged(Person, Tag).
has_company(Rule, Person, Shift) :-
    needs_company(Rule, Person), parameter(Rule, role, Skill), assign(Colleague, Shift, Skill), Colleague != Person.

breaks(Rule, Person, Shift) :- needs_company(Rule, Person), on_shift(Person, Shift), not has_company(Rule, Person, Shift).
