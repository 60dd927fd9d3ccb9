% daily_hours: a day's work is at most the policy's daily hours.

period(daily_hours, minutes, Day, Day) :- day(Day).

cap(daily_hours, Person, Most) :- person(Person), policy(max_daily_minutes, Most).
