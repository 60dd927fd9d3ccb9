% crucial: work goes to whoever holds fewer crucial skills, so that the rare ones stay free.

crucial_skills(Person, Count) :- person(Person), Count = #count { Skill : holds(Person, Skill), crucial(Skill) }.

outranks(crucial, Person, Duty, (off(Day), Cost, Last, Other, Many)) :-
    policy(fair_gap_minutes, Gap), incumbent(Duty, off(Day), Cost, Last, Other, Many), Many > 0,
    challenger(Person, Duty, off(Day), Cost, Last, Minutes, Few), Few < Many, |Minutes - Other| <= Gap.

overruled(crucial, turnover, Day, Person) :-
    heavy_duty(Duty), incumbent(Duty, off(Day), Cost, Last, _, Many), Many > 0,
    challenger(Person, Duty, off(Day), Cost, Later, _, Few), Few < Many, Last < Later.

overruled(crucial, fairness, Day, Person) :-
    policy(fair_gap_minutes, Gap), incumbent(Duty, off(Day), Cost, Last, Less, Many), Many > 0,
    challenger(Person, Duty, off(Day), Cost, Last, Minutes, Few), Few < Many, Less + Gap < Minutes.
