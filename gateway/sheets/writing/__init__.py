"""Records, rosters, payroll and calendars as files."""
