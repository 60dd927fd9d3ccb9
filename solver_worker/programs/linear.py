"""Linear and integer programs, on HiGHS. One thread and no clock, so that answers repeat."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from shared.asp.tables import Ints

Floats = NDArray[np.float64]
TOLERANCE = 1e-5
DUAL_SIMPLEX, PRIMAL_SIMPLEX = 1, 4
MOST_ITERATIONS = 30_000


class Program:
    """Variables from 0 to an upper bound, and rows whose sum is at most, or equal to, a limit."""

    def __init__(self, should_stop: Callable[[], bool] = lambda: False) -> None:
        # Imported late: most single days need no linear program.
        import highspy

        self.highs, self._highspy = highspy.Highs(), highspy
        self.should_stop = should_stop
        # An empty plan is always feasible, and from there the primal simplex is some ten times faster.
        self.set(output_flag=False, threads=1, presolve="off", simplex_strategy=PRIMAL_SIMPLEX)
        self.set(simplex_iteration_limit=MOST_ITERATIONS, mip_rel_gap=0.0)
        self.upper = np.zeros(0)
        self._costs: Floats | None = None

    def set(self, **options: bool | float | str) -> None:
        for name, value in options.items():
            self.highs.setOptionValue(name, value)

    def add_variables(self, upper: ArrayLike) -> Ints:
        bounds = np.asarray(upper, dtype=float)
        self.highs.addVars(len(bounds), np.zeros(len(bounds)), bounds)
        self.upper = np.concatenate([self.upper, bounds])
        return np.arange(len(self.upper) - len(bounds), len(self.upper))

    def add_rows(
        self, limits: ArrayLike, rows: Ints, variables: Ints, factors: ArrayLike = 1.0, equal: bool = False
    ) -> None:
        """Entry i puts `factors[i]` times `variables[i]` into row `rows[i]`."""
        upper = np.asarray(limits, dtype=float)
        order = np.argsort(rows, kind="stable")
        starts = np.searchsorted(rows[order], np.arange(len(upper)))
        values = np.broadcast_to(np.asarray(factors, dtype=float), rows.shape)[order]
        lower = upper if equal else np.full(len(upper), -np.inf)
        self.highs.addRows(
            len(upper),
            lower,
            upper,
            len(rows),
            starts.astype(np.int32),
            variables[order].astype(np.int32),
            values,
        )

    def hold(self, costs: Floats, limit: float) -> None:
        """Keep an objective at or below a value from now on."""
        variables = np.flatnonzero(costs)
        self.add_rows([limit], np.zeros_like(variables), variables, costs[variables])

    def bound(self, variables: Ints, lower: ArrayLike, upper: ArrayLike) -> None:
        low, high = (
            np.broadcast_to(np.asarray(b, dtype=float), variables.shape).copy() for b in (lower, upper)
        )
        self.highs.changeColsBounds(len(variables), variables.astype(np.int32), low, high)

    def make_whole(self, variables: Ints, nodes: int) -> None:
        whole = np.full(len(variables), self._highspy.HighsVarType.kInteger.value, dtype=np.uint8)
        self.highs.changeColsIntegrality(len(variables), variables.astype(np.int32), whole)
        self.set(mip_max_nodes=nodes, presolve="on", simplex_strategy=DUAL_SIMPLEX)
        should_stop = self.should_stop
        self.highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(should_stop()))

    def minimise(self, costs: Floats, start: Floats | None = None) -> tuple[Floats | None, bool]:
        """The best values found, if any, and whether they are proven the best."""
        if self.should_stop():
            return None, False
        if costs is not self._costs:
            self.highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
            self._costs = costs
        if start is not None:
            self.highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        self.highs.run()
        if self.highs.getInfo().primal_solution_status != self._highspy.kSolutionStatusFeasible:
            return None, False
        proven = self.highs.getModelStatus() == self._highspy.HighsModelStatus.kOptimal
        return np.array(self.highs.getSolution().col_value), proven

    def dive(self, costs: Floats, variables: Ints) -> Floats | None:
        """Good values with these variables whole: round the nearest up, solve again, and repeat."""
        values, _ = self.minimise(costs)
        self.set(simplex_strategy=DUAL_SIMPLEX)
        while values is not None:
            whole = np.floor(values[variables] + TOLERANCE)
            split = values[variables] - whole
            if split.max(initial=0) < 10 * TOLERANCE:
                break
            whole[split.argmax()] += 1
            self.bound(variables, whole, self.upper[variables])
            values, _ = self.minimise(costs)
        return values
