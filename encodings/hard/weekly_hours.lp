% weekly_hours: from Monday to Sunday a person works at most their due week plus the overtime allowed.

period(weekly_hours, minutes, Monday, Monday + 6) :- week(Monday).

cap(weekly_hours, Person, Monday, Due + Overtime) :- due(Person, Monday, Due), own_overtime_limit(Person, Overtime).
cap(weekly_hours, Person, Monday, Due + Overtime) :-
    due(Person, Monday, Due), policy(max_weekly_overtime_minutes, Overtime), not own_overtime_limit(Person, _).

reach(6).
