% never_together: the two people of a listed pair are never on one shift.

site_rule(never_together, "{employees} may not work {shift} together").

% The pairs, by their ids. These are made up.
keep_apart("004", "006").

apart(One, Other) :- keep_apart(OneId, OtherId), employee_id(One, OneId), employee_id(Other, OtherId).
apart(One, Other) :- apart(Other, One).

breaks(never_together, Person, Shift) :- apart(Person, Other), on_shift(Person, Shift), on_shift(Other, Shift).
