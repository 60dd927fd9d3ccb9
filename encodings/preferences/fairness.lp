% fairness: work goes to whoever has worked less so far that week, by more than the fair gap.
% Part-timers' minutes are scaled to the policy's week.

week_so_far(Person, Day, Total * FullWeek / Regular) :-
    day(Day), regular_minutes(Person, Regular), policy(regular_weekly_minutes, FullWeek),
    Total = #sum { Minutes, Row : Earlier = Day - Day\7 .. Day - 1, work(Person, Row, Earlier, Minutes, _) }.

outranks(fairness, Person, Duty, (off(Day), Cost, Last, More, Crucial)) :-
    policy(fair_gap_minutes, Gap), incumbent(Duty, off(Day), Cost, Last, More, Crucial), More > Gap,
    challenger(Person, Duty, off(Day), Cost, Last, Minutes, _), Minutes + Gap < More.

overruled(fairness, turnover, Day, Person) :-
    policy(fair_gap_minutes, Gap), heavy_duty(Duty),
    incumbent(Duty, off(Day), Cost, Last, More, _), More > Gap,
    challenger(Person, Duty, off(Day), Cost, Later, Minutes, _), Last < Later, Minutes + Gap < More.
