% What soft rules cost, in points times their weight. Besides the shapes of judge.lp a soft rule may conclude
%
%   cost(Rule, Person, Shift, Points)                  a price on a shift, which breaks nothing
%   week_price(Rule, Person, Monday, Minutes, Points)  a price on a week of so many minutes, up to the next step
%   share(Rule, Unit, Days)                            a burden to share over so many days either way: marked
%     with exempt(Rule, Person)                        days, or overtime. The exempt are left out of the average.

#defined cost/4.
#defined week_price/5.
#defined share/3.
#defined exempt/2.

% A broken rule, a day over a cap, four hours over one, and one more burden than a colleague's cost the same.
points(240).

remembers(Rule, Days) :- share(Rule, _, Days).
remembers(overtime) :- share(_, overtime, _).
