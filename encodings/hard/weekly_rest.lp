% weekly_rest: work that no weekly rest divides covers, from its first day to its last, at most the
% policy's consecutive days. A day off is not enough if the break around it is shorter than that rest.

stretch(weekly_rest, Rest, Most) :- policy(weekly_rest_minutes, Rest), policy(max_consecutive_days, Most).
