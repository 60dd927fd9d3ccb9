% What the rules are told. People, skills, shifts, spans and duties are numbers. Moments and lengths
% are minutes. Days count from a Monday, so Day\7 is 0 on Mondays and 6 on Sundays.

#defined policy/2.           % policy(Name, Value)
#defined holiday/1.          % holiday(Day)
#defined year/3.             % year(Year, FirstMonday, LastSunday): the weeks whose Thursdays are in it
#defined heavy/1.            % heavy(Skill)
#defined crucial/1.          % crucial(Skill)

#defined person/1.           % person(Person)
#defined holds/2.            % holds(Person, Skill)
#defined expires/3.          % expires(Person, Skill, Moment)
#defined no_nights/1.        % no_nights(Person)
#defined absence/3.          % absence(Person, Start, End)
#defined unavailable/3.      % unavailable(Person, Start, End): each time that a weekly one falls in view
#defined wish/6.             % wish(Person, off or work, Start, End, FirstDay, LastDay)

#defined first_day/2.        % first_day(Person, Day)
#defined last_day/2.         % last_day(Person, Day)
#defined regular_minutes/2.  % regular_minutes(Person, MinutesAWeek): on the first day in view
#defined contract/3.         % contract(Person, Day, MinutesAWeek): on a day in view when it is another
#defined due/3.              % due(Person, Monday, Minutes): work above this is overtime
#defined credited/3.         % credited(Person, Day, Minutes): for the earlier days of its week
#defined own_overtime_limit/2.  % own_overtime_limit(Person, MinutesAWeek)
#defined overtime_before/3.  % overtime_before(Person, Year, Minutes): what the history does not show

% A span is a stretch of time, with the day that it counts for. Shifts at the same hours share one.
#defined span/4.             % span(Span, Day, Start, End)
#defined night_minutes/2.    % night_minutes(Span, MinutesBetween22And06)
#defined unpaid/2.           % unpaid(Span, MinutesOfBreak)
#defined overhang/1.         % overhang(Minutes): no span ends later than this after its day begins

% The shifts of the days in view. Each of those days is judged on its own, given all other work.
#defined shift/2.            % shift(Shift, Span)
#defined needs/3.            % needs(Shift, Skill, Seats)
#defined continues/2.        % continues(SecondHalf, FirstHalf)
#defined pin/3.              % pin(Person, Shift, Skill), or pin(Person, Shift, any)
#defined exclude/2.          % exclude(Person, Shift)

% All work within reach, before and after. Row tells a person's equal entries apart.
#defined history/4.          % history(Person, Row, Span, Skill), or none for the skill
#defined planned/4.          % planned(Person, Row, Span, Skill)

% Work beyond reach, for the rules that remember it. uses/survey.lp says what to tell.
#defined recalled/3.         % recalled(Rule, Person, Day): they work a span that the rule marks
#defined granted/3.          % granted(Rule, Person, Key): they work a span that they want
#defined overtime_in/3.      % overtime_in(Person, Monday, Minutes): in a week that is not in view
#defined head_start/4.       % head_start(Rule, Person, Day, Amount): what they are taken to have borne
#defined share_scale/2.      % share_scale(Person, Tenths): what a burden counts for them, unless 10

% The policy's choice of rules. A rule of the catalogue may be used many times, and each use is a Rule.
#defined uses/2.             % uses(keep_apart, Rule)
#defined parameter/3.        % parameter(Rule, Name, Value)
#defined weight/2.           % weight(Rule, Weight): the rule is soft

% A duty is one person's whole work for a day: one seat, a seat on each half of a double, or whatever
% a hand-made plan gives someone. The duty off(Day) has no seat.
#defined seat/4.             % seat(Duty, Position, Shift, Skill)
#defined given/2.            % given(Person, Duty): as the plan stands
#defined free/2.             % free(Person, Day): the search picks this person's duty
#defined asked/2.            % asked(Person, Duty): tell whether, or why not, the person could take it

% The shapes of a preference, which standings.lp explains. Some may have no preference.
#defined turns/2.  #defined load/3.  #defined load_bonus/4.  #defined load_scale/5.  #defined trait/3.  #defined margin/2.

% Names, for a terminal's and a site's own rules.
#defined employee_id/2.      % employee_id(Person, "007")
#defined tagged/2.           % tagged(Person, "trainee")
#defined skill_id/2.         % skill_id(Skill, "foreman")
#defined shift_id/2.         % shift_id(Shift, "0503-1")
#defined vessel/2.           % vessel(Shift, "Aurora")
