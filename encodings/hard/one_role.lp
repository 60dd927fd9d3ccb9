% one_role: a person has one role on a shift.

flaw(one_role, Duty, Shift) :- seat(Duty, Position, Shift, _), seat(Duty, Later, Shift, _), Position < Later.
