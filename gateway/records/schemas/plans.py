"""The bodies that move a plan through its life."""

from marshmallow import Schema, validate

from gateway.fields import Reason, version_field
from shared import limits
from shared.schemas.fields import Count, Flag, Id, Moment, Rows, StrictSchema


def _shifts(item: type[Schema]) -> Rows:
    return Rows(item, limits.SHIFTS, required=True, validate=validate.Length(1))


class MemberSchema(StrictSchema):
    employee = Id(required=True)
    skill = Id(required=True)


class CoverSchema(MemberSchema):
    start = Moment(metadata={"description": "For someone who joins later than the shift's start."})


class TimedMemberSchema(MemberSchema):
    start = Moment()
    end = Moment()
    break_minutes = Count(0, 60 * limits.SHIFT_HOURS)


class ShiftVersionSchema(StrictSchema):
    id = Id(required=True)
    version = version_field()


class DraftTeamSchema(ShiftVersionSchema):
    team = Rows(MemberSchema, limits.SEATS_A_DAY, required=True, allow_none=True)


class ProposedTeamSchema(ShiftVersionSchema):
    team = Rows(CoverSchema, limits.SEATS_A_DAY, metadata={"description": "Without it: the draft."})


class WorkedTeamSchema(ShiftVersionSchema):
    team = Rows(TimedMemberSchema, limits.SEATS_A_DAY, required=True)


class DraftsSchema(StrictSchema):
    shifts = _shifts(DraftTeamSchema)


class FromJobSchema(StrictSchema):
    job = Id(required=True)
    keep_edited = Flag(metadata={"description": "Leave the drafts that were saved by hand."})


class ApproveSchema(StrictSchema):
    shifts = _shifts(ProposedTeamSchema)
    reason = Reason(allow_none=True)
    despite = Rows(Id(), limits.ASSIGNMENTS, metadata={"description": "The ids of violations, from the 409."})


class WithdrawSchema(StrictSchema):
    shifts = _shifts(ShiftVersionSchema)
    reason = Reason(allow_none=True)


class CorrectSchema(StrictSchema):
    shifts = _shifts(WorkedTeamSchema)
    reason = Reason(shortest=1, required=True)
    despite = Rows(Id(), limits.ASSIGNMENTS, metadata={"description": "For a shift that has not begun."})
