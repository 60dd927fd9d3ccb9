% How those who are asked about stand, and which soft rules they would break.

% Comparing swaps is most of the preferences' cost, and the pinned take part in none.
pinned(Person, Day) :- person(Person), day(Day).

#show barred(Rule, Person, Duty, Shift, Detail) :
    barred(Rule, Person, Duty, Shift, Detail), asked(Person, Duty), soft(Rule).
