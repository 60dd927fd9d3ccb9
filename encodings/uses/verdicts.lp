% The rules' verdicts on the duties given, and the hard rules' on those asked about.

#show violation/4.
#show soft_violation/4.
#show team_penalty(Rule, Person, Shift, Weight * Points) :
    weight(Rule, Weight), breaks(Rule, Person, Shift), on_shift(Person, Shift), points(Points).
#show barred(Rule, Person, Duty, Shift, Detail) :
    barred(Rule, Person, Duty, Shift, Detail), asked(Person, Duty), not soft(Rule).
