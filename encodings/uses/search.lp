% Pick the best duties for one day's free people, starting from a proposal.

#defined proposed/2.  % proposed(Person, Duty)
#defined previous/3.  % previous(Person, Shift, Skill): a plan already handed out
#defined worth/5.     % worth(Aim, Shift, Skill, Nth, Amount): what a role loses while it lacks its Nth person
#defined floor/2.     % floor(Aim, Cost): counting has shown that no lower cost is possible

% Generate.
{ takes(Person, Duty) : able(Person, Duty), duty_minutes(Duty, Day, _) } = 1 :- free(Person, Day).

% Define what makes one plan better. A higher priority comes first.
priority(pins, 15).     priority(open_seats, 14).  priority(beyond_pool, 13).    priority(below_minimum, 12).
priority(changes, 11).  priority(urgency, 10).     priority(disproportion, 9).   priority(overtime, 8).
priority(penalty, 7).
priority(Rule, 7 - Rank) :- preference(Rule, Rank).
priority(overruled, 3).  priority(heavy_repeats, 2).  priority(even_hours, 1).

choice(Person, Day, Duty) :- free(Person, Day), able(Person, Duty), duty(Duty, Day).
duty_cost(open_seats, Person, Duty, -Seats) :- choice(Person, _, Duty), Seats = #count { Shift : duty_shift(Duty, Shift) }.
duty_cost(changes, Person, Duty, -Kept) :-
    choice(Person, _, Duty), previous(Person, _, _),
    Kept = #count { Shift : seat(Duty, _, Shift, Skill), previous(Person, Shift, Skill) }.
duty_cost(overtime, Person, Duty, Cost) :- choice(Person, _, Duty), priced_as(Duty, Kind), outlay(Person, Kind, Cost, _).
duty_cost(penalty, Person, Duty, Cost) :- choice(Person, _, Duty), priced_as(Duty, Kind), outlay(Person, Kind, _, Cost).
duty_cost(heavy_repeats, Person, Duty, Repeats) :-
    choice(Person, Day, Duty), seat(Duty, _, _, Own), heavy(Own),
    Repeats = #count { Next : Next = (Day - 1; Day + 1), work(Person, _, Next, _, Skill), heavy(Skill) }.
% What the duty adds to the square of the week's minutes. A week of no hours counts as one of an hour.
duty_cost(even_hours, Person, Duty, (2 * Other + Length) * Length / Divisor) :-
    choice(Person, Day, Duty), duty_minutes(Duty, Day, Length), other_minutes(Person, Day, Other),
    due(Person, Day - Day\7, Due), Divisor = #max { Either : Either = (60; Due) }.

loss(Aim, Person, Cost) :- duty_cost(Aim, Person, Duty, Cost), takes(Person, Duty), Cost != 0.
loss(pins, (Person, Shift, Role), 1) :- violation(included, Person, Shift, Role).
loss(Aim, (Shift, Skill, Nth), Amount) :-
    worth(Aim, Shift, Skill, Nth, Amount), #count { Person : assign(Person, Shift, Skill) } < Nth.
loss(penalty, (Rule, Person, Shift), Weight * Points) :-
    breaks(Rule, Person, Shift), on_shift(Person, Shift), weight(Rule, Weight), points(Points).
% The day's least overtime leaves nobody passed over for it, so that finding needs no loss.
loss(Rule, Person, 1) :- passed_over(Rule, _, Person), preference(Rule, _).
loss(overruled, any, 1) :- overruled(_, _, _, _).

% Test.
:- violation(Rule, _, _, _), Rule != included.

% Proving a shortage is a pigeonhole problem, so an aim that counting has settled is held, not sought.
:- floor(Aim, Least), #sum { Cost, Whose : loss(Aim, Whose, Cost) } > Least.

#minimize { Cost@Priority, Aim, Whose : loss(Aim, Whose, Cost), priority(Aim, Priority), not floor(Aim, _) }.

#heuristic takes(Person, Duty) : proposed(Person, Duty). [1, true]
#heuristic takes(Person, off(Day)) : free(Person, Day), not proposed(Person, _). [1, true]

% Show.
#show.
#show takes(Person, Duty) : takes(Person, Duty), duty(Duty, Day), free(Person, Day).
