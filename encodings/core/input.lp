% What the rules are told. People, skills, shifts, spans and duties are numbers. Moments and lengths
% are minutes. Days count from a Monday, so Day\7 is 0 on Mondays and 6 on Sundays.

#defined policy/2.           % policy(Name, Value)
#defined heavy/1.            % heavy(Skill)
#defined crucial/1.          % crucial(Skill)

#defined person/1.           % person(Person)
#defined holds/2.            % holds(Person, Skill)
#defined expires/3.          % expires(Person, Skill, Moment)
#defined no_nights/1.        % no_nights(Person)
#defined regular_minutes/2.  % regular_minutes(Person, MinutesAWeek)
#defined absence/3.          % absence(Person, Start, End)

% A span is a stretch of time, with the day that it counts for. Shifts at the same hours share one.
#defined span/4.             % span(Span, Day, Start, End)
#defined night_minutes/2.    % night_minutes(Span, MinutesBetween22And06)

% The shifts of the days in view. Each of those days is judged on its own, given all other work.
#defined shift/2.            % shift(Shift, Span)
#defined needs/3.            % needs(Shift, Skill, Seats)
#defined continues/2.        % continues(SecondHalf, FirstHalf)
#defined pin/3.              % pin(Person, Shift, Skill), or pin(Person, Shift, any)
#defined exclude/2.          % exclude(Person, Shift)

% All work within reach, before and after. Row tells a person's equal entries apart.
#defined history/4.          % history(Person, Row, Span, Skill), or none for the skill
#defined planned/4.          % planned(Person, Row, Span, Skill)

% A duty is one person's whole work for a day: one seat, a seat on each half of a double, or whatever
% a hand-made plan gives someone. The duty off(Day) has no seat.
#defined seat/4.             % seat(Duty, Position, Shift, Skill)
#defined given/2.            % given(Person, Duty): as the plan stands
#defined free/2.             % free(Person, Day): the search picks this person's duty
#defined asked/2.            % asked(Person, Duty): tell whether, or why not, the person could take it

% Names, for a site's own rules.
#defined employee_id/2.      % employee_id(Person, "007")
#defined tagged/2.           % tagged(Person, "trainee")
#defined skill_id/2.         % skill_id(Skill, "foreman")
#defined shift_id/2.         % shift_id(Shift, "0503-1")
#defined vessel/2.           % vessel(Shift, "Aurora")
