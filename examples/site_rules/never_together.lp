% never_together: the two people of a listed pair are never on one shift.

site_rule(never_together, "{employee} may not work {shift} with a colleague from whom they are kept apart").

% The pairs, by their ids. These are made up.
keep_apart("004", "006").

apart(One, Other) :- keep_apart(OneId, OtherId), employee_id(One, OneId), employee_id(Other, OtherId).
apart(One, Other) :- apart(Other, One).

breaks(never_together, Person, Shift) :- apart(Person, Other), on_shift(Person, Shift), on_shift(Other, Shift).
