% Standings alone. Comparing swaps is most of the preferences' cost, and the pinned take part in none.

pinned(Person, Day) :- person(Person), day(Day).
