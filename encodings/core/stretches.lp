% stretch(Rule, Rest, Most): work that no break of Rest minutes divides covers at most Most days, from its
% first to its last.

% Work further apart than this has a rest between.
widest_gap(Rule, (Overhang + Rest) / 1440) :- stretch(Rule, Rest, _), overhang(Overhang).
reach(Most - 1 + Days) :- stretch(Rule, _, Most), widest_gap(Rule, Days).

at_work(Person, Day, Start, End) :- stretch(_, _, _), history(Person, _Row, Span, _Skill), span(Span, Day, Start, End).
at_work(Person, Day, Start, End) :- stretch(_, _, _), planned(Person, _Row, Span, _Skill), span(Span, Day, Start, End).
unrested(Rule, Person, Day, Later) :-
    stretch(Rule, Rest, _), widest_gap(Rule, Days), at_work(Person, Day, _Start, End),
    Later = Day + 1 .. Day + Days, at_work(Person, Later, Start, _End), Start - End < Rest.

% Each looks one way alone, so neither counts a person's own duty on the day that is judged.
unrested_since(Rule, Person, Day, Day) :- stretch(Rule, _, _), works_on(Person, Day), not unrested(Rule, Person, _, Day).
unrested_since(Rule, Person, Later, First) :- unrested_since(Rule, Person, Day, First), unrested(Rule, Person, Day, Later).
unrested_until(Rule, Person, Day, Day) :- stretch(Rule, _, _), works_on(Person, Day), not unrested(Rule, Person, Day, _).
unrested_until(Rule, Person, Day, Last) :- unrested_until(Rule, Person, Later, Last), unrested(Rule, Person, Day, Later).

% A duty that starts before Rested goes on from a stretch that began on First.
leads_in(Rule, Person, Day, End + Rest, First) :-
    stretch(Rule, Rest, _), widest_gap(Rule, Days), day(Day), Earlier = Day - Days .. Day - 1,
    at_work(Person, Earlier, _Start, End), unrested_since(Rule, Person, Earlier, First).
% A duty that ends after Latest runs into one that lasts until Last.
leads_out(Rule, Person, Day, Start - Rest, Last) :-
    stretch(Rule, Rest, _), widest_gap(Rule, Days), day(Day), Later = Day + 1 .. Day + Days,
    at_work(Person, Later, Start, _End), unrested_until(Rule, Person, Later, Last).

risk(Rule, Person, Day, Rested, First, Latest, Last) :-
    leads_in(Rule, Person, Day, Rested, First), leads_out(Rule, Person, Day, Latest, Last),
    stretch(Rule, _, Most), Last - First >= Most.
risk(Rule, Person, Day, Rested, First, #inf, Day) :-
    leads_in(Rule, Person, Day, Rested, First), stretch(Rule, _, Most), Day - First >= Most.
risk(Rule, Person, Day, #sup, Day, Latest, Last) :-
    leads_out(Rule, Person, Day, Latest, Last), stretch(Rule, _, Most), Last - Day >= Most.

outline(Day, Opens, Closes, Start, End) :-
    duty_ends(_, Opens, Closes), shift_time(Opens, Day, Start, _), shift_time(Closes, _, _, End).
overlong(Rule, Person, Opens, Closes, First, Last) :-
    risk(Rule, Person, Day, Rested, First, Latest, Last), outline(Day, Opens, Closes, Start, End),
    Start < Rested, End > Latest.
whole_stretch(Rule, Person, Opens, Closes, limit(stretch, First, Last, Last - First + 1, Most)) :-
    overlong(Rule, Person, Opens, Closes, First, Last), stretch(Rule, _, Most),
    #false : overlong(Rule, Person, Opens, Closes, Earlier, Later), Later - Earlier > Last - First.

barred(Rule, Person, Duty, Opens, Detail) :-
    whole_stretch(Rule, Person, Opens, Closes, Detail), duty_ends(Duty, Opens, Closes), considered(Person, Duty).
