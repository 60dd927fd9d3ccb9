% double_rotation: nobody has the same heavy role in both halves of a double.

flaw(double_rotation, Duty, Second) :-
    continues(Second, First), heavy(Skill), seat(Duty, _, First, Skill), seat(Duty, _, Second, Skill).
