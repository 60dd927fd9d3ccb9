% The hard rules' verdicts on the duties given, and on those asked about.

#show violation/4.
#show barred(Rule, Person, Duty, Shift, Detail) : barred(Rule, Person, Duty, Shift, Detail), asked(Person, Duty).
