% The preferences' findings on the duties given, and the standing of each person asked about.

#defined all_rivals/0.  % name everyone for whom a person was passed over, and not just one

rival(Rule, Day, Person, (Chosen, Duty)) :-
    outranks(Rule, Person, Duty, (Own, Cost, Last, Minutes, Crucial)), duty(Duty, Day),
    chosen(Chosen, Duty, Own, Cost, Last, Minutes, Crucial).
named(Rule, Day, Person, Rival) :- rival(Rule, Day, Person, Rival), all_rivals.
named(Rule, Day, Person, First) :-
    passed_over(Rule, Day, Person), not all_rivals, First = #min { Rival : rival(Rule, Day, Person, Rival) }.

% The standing is (overtime, last day in the duty's heavy roles, scaled minutes, crucial skills).
weighed(Person, Duty) :- named(_, _, Person, (_, Duty)).
weighed(Chosen, Duty) :- named(_, _, _, (Chosen, Duty)).
weighed(Person, Duty) :- asked(Person, Duty).

#show passed_over(Rule, Day, Person, Chosen, Duty) : named(Rule, Day, Person, (Chosen, Duty)).
#show overruled/4.
#show overruled_for(Rule, By, Day, Person, Chosen, Duty) :
    all_rivals, gives_way(Rule, By, Person, Duty, (Own, Cost, Last, Minutes, Crucial)), duty(Duty, Day),
    chosen(Chosen, Duty, Own, Cost, Last, Minutes, Crucial).
#show standing(Person, Duty, Cost, Last, Minutes, Crucial) :
    weighed(Person, Duty), duty_minutes(Duty, Day, Length), overtime(Person, Day, Length, Cost),
    heavy_roles(Duty, Roles), last_in(Person, Day, Roles, Last),
    week_so_far(Person, Day, Minutes), crucial_skills(Person, Crucial).
