% turnover: a heavy role goes to whoever last did it longer ago. Someone who never did it goes first.
% Where a double has two heavy roles, the later of the two dates counts.

#const never = 0.

heavy_role(Duty, Skill) :- seat(Duty, _, _, Skill), heavy(Skill).
heavy_roles(Duty, light) :- duty(Duty, _), not heavy_role(Duty, _).
heavy_roles(Duty, (First, Second)) :-
    heavy_role(Duty, _),
    First = #min { Skill : heavy_role(Duty, Skill) }, Second = #max { Skill : heavy_role(Duty, Skill) }.

last_day(Person, Day, Skill, Last) :-
    heavy(Skill), holds(Person, Skill), day(Day),
    Last = #max { never; Earlier : work(Person, _Row, Earlier, _Minutes, Skill), Earlier < Day }.

last_in(Person, Day, light, never) :- person(Person), day(Day).
last_in(Person, Day, (First, Second), Last) :-
    heavy_roles(_, (First, Second)), last_day(Person, Day, First, Last), last_day(Person, Day, Second, Other),
    Last >= Other.
last_in(Person, Day, (First, Second), Last) :-
    heavy_roles(_, (First, Second)), last_day(Person, Day, First, Other), last_day(Person, Day, Second, Last),
    Last > Other.

outranks(turnover, Person, Duty, (Own, Cost, Later, Minutes, Crucial)) :-
    incumbent(Duty, Own, Cost, Later, Minutes, Crucial), Later > never,
    challenger(Person, Duty, Own, Cost, Last, _Minutes, _Crucial), Last < Later.
