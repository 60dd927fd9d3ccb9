% overtime: nobody works a duty that someone who is off could do with less overtime.
% Overtime is the minutes above the person's regular week that the duty adds to all their other work.

week_minutes(Person, Monday, Total) :-
    week(Monday), person(Person),
    Total = #sum { Minutes, Row : Day = Monday..Monday + 6, work(Person, Row, Day, Minutes, _Skill) }.
other_minutes(Person, Day, Total - Own) :- own_minutes(Person, Day, Own), week_minutes(Person, Day - Day\7, Total).

regular_left(Person, Day, Regular - Other) :-
    other_minutes(Person, Day, Other), regular_minutes(Person, Regular), Other < Regular.
regular_left(Person, Day, 0) :- other_minutes(Person, Day, Other), regular_minutes(Person, Regular), Other >= Regular.

overtime(Person, Day, Length, Length - Left) :- regular_left(Person, Day, Left), length(Day, Length), Length > Left.
overtime(Person, Day, Length, 0) :- regular_left(Person, Day, Left), duty_minutes(_, Day, Length), Length <= Left.

outranks(overtime, Person, Duty, (off(Day), HigherCost, Last, Minutes, Crucial)) :-
    incumbent(Duty, off(Day), HigherCost, Last, Minutes, Crucial), HigherCost > 0,
    challenger(Person, Duty, off(Day), Cost, _Last, _Minutes, _Crucial), Cost < HigherCost.
