"""Following the ships: their calls, the delays and cancellations of their shifts, and pool labour."""

from flask import Flask
from flask_smorest import Api

from gateway.records.changes import BEFORE_COMMIT
from gateway.records.plans.approval import REFUSAL_DETAILS
from gateway.records.store.kinds import add_kind
from gateway.ships.integrity import keep_in_step
from gateway.ships.kinds import CALLS, GANG_TEMPLATES
from gateway.ships.swaps import other_sides

# On import, since the records' routes and batches are built from their kinds.
add_kind(GANG_TEMPLATES)
add_kind(CALLS)
BEFORE_COMMIT.append(keep_in_step)
REFUSAL_DETAILS.append(other_sides)


def register(app: Flask, api: Api) -> None:
    # Imported here, so that the records' schemas are built after the kinds above are known.
    from gateway.ships.routes import calls, pool, shifts

    for module in (shifts, calls, pool):
        api.register_blueprint(module.blueprint)
