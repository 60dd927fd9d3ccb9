% excluded: the person is not on the shift's list of exclusions.

bar(excluded, Person, Shift) :- exclude(Person, Shift).
