% night_rest: a longer rest follows a night shift. A break too short for any shift stands under rest alone.
% Where the policy limits the nights running, the rest is due only after the last of them.

nights_running(Earlier, Later) :-
    policy(max_consecutive_nights, _), break(Earlier, Later, _), night(Earlier), night(Later),
    span(Earlier, Day, _, _), span(Later, Day + 1, _, _).

clash(night_rest, Earlier, Later, Needed) :-
    night(Earlier), break(Earlier, Later, Minutes), policy(night_rest_minutes, Needed), Minutes < Needed,
    not clash(rest, Earlier, Later, _), not nights_running(Earlier, Later).

reach(Needed / 1440 + 6) :- policy(night_rest_minutes, Needed).
