% Many edits of a plan, judged on one day by the hard rules: an answer set for each edit.
% Whoever some edit moves that day is free, and the work that some edit changes on other days is no fact.

#defined trial/1.            % trial(Trial)
#defined trial_duty/3.       % trial_duty(Trial, Person, Duty): in place of their own that day
#defined untried_duty/2.     % untried_duty(Person, Duty): as the plan stands
#defined trial_adds/5.       % trial_adds(Trial, Person, Row, Span, Skill): work on another day
#defined trial_drops/5.      % trial_drops(Trial, Person, Row, Span, Skill)
#defined trial_mends/3.      % trial_mends(Trial, Rule, Shift): what the edit is meant for
#defined untried_violation/3.  % untried_violation(Rule, Person, Shift): as the plan stands

% Generate.
{ on_trial(Trial) : trial(Trial) } = 1 :- trial(_).

% Define.
trial_moves(Person) :- on_trial(Trial), trial_duty(Trial, Person, _).
takes(Person, Duty) :- on_trial(Trial), trial_duty(Trial, Person, Duty).
takes(Person, Duty) :- untried_duty(Person, Duty), not trial_moves(Person).
asked(Person, Duty) :- trial_duty(_, Person, Duty), duty(Duty, _).
asked(Person, Duty) :- untried_duty(Person, Duty), duty(Duty, _).

trial_dropped(Person, Row) :- on_trial(Trial), trial_drops(Trial, Person, Row, _, _).
planned(Person, Row, Span, Skill) :- trial_drops(_, Person, Row, Span, Skill), not trial_dropped(Person, Row).
planned(Person, Row, Span, Skill) :- on_trial(Trial), trial_adds(Trial, Person, Row, Span, Skill).

trial_touches(Person) :- trial_moves(Person).
trial_touches(Person) :- trial_dropped(Person, _).
trial_touches(Person) :- on_trial(Trial), trial_adds(Trial, Person, _, _, _).
trial_watches(Rule, Shift) :- on_trial(Trial), trial_mends(Trial, Rule, Shift).

% Show. A bad plan has many violations that an edit leaves as they were, and those need no telling.
trial_tells(Rule, Person, Shift) :- violation(Rule, Person, Shift, _), not untried_violation(Rule, Person, Shift).
trial_tells(Rule, Person, Shift) :- untried_violation(Rule, Person, Shift), trial_touches(Person).
trial_tells(Rule, Person, Shift) :- untried_violation(Rule, Person, Shift), trial_watches(Rule, Shift).

#show on_trial/1.
#show violation(Rule, Person, Shift, Detail) :
    violation(Rule, Person, Shift, Detail), trial_tells(Rule, Person, Shift).
#show soft_violation(Rule, Person, Shift, Detail) :
    soft_violation(Rule, Person, Shift, Detail), trial_watches(Rule, Shift).
% The tables price every other soft rule.
#show team_penalty(Rule, Person, Shift, Weight * Points) :
    breaks(Rule, Person, Shift), on_shift(Person, Shift), weight(Rule, Weight), points(Points).
