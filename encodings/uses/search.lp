% Pick the best duties for one day's free people, starting from a proposal.

#defined proposed/2.  % proposed(Person, Duty)
#defined previous/3.  % previous(Person, Shift, Skill): a plan already handed out
#defined floor/2.     % floor(Aim, Cost): counting has shown that no lower cost is possible

% Generate.
{ takes(Person, Duty) : able(Person, Duty), duty_minutes(Duty, Day, _) } = 1 :- free(Person, Day).

% Define what makes one plan better. A higher priority comes first.
priority(pins, 10).     priority(open_seats, 9).  priority(changes, 8).  priority(overtime, 7).
priority(turnover, 6).  priority(fairness, 5).    priority(crucial, 5).  priority(overruled, 3).
priority(heavy_repeats, 2).  priority(even_hours, 1).

duty_cost(open_seats, Person, Duty, -Seats) :-
    free(Person, Day), able(Person, Duty), duty(Duty, Day), Seats = #count { Shift : duty_shift(Duty, Shift) }.
duty_cost(changes, Person, Duty, -Kept) :-
    free(Person, Day), able(Person, Duty), duty(Duty, Day), previous(Person, _, _),
    Kept = #count { Shift : seat(Duty, _, Shift, Skill), previous(Person, Shift, Skill) }.
duty_cost(overtime, Person, Duty, Cost) :-
    free(Person, Day), able(Person, Duty), duty_minutes(Duty, Day, Length), overtime(Person, Day, Length, Cost).
duty_cost(heavy_repeats, Person, Duty, Repeats) :-
    free(Person, Day), able(Person, Duty), duty(Duty, Day), heavy_duty(Duty),
    Repeats = #count { Next : Next = (Day - 1; Day + 1), work(Person, _, Next, _, Skill), heavy(Skill) }.
% What the duty adds to the square of the week's minutes.
duty_cost(even_hours, Person, Duty, (2 * Other + Length) * Length / Regular) :-
    free(Person, Day), able(Person, Duty), duty_minutes(Duty, Day, Length),
    other_minutes(Person, Day, Other), regular_minutes(Person, Regular).

penalty(Aim, Person, Cost) :- duty_cost(Aim, Person, Duty, Cost), takes(Person, Duty), Cost != 0.
penalty(pins, (Person, Shift, Role), 1) :- violation(included, Person, Shift, Role).
% The day's least overtime leaves nobody passed over for it, so that preference needs no penalty.
% Fairness and crucial skills can form a cycle, and then crucial skills are the cheaper to give up.
penalty(turnover, Person, 1) :- passed_over(turnover, _, Person).
penalty(fairness, Person, 3) :- passed_over(fairness, _, Person).
penalty(crucial, Person, 2) :- passed_over(crucial, _, Person).
penalty(overruled, any, 1) :- overruled(_, _, _, _).

% Test.
:- violation(Rule, _, _, _), Rule != included.

% Proving a shortage is a pigeonhole problem, so an aim that counting has settled is held, not sought.
:- floor(Aim, Least), #sum { Cost, Whose : penalty(Aim, Whose, Cost) } > Least.

#minimize { Cost@Priority, Aim, Whose : penalty(Aim, Whose, Cost), priority(Aim, Priority), not floor(Aim, _) }.

#heuristic takes(Person, Duty) : proposed(Person, Duty). [1, true]
#heuristic takes(Person, off(Day)) : free(Person, Day), not proposed(Person, _). [1, true]

% Show.
#show.
#show takes(Person, Duty) : takes(Person, Duty), duty(Duty, Day), free(Person, Day).
