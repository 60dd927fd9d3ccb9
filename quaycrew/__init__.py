"""Build, check and simulate the teams for a port terminal's shifts, in this process or on a gateway.

Everything takes and returns documents: the dictionaries that `json.load` gives.
"""

from quaycrew.client import Client, GatewayError, JobError
from quaycrew.local import candidates, check, simulate, solve
from shared.documents import Document
from shared.errors import InputError

__all__ = [
    "Client",
    "Document",
    "GatewayError",
    "InputError",
    "JobError",
    "candidates",
    "check",
    "simulate",
    "solve",
]
