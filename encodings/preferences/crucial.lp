% crucial: work goes to whoever holds fewer crucial skills, so that the rare ones stay free.

crucial_skills(Person, Count) :- person(Person), Count = #count { Skill : holds(Person, Skill), crucial(Skill) }.

outranks(crucial, Person, Duty, (off(Day), Cost, Last, Other, Many)) :-
    policy(fair_gap_minutes, Gap), incumbent(Duty, off(Day), Cost, Last, Other, Many), Many > 0,
    challenger(Person, Duty, off(Day), Cost, Last, Minutes, Few), Few < Many, |Minutes - Other| <= Gap.

gives_way(crucial, turnover, Person, Duty, (off(Day), Cost, Last, Other, Many)) :-
    heavy_duty(Duty), incumbent(Duty, off(Day), Cost, Last, Other, Many), Many > 0,
    challenger(Person, Duty, off(Day), Cost, Later, _Minutes, Few), Few < Many, Last < Later.

gives_way(crucial, fairness, Person, Duty, (off(Day), Cost, Last, Less, Many)) :-
    policy(fair_gap_minutes, Gap), incumbent(Duty, off(Day), Cost, Last, Less, Many), Many > 0,
    challenger(Person, Duty, off(Day), Cost, Last, Minutes, Few), Few < Many, Less + Gap < Minutes.
