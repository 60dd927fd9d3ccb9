%*
title = "A tag for a vessel"
about = "Only people with the tag, such as a permit, work the vessel."
message = "{employee} lacks the tag {tag}, which {shift} asks for"
parameters = [
    { name = "tag", type = "tag", label = "Tag" },
    { name = "vessel", type = "vessel", label = "Vessel" },
]
*%

bar(Rule, Person, Shift) :-
    uses(tag_for_vessel, Rule), parameter(Rule, vessel, Vessel), vessel(Shift, Vessel),
    parameter(Rule, tag, Tag), person(Person), not tagged(Person, Tag).
