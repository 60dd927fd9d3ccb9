"""Who is asking."""

from dataclasses import dataclass

from shared.language import marked

VIEWER, PLANNER, ADMIN = ROLES = (marked("viewer"), marked("planner"), marked("admin"))


@dataclass(frozen=True)
class Caller:
    """`terminal` is None for a token of the whole installation, and `token` for the command line."""

    office: str
    role: str
    terminal: str | None = None
    token: int | None = None
    name: str | None = None

    def has_role(self, role: str) -> bool:
        return ROLES.index(self.role) >= ROLES.index(role)

    def reaches(self, terminal: str | None) -> bool:
        """Whether this caller may see what belongs to a terminal or, for None, to the installation."""
        return self.terminal is None or self.terminal == terminal


OPERATOR = Caller(office="command line", role=ADMIN)
