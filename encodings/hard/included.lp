% included: a pinned person is on the shift, in the pinned role if one is given.
% The search keeps as many pins as the other rules allow.

violation(included, Person, Shift, none) :- pin(Person, Shift, any), not on_shift(Person, Shift).

violation(included, Person, Shift, role(Skill)) :-
    pin(Person, Shift, Skill), Skill != any, not assign(Person, Shift, Skill).
