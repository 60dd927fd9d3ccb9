% The preferences' findings on the duties given, and the standing of each person asked about.

rival(Rule, Day, Person, (Chosen, Duty)) :-
    outranks(Rule, Person, Duty, (Own, Cost, Penalty, X, Y, Z)), duty(Duty, Day),
    chosen(Chosen, Duty, Own, Cost, Penalty, X, Y, Z).

first_rival(Rule, Day, Person, First) :-
    passed_over(Rule, Day, Person), First = #min { Rival : rival(Rule, Day, Person, Rival) }.

#show passed_over(Rule, Day, Person, Chosen, Duty) : first_rival(Rule, Day, Person, (Chosen, Duty)).
#show stands(Person, Duty, Cost, Penalty, First, Second, Third) :
    asked(Person, Duty), post(Duty, Day, Kind, Roles), outlay(Person, Kind, Cost, Penalty),
    standing(Person, Day, Roles, First, Second, Third).
#show pays(Person, Duty, Rule, Reason, Weight * Points) :
    asked(Person, Duty), priced_as(Duty, Kind), charge(Rule, Person, Kind, Reason, Points), weight(Rule, Weight).
