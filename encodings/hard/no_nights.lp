% no_nights: a person so marked works no night shift.

bar(no_nights, Person, Shift) :- no_nights(Person), shift(Shift, Span), night(Span).
