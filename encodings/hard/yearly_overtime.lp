% yearly_overtime: the plan adds no overtime that leaves a year above the policy's limit.
% A week counts for the year of its Thursday.

period(yearly_overtime, overtime, From, To) :- policy(max_yearly_overtime_minutes, _), year(_, From, To).

cap(yearly_overtime, Person, Most) :- person(Person), policy(max_yearly_overtime_minutes, Most).

opening(yearly_overtime, Person, From, Minutes) :- overtime_before(Person, Year, Minutes), year(Year, From, _).

remembers(overtime) :- policy(max_yearly_overtime_minutes, _).
