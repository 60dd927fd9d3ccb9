% weekly_hours: from Monday to Sunday a person works at most their regular hours plus the overtime allowed.

period(weekly_hours, minutes, Monday, Monday + 6) :- week(Monday).

cap(weekly_hours, Person, Regular + Overtime) :-
    regular_minutes(Person, Regular), policy(max_weekly_overtime_minutes, Overtime).

reach(6).
