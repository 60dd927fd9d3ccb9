% night_rest: a longer rest follows a night shift. A break too short for any shift stands under rest alone.

clash(night_rest, Earlier, Later, Needed) :-
    night(Earlier), break(Earlier, Later, Minutes), policy(night_rest_minutes, Needed), Minutes < Needed,
    not clash(rest, Earlier, Later, _).

reach(Needed / 1440 + 6) :- policy(night_rest_minutes, Needed).
