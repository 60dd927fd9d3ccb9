% The rules as tables, for the counting that is done outside clingo: their shapes, whatever the plan.

#show.
#show bar(Person, Shift) : bar(Rule, Person, Shift), not soft(Rule).
#show against(Span, Other) : against(Rule, Span, Other, _Needed), not soft(Rule).
#show unfit(Person, Shift, Skill) : unfit(Rule, Person, Shift, Skill), not soft(Rule).
#show flaw(Duty) : flaw(Rule, Duty, _), not soft(Rule).
#show clash(Span, Other) :
    against(Rule, Span, Other, _), not soft(Rule), span(Span, Day, _, _), span(Other, OtherDay, _, _), Day < OtherDay.
#show clash(Other, Span) :
    against(Rule, Span, Other, _), not soft(Rule), span(Span, Day, _, _), span(Other, OtherDay, _, _),
    OtherDay < Day, not day(OtherDay).
#show period/4.
#show cap/3.
#show cap/4.
#show opening/4.
#show marks/2.
#show stretch/3.

% The soft rules. Those about periods and stretches are above, and are told apart by their weight.
#show weight/2.
#show points/1.
#show shift_charge(Rule, Person, Shift, none, Points) : soft(Rule), bar(Rule, Person, Shift), points(Points).
#show shift_charge(Rule, Person, Shift, Detail, Points) :
    soft(Rule), too_close(Rule, Person, Span, Detail), shift(Shift, Span), points(Points).
#show shift_charge(Rule, Person, Shift, cost, Points) : cost(Rule, Person, Shift, Points).
#show soft_unfit(Rule, Person, Shift, Skill) : soft(Rule), unfit(Rule, Person, Shift, Skill).
#show soft_flaw(Rule, Duty, Shift) : soft(Rule), flaw(Rule, Duty, Shift).
#show soft_clash(Rule, Span, Other, Needed) : soft(Rule), against(Rule, Span, Other, Needed).
#show week_price/5.
#show share/3.

% The preferences.
#show turns/2.
#show load/3.
#show load_bonus/4.
#show load_scale/5.
#show trait/3.
