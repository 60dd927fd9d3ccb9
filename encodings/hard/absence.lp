% absence: a shift overlaps none of the person's absences. Touching one is no overlap.

bar(absence, Person, Shift) :- absence(Person, From, To), shift_time(Shift, _, Start, End), From < End, Start < To.
