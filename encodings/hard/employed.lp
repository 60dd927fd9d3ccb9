% employed: a shift's day lies between the person's first day and their last.

bar(employed, Person, Shift) :- first_day(Person, First), shift_time(Shift, Day, _, _), Day < First.
bar(employed, Person, Shift) :- last_day(Person, Last), shift_time(Shift, Day, _, _), Day > Last.
