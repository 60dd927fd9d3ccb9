"""How large a document may be. Each limit is far above a real terminal's needs."""

DOCUMENT_BYTES = 32 * 1024 * 1024
NESTING = 16
# Parsed, an empty object takes twenty times its text, so these are counted first.
OBJECTS_AND_LISTS = 1_200_000
VALUES = 5_000_000
ID_LENGTH = 200
TEXT_LENGTH = 1_000
FIRST_YEAR, LAST_YEAR = 1971, 2199

EMPLOYEES = 10_000
SKILLS = 500
TAGS = 50
SHIFTS = 20_000
ABSENCES = 100_000
HISTORY = 500_000
ASSIGNMENTS = 200_000
WISHES = 100_000
HOLIDAYS = 5_000
CONTRACTS = 500
UNAVAILABLE = 50
POLICY_CHANGES = 500
RULES = 500
PARAMETERS = 20
PARAMETER_NUMBER = 1_000_000
WEIGHT = 100
PRIORITY = 1_000_000_000
SCENARIOS = 20
LEAVE_REQUESTS = 500
RUNS = 200
SHIFT_HOURS = 48
TIME_LIMIT_SECONDS = 3_600

# Products of counts decide the work and the memory, so they have limits of their own.
SEATS = ASSIGNMENTS
SEATS_A_DAY = 10_000
SHIFTS_A_DAY = 500
DAYS = 800
EMPLOYEE_DAYS = 500_000
# An option is a role on a shift, or a pair of roles on a double.
EMPLOYEE_OPTIONS_A_DAY = 30_000_000
EMPLOYEE_OPTIONS = 400_000_000
OPTIONS_A_DAY = 50_000

# A list is read no further after this many faulty entries.
FAULTS_SOUGHT = 50
