% On a day that needs repair, the standing of everyone who is off, so that the right one is called in.
% Overtime apart, a standing depends only on a duty's heavy roles, so one duty of each kind is enough.

#defined needs_repair/1.  % needs_repair(Day): it has open seats

needs_repair(Day) :- violation(_Rule, _Person, Shift, _Detail), shift_time(Shift, Day, _, _).

sample_duty(Day, First) :-
    needs_repair(Day), heavy_roles(_, Roles), First = #min { Duty : heavy_roles(Duty, Roles), duty(Duty, Day) }.

weighed(Person, Duty) :- sample_duty(Day, Duty), own_duty(Person, Day, off(Day)), duty(Duty, Day).
