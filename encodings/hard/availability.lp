% availability: a shift overlaps none of the times at which the person is unavailable every week.

bar(availability, Person, Shift) :-
    unavailable(Person, From, Until), shift_time(Shift, _, Start, End), From < End, Start < Until.
