% fairness: work goes to whoever has worked less so far that week, by more than the fair gap.
% Part-timers' minutes are scaled to the policy's week.

week_so_far(Person, Day, Total * FullWeek / Regular) :-
    day(Day), regular_minutes(Person, Regular), policy(regular_weekly_minutes, FullWeek),
    Total = #sum { Minutes, Row : Earlier = Day - Day\7 .. Day - 1, work(Person, Row, Earlier, Minutes, _Skill) }.

outranks(fairness, Person, Duty, (off(Day), Cost, Last, More, Crucial)) :-
    policy(fair_gap_minutes, Gap), incumbent(Duty, off(Day), Cost, Last, More, Crucial), More > Gap,
    challenger(Person, Duty, off(Day), Cost, Last, Minutes, _Crucial), Minutes + Gap < More.

gives_way(fairness, turnover, Person, Duty, (off(Day), Cost, Last, More, Many)) :-
    policy(fair_gap_minutes, Gap), heavy_duty(Duty),
    incumbent(Duty, off(Day), Cost, Last, More, Many), More > Gap,
    challenger(Person, Duty, off(Day), Cost, Later, Minutes, _Few), Last < Later, Minutes + Gap < More.
