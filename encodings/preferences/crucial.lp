% crucial: work goes to whoever holds fewer crucial skills, so that the rare ones stay free.

preference(crucial, 3).

trait(crucial, Person, Count) :- person(Person), Count = #count { Skill : holds(Person, Skill), crucial(Skill) }.
