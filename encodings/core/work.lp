% What each person works, and on which duty.

work(Person, Row, Day, Minutes, Skill) :- history(Person, Row, Span, Skill), span_minutes(Span, Day, Minutes).
work(Person, Row, Day, Minutes, Skill) :- planned(Person, Row, Span, Skill), span_minutes(Span, Day, Minutes).
works_on(Person, Day) :- work(Person, _Row, Day, _Minutes, _Skill).

duty_minutes(off(Day), Day, 0) :- day(Day).
duty_minutes(Duty, Day, Minutes) :-
    duty(Duty, Day),
    Minutes = #sum { Each, Position : seat(Duty, Position, Shift, _), shift(Shift, Span), span_minutes(Span, _, Each) }.
length(Day, Minutes) :- duty_minutes(_, Day, Minutes), Minutes > 0.

% A person's own duty is planned work too, and any other duty that day would replace it.
has_duty(Person, Day) :- given(Person, Duty), duty(Duty, Day).
own_duty(Person, Day, Duty) :- given(Person, Duty), duty(Duty, Day).
own_duty(Person, Day, off(Day)) :- person(Person), day(Day), not has_duty(Person, Day), not free(Person, Day).
own_minutes(Person, Day, Minutes) :- own_duty(Person, Day, Duty), duty_minutes(Duty, Day, Minutes).
own_minutes(Person, Day, 0) :- free(Person, Day).

takes(Person, Duty) :- own_duty(Person, _, Duty).
assign(Person, Shift, Skill) :- takes(Person, Duty), seat(Duty, _, Shift, Skill).
on_shift(Person, Shift) :- assign(Person, Shift, _).
