%*
title = "A tag only beside a role"
about = "Someone with the tag works only on a shift where a colleague has the role, as a trainee beside a foreman."
message = "{employee} is tagged {tag}, and {shift} has no {role} beside them"
parameters = [
    { name = "tag", type = "tag", label = "Tag" },
    { name = "role", type = "skill", label = "Role" },
]
*%
