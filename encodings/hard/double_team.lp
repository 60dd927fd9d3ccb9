% double_team: everyone on a double's half with fewer seats (the second, on a tie) is also on the other half.

grows(First, Second) :- continues(Second, First), seats(First, Few), seats(Second, Many), Few < Many.
smaller_half(First, Second) :- grows(First, Second).
smaller_half(Second, First) :- continues(Second, First), not grows(First, Second).

flaw(double_team, Duty, Smaller) :-
    smaller_half(Smaller, Larger), duty_shift(Duty, Smaller), not duty_shift(Duty, Larger).
