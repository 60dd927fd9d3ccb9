"""What the headings of a template explain, by worksheet."""

WHO = "The id in the staff sheet. If it is empty, the name must be that of one person."
WHEN = "A date and a time, such as 2027-05-03 06:00."
STAMP_HINT = (
    "Leave it. With it, an import takes only the cells that you change, and keeps what others changed."
)
HINTS = {
    "Staff": {
        "Employee id": "Any text, such as 007. It never changes.",
        "Weekly hours": "Regular hours, such as 22.5. Empty for the terminal's usual week.",
        "No nights": "yes for someone who works no night shifts.",
        "Tags": "Words for the site's own rules, parted by semicolons.",
        "Last day": "Only for someone who leaves.",
        "First day": "Only for someone who has yet to start, or started lately.",
        "Contracts": "Weekly hours from each date on: at first: 36; 2027-03-01: 24",
        "Max weekly overtime": "Hours. Empty for the terminal's limit.",
        "Unavailable": "Every week: fri 14:00-22:00; sun",
        "Overtime before": "A year's overtime that the records do not show: 2027: 180",
        "Skills": "Parted by semicolons, such as: driver; lasher",
    },
    "Skills": {
        "Heavy": "yes for a role that people take in turns.",
        "Crucial": "yes for a skill whose holders are to be kept free where possible.",
    },
    "Shifts": {
        "Shift id": "Optional. Without it, a shift is known by its vessel and times.",
        "Start": WHEN,
        "End": f"{WHEN} A time alone will do; one before the start is on the next day.",
        "Needs": "Such as: driver: 2; lasher: 1",
        "Include": "People who must be on the shift, each with a role or without: 007: lasher; 012",
        "Exclude": "People who must not be, parted by semicolons.",
        "Continues": "For the second half of a double: the id of the first.",
        "Minimum": "The fewest with which the ship can work, such as driver: 4. It is 1 for other roles.",
        "Priority": "A shortage falls on lower numbers first. Empty is 0.",
        "Break minutes": "Unpaid.",
        "Pool": "Seats that the port's pool could fill, such as lasher: 2. Empty for the terminal's usual.",
        "Call": "The id in the calls sheet.",
        "Status": "A row marked cancelled is left out.",
    },
    "Absences": {
        "Employee id": WHO,
        "Start": "The first day, such as 2027-05-10, or a date and a time.",
        "End": "The last day, or a date and a time.",
        "Kind": "Such as vacation, sick, injury, parental or training. Payroll adds up the hours of each.",
        "Paid": "no for unpaid leave.",
    },
    "Wishes": {"Employee id": WHO, "Start": "A date, or a date and a time.", "Want": "off or work."},
    "Public holidays": {"Date": "Only an admin can add holidays."},
    "Calls": {
        "Call id": "Optional. Without it, a call is known by its vessel and its days.",
        "Arrival": WHEN,
        "Departure": WHEN,
        "Discharge": "Vehicles by kind, such as car: 300; truck: 20",
        "Template": "The gang template that proposes its shifts.",
    },
    "History": {
        "Employee id": WHO,
        "Skill": "The role, if it is known. It decides whose turn it is in heavy roles.",
        "Start": WHEN,
        "End": WHEN,
        "Counts for": "Only for the second half of a double that started after midnight: "
        "the first half's day.",
    },
}
