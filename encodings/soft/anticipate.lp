%*
title = "Keeping hours and rest for the days ahead"
about = "Keep people's hours and rest ready for the days that have no shifts yet."
weight = 1
when = "forecast"
*%
% anticipate: spend the hours, and spoil the rest, that the days after the last shift will miss the least.
% shared/forecast/ works out the points from the weeks before. An hour of overtime to come is 64 of them.

% hours_spent(Person, Monday, Minutes, Points): what it costs to bring their week to so many minutes.
#defined hours_spent/4.
% rest_spoiled(Person, Start, End, Points): what it costs that these hours bar work on the first unknown day.
#defined rest_spoiled/4.

week_price(anticipate, Person, Monday, Minutes, Points) :- hours_spent(Person, Monday, Minutes, Points).

spoils(Person, Shift, Points) :- rest_spoiled(Person, Start, End, Points), shift_time(Shift, _, Start, End).
cost(anticipate, Person, Shift, Points) :- spoils(Person, Shift, Points), not continues(Shift, _).

% A double spoils one rest, not two.
cost(anticipate, Person, Second, Points - Already) :-
    spoils(Person, Second, Points), continues(Second, First),
    Already = #sum { Earlier : spoils(Person, First, Earlier) }.
