% What the soft rules would charge a person for a duty, given all their other work.

% A soft rule tells apart the shifts of a duty, and some its roles.
by_role(Duty) :- barred(Rule, _Person, Duty, _Shift, role(_Skill)), soft(Rule).
by_role(Duty) :- flaw(Rule, Duty, _), soft(Rule).
priced_as(Duty, own(Duty)) :- by_role(Duty).
priced_as(Duty, tour(First, Last, Length)) :-
    soft(_), duty_ends(Duty, First, Last), duty_minutes(Duty, _, Length), not by_role(Duty).
kind_shift(Kind, Shift) :- soft(_), priced_as(Duty, Kind), duty_shift(Duty, Shift).

% charge(Rule, Person, Kind, Reason, Points). A cap on minutes costs by the minute.
charge(Rule, Person, Kind, (Shift, Detail), Points) :-
    soft(Rule), barred(Rule, Person, Duty, Shift, Detail), priced_as(Duty, Kind), points(Points), not in_minutes(Detail).
in_minutes(limit(Unit, From, To, Total, Most)) :-
    soft(Rule), too_long(Rule, _, _, _, limit(Unit, From, To, Total, Most)), Unit != days.
charge(Rule, Person, Kind, (From, To, Most), Over) :-
    soft(Rule), too_long(Rule, Person, Day, Length, limit(minutes, From, To, Total, Most)), kind(Kind, Day, Length),
    Over = #min { Either : Either = (Length; Total - Most) }.
charge(Rule, Person, Kind, (From, To, Most), Over) :-
    soft(Rule), too_long(Rule, Person, Day, Length, limit(overtime, From, To, Total, Most)), kind(Kind, Day, Length),
    due_left(Person, Day, Left), Over = #min { Either : Either = (Length - Left; Total - Most) }.

charge(Rule, Person, Kind, wanted(Key), -Points) :-
    would_grant(Rule, Person, Key, _, Shift), kind_shift(Kind, Shift), points(Points).
charge(Rule, Person, Kind, cost(Shift, Points), Points) :- cost(Rule, Person, Shift, Points), kind_shift(Kind, Shift).

priced_week(Rule, Person, Monday) :- week_price(Rule, Person, Monday, _Minutes, _Points).
price_with(Rule, Person, Day, Length, Points) :-
    priced_week(Rule, Person, Day - Day\7), other_minutes(Person, Day, Other), kind(_, Day, Length),
    (_, Points) = #max { (-1, 0); (Step, Price) : week_price(Rule, Person, Day - Day\7, Step, Price), Step <= Other + Length }.
charge(Rule, Person, Kind, week_price, With - Without) :-
    price_with(Rule, Person, Day, Length, With), price_with(Rule, Person, Day, 0, Without), With != Without,
    kind(Kind, Day, Length).

% A burden costs the rise in the square of the person's own, with their head start and scaled to their hours.
scale(Person, Tenths) :- share_scale(Person, Tenths).
scale(Person, 10) :- share(_, _, _), person(Person), not share_scale(Person, _).
shared_on(Rule, Day) :- share(Rule, marked, _), marked_shift(Rule, Day, _).
shared_on(Rule, Day) :- share(Rule, overtime, _), day(Day).
starts_with(Rule, Person, Day, Amount) :- head_start(Rule, Person, Day, Amount).
starts_with(Rule, Person, Day, 0) :- shared_on(Rule, Day), person(Person), not head_start(Rule, Person, Day, _).

next_burden(Rule, Person, Day, ((2 * Count + 1) * Tenths + 20 * Start) * Points / 20) :-
    share(Rule, marked, Days), starts_with(Rule, Person, Day, Start), scale(Person, Tenths), points(Points),
    Count = #count { Other : bears(Rule, Person, Other), Other != Day, |Other - Day| <= Days }.
marked_kind(Rule, Day, Kind) :- marked_duty(Rule, Day, Duty, _), priced_as(Duty, Kind).
charge(Rule, Person, Kind, share, Points) :- next_burden(Rule, Person, Day, Points), marked_kind(Rule, Day, Kind).

% Overtime is shared in hours begun, week by week.
hours_elsewhere(Rule, Person, Monday, Hours) :-
    share(Rule, overtime, Days), week(Monday), person(Person),
    Hours = #sum { (Minutes + 59) / 60, Other : week_overtime(Person, Other, Minutes), 0 < |Other - Monday| <= Days }.
hours_with(Person, Day, Length, Hours, (Length - Left + 59) / 60 - Hours) :-
    share(_, overtime, _), other_minutes(Person, Day, Other), due(Person, Day - Day\7, Due), Left = Due - Other,
    length(Day, Length), Length > Left,
    Hours = #max { Either : Either = (0; (59 - Left) / 60) }.
charge(Rule, Person, Kind, share, ((2 * (Elsewhere + Hours) + Added) * Tenths + 20 * Start) * Added) :-
    hours_with(Person, Day, Length, Hours, Added), hours_elsewhere(Rule, Person, Day - Day\7, Elsewhere),
    starts_with(Rule, Person, Day, Start), scale(Person, Tenths), kind(Kind, Day, Length).

charged(Person, Kind) :- charge(_Rule, Person, Kind, _Reason, _Points).
penalty(Person, Kind, Total) :-
    charged(Person, Kind),
    Total = #sum { Weight * Points, Rule, Reason : charge(Rule, Person, Kind, Reason, Points), weight(Rule, Weight) }.
