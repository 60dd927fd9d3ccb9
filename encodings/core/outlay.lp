% What a duty would cost a person, given all their other work: its overtime, and the penalty of penalties.lp.

#defined charged/2.  #defined penalty/3.  #defined charge/5.

other_minutes(Person, Day, Total - Own) :-
    own_minutes(Person, Day, Own), Monday = Day - Day\7, minutes_used(Person, Monday, Monday + 6, Total).
due_left(Person, Day, Due - Other) :- other_minutes(Person, Day, Other), due(Person, Day - Day\7, Due), Other < Due.
due_left(Person, Day, 0) :- other_minutes(Person, Day, Other), due(Person, Day - Day\7, Due), Other >= Due.

% Duties that cost everyone the same are priced once, as a Kind.
priced_as(Duty, plain(Day, Length)) :- not soft(_), duty_minutes(Duty, Day, Length), Length > 0.
priced_as(off(Day), plain(Day, 0)) :- day(Day).
kind(Kind, Day, Length) :- priced_as(Duty, Kind), duty_minutes(Duty, Day, Length).

% outlay(Person, Kind, Overtime, Penalty). Half of a number plus its size is that number, or 0 if it is below.
outlay(Person, Kind, (Length - Left + |Length - Left|) / 2, Penalty) :-
    penalty(Person, Kind, Penalty), kind(Kind, Day, Length), due_left(Person, Day, Left).
outlay(Person, Kind, (Length - Left + |Length - Left|) / 2, 0) :-
    kind(Kind, Day, Length), due_left(Person, Day, Left), not charged(Person, Kind).
