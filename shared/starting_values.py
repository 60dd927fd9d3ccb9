"""Policies to start a terminal from, with where their figures come from."""

from shared.documents import Document
from shared.language import marked, tr
from shared.schemas.problem import DEFAULT_POLICY

WARNING = marked(
    "These are starting values, and no legal advice. They were not checked against the full legal texts. "
    "Compare each figure with your own law and agreement."
)
SHARE_WEIGHTS = {"night_share": 1, "sunday_share": 1, "overtime_share": 1}

_EU_POLICY: Document = DEFAULT_POLICY | {
    "regular_weekly_hours": 40,
    "max_weekly_overtime_hours": 8,
    "min_rest_hours": 11,
    "weekly_rest_hours": 35,
    "working_days_a_week": 5,
    "credit_absences": True,
    "max_yearly_overtime_hours": None,
    "weights": SHARE_WEIGHTS,
}
_EU_SOURCES = [
    {
        "source": marked("Directive 2003/88/EC"),
        "says": marked(
            "11 h of daily rest, 35 h of weekly rest, and 48 h a week on average over four months. "
            "Here every single week is held to 48 h, which is stricter."
        ),
    },
    {
        "source": marked("EU Court of Justice, C-514/20"),
        "says": marked("Paid leave counts towards the threshold for overtime pay."),
    },
]
_OUR_OWN = {"source": marked("Quaycrew's own choice"), "says": marked("Every other figure.")}

STARTING_VALUES: dict[str, Document] = {
    "eu": {
        "id": "eu",
        "name": marked("European Union"),
        "country": None,
        "policy": _EU_POLICY,
        "sources": [
            *_EU_SOURCES,
            _OUR_OWN | {"says": marked("The regular week of 40 h, and every other figure.")},
        ],
    },
    "italy": {
        "id": "italy",
        "name": marked("Italy"),
        "country": "IT",
        "policy": _EU_POLICY
        | {"regular_weekly_hours": 36, "max_weekly_overtime_hours": 12, "max_yearly_overtime_hours": 250},
        "sources": [
            *_EU_SOURCES,
            {
                "source": "D.Lgs. 66/2003",
                "says": marked(
                    "The same rests, and 250 h of overtime a year where no agreement says otherwise. "
                    "It lets weekly rest be averaged over 14 days, which is not done here."
                ),
            },
            {
                "source": marked("Italy's port agreement of 2016-18, known at second hand and since renewed"),
                "says": marked(
                    "A week of 36 or 38 h, 300 or 250 h of overtime a year, and at most 26 Sundays a "
                    "year. For the Sundays, turn on the catalogue's rule."
                ),
            },
            _OUR_OWN,
        ],
    },
}


def described_starting_values() -> list[Document]:
    """In the language being spoken."""
    return [
        values
        | {
            "name": tr(values["name"]),
            "sources": [{key: tr(words) for key, words in row.items()} for row in values["sources"]],
        }
        for values in STARTING_VALUES.values()
    ]
