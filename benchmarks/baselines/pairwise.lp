% The program of Ricca et al., "Team-building with Answer Set Programming in the Gioia-Tauro Seaport" (2011),
% rule for rule, in our names. One run staffs one shift or one double. Hours are given in minutes.
% The three places marked "Mended" depart from the printed text.

#program base.

over_limit(Person, Shift) :- shift(Shift, Length), week_so_far(Person, Worked), week_limit(Limit),
    Length + Worked > Limit.
over_limit(Person, Shift) :- shift(Shift, Length), day_so_far(Person, Worked), day_limit(Limit),
    Length + Worked > Limit.
over_limit(Person, Shift) :- shift(Shift, Length), overtime_so_far(Person, Worked), overtime_limit(Limit),
    Length + Worked > Limit.

eligible(Person, Shift, Skill) :- holds(Person, Skill), needs(Shift, Skill, _),
    not absent(Person, Shift), not over_limit(Person, Shift).

assign(Person, Shift, Skill) ; spare(Person, Shift, Skill) :- eligible(Person, Shift, Skill).
on_shift(Person, Shift) :- assign(Person, Shift, _).

:- needs(Shift, Skill, Count), #count { Person : assign(Person, Shift, Skill) } != Count.
:- assign(Person, Shift, Skill), assign(Person, Shift, Other), Skill != Other.

% Mended: as printed, the halves are accepted in one order only, so no double has an answer.
:- assign(Person, Shift, _), on_shift(Person, Other), Shift != Other,
    not double(Shift, Other), not double(Other, Shift).
:- double(Smaller, Larger), on_shift(Person, Smaller), not on_shift(Person, Larger).
% Mended: the printed limits on a double compare every count with the week's limit, and its heavy roles do
% not turn. The caller says who has the hours for both halves.
:- double(Smaller, Larger), on_shift(Person, Smaller), on_shift(Person, Larger), not can_stay(Person).
:- double(Smaller, Larger), heavy(Skill), assign(Person, Smaller, Skill), assign(Person, Larger, Skill).

by_turnover(First, Second, Shift, Skill) :- heavy(Skill),
    eligible(First, Shift, Skill), eligible(Second, Shift, Skill),
    last_day(First, Skill, Earlier), last_day(Second, Skill, Later), Earlier < Later.
by_fairness(First, Second, Shift, Skill) :- fair_gap(Gap),
    week_so_far(First, Less), week_so_far(Second, More),
    eligible(First, Shift, Skill), eligible(Second, Shift, Skill), Less + Gap < More.
by_crucial(First, Second, Shift, Skill) :- crucial_skills(First, Fewer), crucial_skills(Second, More),
    eligible(First, Shift, Skill), eligible(Second, Shift, Skill), Fewer < More.

:- by_turnover(First, Second, Shift, Skill), assign(Second, Shift, Skill), not assign(First, Shift, Skill).

#show assign/3.
#defined absent/2. #defined can_stay/1. #defined double/2. #defined heavy/1. #defined last_day/3.

#program strict.

:- by_fairness(First, Second, Shift, Skill), assign(Second, Shift, Skill), not assign(First, Shift, Skill).
:- by_crucial(First, Second, Shift, Skill), assign(Second, Shift, Skill), not assign(First, Shift, Skill).

#program prioritised.

% Mended: the earlier preference is tested with the pair reversed. As printed, this equals the strict program.
:- by_fairness(First, Second, Shift, Skill), assign(Second, Shift, Skill), not assign(First, Shift, Skill),
    not by_turnover(Second, First, Shift, Skill).
:- by_crucial(First, Second, Shift, Skill), assign(Second, Shift, Skill), not assign(First, Shift, Skill),
    not by_turnover(Second, First, Shift, Skill), not by_fairness(Second, First, Shift, Skill).
