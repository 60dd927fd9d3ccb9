% Whether some pins can all be kept, whatever else the plan holds; and if not, the fewest rules in the way.

#defined pin_option/2.  % pin_option(Person, Duty): keeps all that person's pins in question that day

% Generate. The free are there for a site's rule that asks for company, such as a foreman for a trainee.
pin_day(Person, Day) :- pin_option(Person, Duty), duty(Duty, Day).
{ given(Person, Duty) : pin_option(Person, Duty), duty(Duty, Day) } = 1 :- pin_day(Person, Day).
{ takes(Person, Duty) : able(Person, Duty), duty(Duty, Day) } <= 1 :- free(Person, Day).

% Define.
planned(Person, (Shift, Position), Span, Skill) :-
    given(Person, Duty), seat(Duty, Position, Shift, Skill), shift(Shift, Span).

% The problem's other pins are not in question.
pin_obstacle(Rule) :- violation(Rule, _, _, _), Rule != included.

#minimize { 1, Rule : pin_obstacle(Rule) }.

% Show.
#show pin_obstacle/1.
