"""What the headings of a template explain, by kind of sheet and English heading."""

from shared.language import marked

WHO = marked("The id in the staff sheet. If it is empty, the name must be that of one person.")
WHEN = marked("A date and a time, such as 2027-05-03 06:00.")
STAMP_HINT = marked(
    "Leave it. With it, an import takes only the cells that you change, and keeps what others changed."
)
SKILL_HINTS = {
    "staff": marked("x if the person holds this skill, or its last day."),
    "shifts": marked("How many people."),
}
HINTS = {
    "staff": {
        "Employee id": marked("Any text, such as 007. It never changes."),
        "Weekly hours": marked("Regular hours, such as 22.5. Empty for the terminal's usual week."),
        "No nights": marked("yes for someone who works no night shifts."),
        "Tags": marked("Words for the site's own rules, parted by semicolons."),
        "Last day": marked("Only for someone who leaves."),
        "First day": marked("Only for someone who has yet to start, or started lately."),
        "Contracts": marked("Weekly hours from each date on: at first: 36; 2027-03-01: 24"),
        "Max weekly overtime": marked("Hours. Empty for the terminal's limit."),
        "Unavailable": marked("Every week: fri 14:00-22:00; sun"),
        "Overtime before": marked("A year's overtime that the records do not show: 2027: 180"),
        "Skills": marked("Parted by semicolons, such as: driver; lasher"),
        "Phone": marked("A mobile number, best with its country's code: +39 333 0000000"),
        "Language": marked("Of the person's own page and notices, such as Italian or it."),
    },
    "skills": {
        "Heavy": marked("yes for a role that people take in turns."),
        "Crucial": marked("yes for a skill whose holders are to be kept free where possible."),
    },
    "shifts": {
        "Shift id": marked("Optional. Without it, a shift is known by its vessel and times."),
        "Start": WHEN,
        "End": marked(
            "A date and a time, such as 2027-05-03 06:00. A time alone will do; one before the start "
            "is on the next day."
        ),
        "Needs": marked("Such as: driver: 2; lasher: 1"),
        "Include": marked("People who must be on the shift, each with a role or without: 007: lasher; 012"),
        "Exclude": marked("People who must not be, parted by semicolons."),
        "Continues": marked("For the second half of a double: the id of the first."),
        "Minimum": marked(
            "The fewest with which the ship can work, such as driver: 4. It is 1 for other roles."
        ),
        "Priority": marked("A shortage falls on lower numbers first. Empty is 0."),
        "Break minutes": marked("Unpaid."),
        "Pool": marked(
            "Seats that the port's pool could fill, such as lasher: 2. Empty for the terminal's usual."
        ),
        "Call": marked("The id in the calls sheet."),
        "Status": marked("A row marked cancelled is left out."),
    },
    "absences": {
        "Employee id": WHO,
        "Start": marked("The first day, such as 2027-05-10, or a date and a time."),
        "End": marked("The last day, or a date and a time."),
        "Kind": marked(
            "Such as vacation, sick, injury, parental or training. Payroll adds up the hours of each."
        ),
        "Paid": marked("no for unpaid leave."),
    },
    "wishes": {
        "Employee id": WHO,
        "Start": marked("A date, or a date and a time."),
        "Want": marked("off or work."),
    },
    "holidays": {"Date": marked("Only an admin can add holidays.")},
    "calls": {
        "Call id": marked("Optional. Without it, a call is known by its vessel and its days."),
        "Arrival": WHEN,
        "Departure": WHEN,
        "Discharge": marked("Vehicles by kind, such as car: 300; truck: 20"),
        "Template": marked("The gang template that proposes its shifts."),
    },
    "history": {
        "Employee id": WHO,
        "Skill": marked("The role, if it is known. It decides whose turn it is in heavy roles."),
        "Start": WHEN,
        "End": WHEN,
        "Counts for": marked(
            "Only for the second half of a double that started after midnight: the first half's day."
        ),
    },
}
