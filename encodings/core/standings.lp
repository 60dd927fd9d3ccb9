% From the preferences to each person's standing. A preference concludes preference(Rule, Rank), with a
% Rank from 1 to 3, and measures people in one of these shapes. Whoever measures less goes first.
%
%   turns(Rule, Skill)             for a duty in such a role: the last day that they had it
%   load(Rule, Day, From)          the minutes that they have worked from day From until the day before,
%     load_bonus(Rule, Person, Day, Minutes)           plus these,
%     load_scale(Rule, Person, Day, Times, Divisor)    and scaled so
%   trait(Rule, Person, Number)    a number of their own
%
% With margin(Rule, Margin), a difference that small decides nothing.

#const never = 0.

by_turns(Rank) :- preference(Rule, Rank), turns(Rule, _).
margin_at(Rank, Margin) :- preference(Rule, Rank), margin(Rule, Margin).
margin_at(Rank, 0) :- Rank = 1..3, #false : preference(Rule, Rank), margin(Rule, _).

heavy_role(Duty, Skill) :- seat(Duty, _, _, Skill), turns(_, Skill).
heavy_roles(Duty, light) :- duty(Duty, _), not heavy_role(Duty, _).
heavy_roles(Duty, (First, Second)) :-
    heavy_role(Duty, _),
    First = #min { Skill : heavy_role(Duty, Skill) }, Second = #max { Skill : heavy_role(Duty, Skill) }.

last_turn(Rank, Person, Day, Skill, Last) :-
    preference(Rule, Rank), turns(Rule, Skill), holds(Person, Skill), day(Day),
    Last = #max { never; Earlier : work(Person, _Row, Earlier, _Minutes, Skill), Earlier < Day }.
last_turn(Rank, Person, Day, Skill, never) :-
    by_turns(Rank), preference(Rule, Rank), turns(_, Skill), not turns(Rule, Skill), holds(Person, Skill), day(Day).

% measure(Rank, Person, Day, Roles, Number). Where a double has two such roles, the later date counts.
measure(Rank, Person, Day, light, never) :- by_turns(Rank), person(Person), day(Day).
measure(Rank, Person, Day, (First, Second), Last) :-
    heavy_roles(_, (First, Second)), last_turn(Rank, Person, Day, First, Last),
    last_turn(Rank, Person, Day, Second, Other), Last >= Other.
measure(Rank, Person, Day, (First, Second), Last) :-
    heavy_roles(_, (First, Second)), last_turn(Rank, Person, Day, First, Other),
    last_turn(Rank, Person, Day, Second, Last), Last > Other.

loaded(Rule, Person, Day, Total) :-
    load(Rule, Day, From), person(Person),
    Total = #sum { Minutes, Row : Earlier = From .. Day - 1, work(Person, Row, Earlier, Minutes, _Skill);
                   Minutes, bonus : load_bonus(Rule, Person, Day, Minutes) }.
measure(Rank, Person, Day, any, Total * Times / Divisor) :-
    preference(Rule, Rank), loaded(Rule, Person, Day, Total), load_scale(Rule, Person, Day, Times, Divisor).
measure(Rank, Person, Day, any, Total) :-
    preference(Rule, Rank), loaded(Rule, Person, Day, Total), not load_scale(Rule, Person, Day, _, _).

measure(Rank, Person, Day, any, Number) :- preference(Rule, Rank), trait(Rule, Person, Number), day(Day).
% A rank that no preference has, or one that has nothing to measure, tells nobody apart.
measuring(Rank) :- by_turns(Rank).
measuring(Rank) :- preference(Rule, Rank), load(Rule, _, _).
measuring(Rank) :- preference(Rule, Rank), trait(Rule, _, _).
measure(Rank, Person, Day, any, 0) :- Rank = 1..3, not measuring(Rank), person(Person), day(Day).

read_by(Rank, Roles, Roles) :- heavy_roles(_, Roles), by_turns(Rank).
read_by(Rank, Roles, any) :- heavy_roles(_, Roles), Rank = 1..3, not by_turns(Rank).
reading(Day, Roles, One, Two, Three) :-
    heavy_roles(Duty, Roles), duty(Duty, Day), read_by(1, Roles, One), read_by(2, Roles, Two), read_by(3, Roles, Three).
standing(Person, Day, Roles, First, Second, Third) :-
    reading(Day, Roles, One, Two, Three),
    measure(1, Person, Day, One, First), measure(2, Person, Day, Two, Second), measure(3, Person, Day, Three, Third).
