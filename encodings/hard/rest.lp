% rest: the policy's least rest lies between the work of two days.

clash(rest, Earlier, Later, Needed) :-
    break(Earlier, Later, Minutes), policy(min_rest_minutes, Needed), Minutes < Needed.

% A double of two long shifts can end days after the day that it counts for.
reach(Needed / 1440 + 6) :- policy(min_rest_minutes, Needed).
