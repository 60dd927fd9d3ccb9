% Who could have had whose duty, and what the preferences say of each such swap.
%
% A challenger has the duty Own and is able to take Duty; an incumbent has Duty and is able to take Own.
% Both come with the overtime and the penalty that Duty costs them over Own, and with their standing for it.
% Incumbents of equal standing count once, so the program grows with standings, not with pairs of people.

pinned(Person, Day) :- pin(Person, Shift, _), shift_time(Shift, Day, _, _).

heavy_duty(Duty) :- heavy_role(Duty, _).

% Any duty may go to someone who is off, and a heavy one also to someone on light work.
contested(Duty, off(Day)) :- duty(Duty, Day).
contested(Duty, Own) :- heavy_duty(Duty), duty(Duty, Day), duty(Own, Day), not heavy_duty(Own).
open_to(Own, Day, Duty, Skill) :- contested(Duty, Own), duty(Duty, Day), seat(Duty, 1, _, Skill).
open_to(Duty, Day, Own, Skill) :- contested(Duty, Own), duty(Own, Day), seat(Own, 1, _, Skill).
considered(Person, Other) :-
    own_duty(Person, Day, Own), not pinned(Person, Day), open_to(Own, Day, Other, Skill), holds(Person, Skill).
able(Person, off(Day)) :- person(Person), day(Day).

% These gather what belongs together. Joined all at once, it would take several times as long to ground.
post(Duty, Day, Kind, Roles) :- duty(Duty, Day), priced_as(Duty, Kind), heavy_roles(Duty, Roles).
works(Person, Day, Own, Kind) :- takes(Person, Own), priced_as(Own, Kind), kind(Kind, Day, _), not pinned(Person, Day).
has(Person, Day, Own, Cost, Penalty) :- works(Person, Day, Own, Kind), outlay(Person, Kind, Cost, Penalty).
has_with_standing(Person, Duty, Cost, Penalty, First, Second, Third) :-
    has(Person, Day, Duty, Cost, Penalty), heavy_roles(Duty, Roles), standing(Person, Day, Roles, First, Second, Third).

challenger(Person, Duty, Own, Cost - OwnCost, Penalty - OwnPenalty, First, Second, Third) :-
    has(Person, Day, Own, OwnCost, OwnPenalty), post(Duty, Day, Kind, Roles),
    contested(Duty, Own), able(Person, Duty),
    outlay(Person, Kind, Cost, Penalty), standing(Person, Day, Roles, First, Second, Third).

chosen(Person, Duty, Own, Cost - OwnCost, Penalty - OwnPenalty, First, Second, Third) :-
    has_with_standing(Person, Duty, Cost, Penalty, First, Second, Third), contested(Duty, Own), able(Person, Own),
    priced_as(Own, OwnKind), outlay(Person, OwnKind, OwnCost, OwnPenalty).
incumbent(Duty, Own, Cost, Penalty, First, Second, Third) :-
    chosen(_Person, Duty, Own, Cost, Penalty, First, Second, Third).

% Of someone on light work, only a preference about turns can say that they were passed over.
judges(Rule, Rank, off(Day)) :- preference(Rule, Rank), day(Day).
judges(Rule, Rank, Own) :- preference(Rule, Rank), by_turns(Rank), heavy_roles(Own, light).

% The first preference that tells the two apart decides, if the swap adds no overtime and no penalty.
% Below, A, B and C are the challenger's three measures, and X, Y and Z the incumbent's.
outranks(Rule, Person, Duty, (Own, Cost, Penalty, X, Y, Z)) :-
    margin_at(1, One), incumbent(Duty, Own, Cost, Penalty, X, Y, Z), judges(Rule, 1, Own),
    challenger(Person, Duty, Own, Cost, Less, A, _B, _C), A + One < X, Less <= Penalty.
outranks(Rule, Person, Duty, (Own, Cost, Penalty, X, Y, Z)) :-
    margin_at(1, One), margin_at(2, Two), judges(Rule, 2, Own), incumbent(Duty, Own, Cost, Penalty, X, Y, Z),
    challenger(Person, Duty, Own, Cost, Less, A, B, _C), B + Two < Y, |A - X| <= One, Less <= Penalty.
outranks(Rule, Person, Duty, (Own, Cost, Penalty, X, Y, Z)) :-
    margin_at(1, One), margin_at(2, Two), margin_at(3, Three), judges(Rule, 3, Own),
    incumbent(Duty, Own, Cost, Penalty, X, Y, Z), challenger(Person, Duty, Own, Cost, Less, A, B, C),
    C + Three < Z, |A - X| <= One, |B - Y| <= Two, Less <= Penalty.

% gives_way(Rule, By, Challenger, Duty, Side): Rule would put the challenger first, but an earlier one does not.
gives_way(Rule, By, Person, Duty, (off(Day), Cost, Penalty, X, Y, Z)) :-
    preference(By, 1), preference(Rule, 2), margin_at(1, One), margin_at(2, Two),
    incumbent(Duty, off(Day), Cost, Penalty, X, Y, Z), challenger(Person, Duty, off(Day), Cost, Less, A, B, _C),
    X + One < A, B + Two < Y, Less <= Penalty.
gives_way(Rule, By, Person, Duty, (off(Day), Cost, Penalty, X, Y, Z)) :-
    preference(By, 1), preference(Rule, 3), margin_at(1, One), margin_at(3, Three),
    incumbent(Duty, off(Day), Cost, Penalty, X, Y, Z), challenger(Person, Duty, off(Day), Cost, Less, A, _B, C),
    X + One < A, C + Three < Z, Less <= Penalty.
gives_way(Rule, By, Person, Duty, (off(Day), Cost, Penalty, X, Y, Z)) :-
    preference(By, 2), preference(Rule, 3), margin_at(1, One), margin_at(2, Two), margin_at(3, Three),
    incumbent(Duty, off(Day), Cost, Penalty, X, Y, Z), challenger(Person, Duty, off(Day), Cost, Less, A, B, C),
    Y + Two < B, C + Three < Z, |A - X| <= One, Less <= Penalty.

passed_over(Rule, Day, Person) :- outranks(Rule, Person, Duty, _Side), duty(Duty, Day).
overruled(Rule, By, Day, Person) :- gives_way(Rule, By, Person, Duty, _Side), duty(Duty, Day).

% Ahead of them all: nobody has a duty that someone who is off could do with less overtime.
outranks(overtime, Person, Duty, (off(Day), Higher, Penalty, X, Y, Z)) :-
    incumbent(Duty, off(Day), Higher, Penalty, X, Y, Z), Higher > 0,
    challenger(Person, Duty, off(Day), Cost, Less, _A, _B, _C), Cost < Higher, Less <= Penalty.
