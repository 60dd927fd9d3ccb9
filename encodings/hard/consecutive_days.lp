% consecutive_days: no run of working days is longer than the policy's. So any stretch that is one day
% longer than that has a day off.

period(consecutive_days, days, From, From + Most) :-
    policy(max_consecutive_days, Most), day(Day), From = Day - Most .. Day.

cap(consecutive_days, Person, Most) :- person(Person), policy(max_consecutive_days, Most).

reach(Most) :- policy(max_consecutive_days, Most).
