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
rivals(Duty, Own) :- contested(Duty, Own).
rivals(Own, Duty) :- contested(Duty, Own), duty(Own, _).
considered(Person, Other) :-
    own_duty(Person, Day, Own), not pinned(Person, Day),
    rivals(Other, Own), seat(Other, 1, _, Skill), holds(Person, Skill).
able(Person, off(Day)) :- person(Person), day(Day).

standing(Person, Day, Roles, Last, Minutes, Crucial) :-
    last_in(Person, Day, Roles, Last), week_so_far(Person, Day, Minutes), crucial_skills(Person, Crucial),
    not pinned(Person, Day).

challenger(Person, Duty, Own, Cost - OwnCost, Last, Minutes, Crucial) :-
    takes(Person, Own), contested(Duty, Own), able(Person, Duty),
    duty_minutes(Duty, Day, Length), overtime(Person, Day, Length, Cost),
    duty_minutes(Own, Day, OwnLength), overtime(Person, Day, OwnLength, OwnCost),
    heavy_roles(Duty, Roles), standing(Person, Day, Roles, Last, Minutes, Crucial).

chosen(Person, Duty, Own, Cost - OwnCost, Last, Minutes, Crucial) :-
    takes(Person, Duty), contested(Duty, Own), able(Person, Own),
    duty_minutes(Duty, Day, Length), overtime(Person, Day, Length, Cost),
    duty_minutes(Own, Day, OwnLength), overtime(Person, Day, OwnLength, OwnCost),
    heavy_roles(Duty, Roles), standing(Person, Day, Roles, Last, Minutes, Crucial).
incumbent(Duty, Own, Cost, Last, Minutes, Crucial) :- chosen(_, Duty, Own, Cost, Last, Minutes, Crucial).

% Each preference concludes outranks(Rule, Challenger, Duty, the incumbent's side of the swap).
passed_over(Rule, Day, Person) :- outranks(Rule, Person, Duty, _), duty(Duty, Day).
