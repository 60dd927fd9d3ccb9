% The preferences' findings on the duties given, and the standing of each person asked about.

#defined all_rivals/0.  % name everyone for whom a person was passed over, and not just one

rival(Rule, Day, Person, (Chosen, Duty)) :-
    outranks(Rule, Person, Duty, (Own, Cost, Penalty, X, Y, Z)), duty(Duty, Day),
    chosen(Chosen, Duty, Own, Cost, Penalty, X, Y, Z).
named(Rule, Day, Person, Rival) :- rival(Rule, Day, Person, Rival), all_rivals.
named(Rule, Day, Person, First) :-
    passed_over(Rule, Day, Person), not all_rivals, First = #min { Rival : rival(Rule, Day, Person, Rival) }.

% Someone who is off could have the duty with no more overtime and a lower penalty.
cheapest(Duty, Cost, Least) :-
    soft(_), incumbent(Duty, off(Day), Cost, _, _, _, _),
    Least = #min { (Penalty, Person) : challenger(Person, Duty, off(Day), Lower, Penalty, _A, _B, _C), Lower <= Cost }.
spared(Day, Person, Chosen, Duty) :-
    cheapest(Duty, Cost, (Less, Person)), chosen(Chosen, Duty, off(Day), Cost, Penalty, _X, _Y, _Z), Less < Penalty.

weighed(Person, Duty) :- named(_, _, Person, (_, Duty)).
weighed(Chosen, Duty) :- named(_, _, _, (Chosen, Duty)).
weighed(Person, Duty) :- spared(_, Person, _, Duty).
weighed(Chosen, Duty) :- spared(_, _, Chosen, Duty).
weighed(Person, Duty) :- asked(Person, Duty).

#show passed_over(Rule, Day, Person, Chosen, Duty) : named(Rule, Day, Person, (Chosen, Duty)).
#show overruled/4.
#show overruled_for(Rule, By, Day, Person, Chosen, Duty) :
    all_rivals, gives_way(Rule, By, Person, Duty, (Own, Cost, Penalty, X, Y, Z)), duty(Duty, Day),
    chosen(Chosen, Duty, Own, Cost, Penalty, X, Y, Z).
#show spared/4.
#show stands(Person, Duty, Cost, Penalty, First, Second, Third) :
    weighed(Person, Duty), post(Duty, Day, Kind, Roles), outlay(Person, Kind, Cost, Penalty),
    standing(Person, Day, Roles, First, Second, Third).
#show pays(Person, Duty, Rule, Reason, Weight * Points) :
    weighed(Person, Duty), priced_as(Duty, Kind), charge(Rule, Person, Kind, Reason, Points), weight(Rule, Weight).
