% Who could have had whose duty. The preferences compare the two sides of each such swap.
%
% A challenger has the duty Own and is able to take Duty; an incumbent has Duty and is able to take Own.
% Both come with the overtime that Duty costs them over Own, and with their standing: the last day in
% Duty's heavy roles, the minutes so far that week, the number of crucial skills.
% Incumbents of equal standing count once, so the program grows with standings, not with pairs of people.

pinned(Person, Day) :- pin(Person, Shift, _), shift_time(Shift, Day, _, _).

heavy_duty(Duty) :- seat(Duty, _, _, Skill), heavy(Skill).

% Any duty may go to someone who is off, and a heavy one also to someone on light work.
contested(Duty, off(Day)) :- duty(Duty, Day).
contested(Duty, Own) :- heavy_duty(Duty), duty(Duty, Day), duty(Own, Day), not heavy_duty(Own).
open_to(Own, Day, Duty, Skill) :- contested(Duty, Own), duty(Duty, Day), seat(Duty, 1, _, Skill).
open_to(Duty, Day, Own, Skill) :- contested(Duty, Own), duty(Own, Day), seat(Own, 1, _, Skill).
considered(Person, Other) :-
    own_duty(Person, Day, Own), not pinned(Person, Day), open_to(Own, Day, Other, Skill), holds(Person, Skill).
able(Person, off(Day)) :- person(Person), day(Day).

% These gather what belongs together. Joined all at once, it would take several times as long to ground.
kind(Duty, Day, Length, Roles) :- duty_minutes(Duty, Day, Length), heavy_roles(Duty, Roles).
works(Person, Day, Own, Length) :- takes(Person, Own), duty_minutes(Own, Day, Length), not pinned(Person, Day).
has(Person, Day, Own, Cost, Minutes, Crucial) :-
    works(Person, Day, Own, Length),
    overtime(Person, Day, Length, Cost), week_so_far(Person, Day, Minutes), crucial_skills(Person, Crucial).
has_with_turn(Person, Day, Duty, Cost, Last, Minutes, Crucial) :-
    has(Person, Day, Duty, Cost, Minutes, Crucial), heavy_roles(Duty, Roles), last_in(Person, Day, Roles, Last).

challenger(Person, Duty, Own, Cost - OwnCost, Last, Minutes, Crucial) :-
    has(Person, Day, Own, OwnCost, Minutes, Crucial), kind(Duty, Day, Length, Roles),
    contested(Duty, Own), able(Person, Duty),
    overtime(Person, Day, Length, Cost), last_in(Person, Day, Roles, Last).

chosen(Person, Duty, Own, Cost - OwnCost, Last, Minutes, Crucial) :-
    has_with_turn(Person, Day, Duty, Cost, Last, Minutes, Crucial), contested(Duty, Own), able(Person, Own),
    duty_minutes(Own, Day, OwnLength), overtime(Person, Day, OwnLength, OwnCost).
incumbent(Duty, Own, Cost, Last, Minutes, Crucial) :- chosen(_Person, Duty, Own, Cost, Last, Minutes, Crucial).

% A preference that puts the challenger first concludes outranks(Rule, Challenger, Duty, Side), where Side
% is the incumbent's, or gives_way(Rule, By, Challenger, Duty, Side) if an earlier one says otherwise.
passed_over(Rule, Day, Person) :- outranks(Rule, Person, Duty, _Side), duty(Duty, Day).
overruled(Rule, By, Day, Person) :- gives_way(Rule, By, Person, Duty, _Side), duty(Duty, Day).
