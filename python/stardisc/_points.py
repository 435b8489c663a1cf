"""The calls on points in the unit cube."""

from __future__ import annotations

import json
import warnings
from typing import TYPE_CHECKING

from . import _checks, _engine
from ._effort import Effort
from ._results import Guarantee, Report, Result

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def measure(
    x: ArrayLike, *, prove: float | None = None, time: float | None = None, seed: int = 1, threads: int | None = None
) -> Result:
    """The star discrepancy of the rows of `x`: exact, or an interval after `time` seconds (a minute by default).

    With `prove`, all the work goes to whether it is at most that level, and only `time` limits it.
    """
    level = None if prove is None else _checks.real("prove", prove)
    with Effort(time, None, seed, threads) as effort:
        return Result(*_engine.measure(_checks.points(x), level, effort))


def select(
    x: ArrayLike,
    k: int,
    goal: str = "star",
    *,
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> Result:
    """`k` of the rows of `x`, for the goal "star", "balanced", "model" or "represent".

    Without `time`, the same arguments give the same rows on any machine.
    """
    with Effort(time, steps, seed, threads) as effort:
        found, advice = _engine.select(_checks.points(x), _checks.whole("k", k), _checks.text("goal", goal), effort)
    if advice:
        warnings.warn(advice, stacklevel=2)
    return Result(*found)


def design(
    d: int,
    n: int,
    goal: str = "balanced",
    *,
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> Result:
    """`n` points in dimension `d`, for the goal "balanced", "model" or "star".

    Without `time`, the same arguments give the same points on any machine.
    """
    with Effort(time, steps, seed, threads) as effort:
        return Result(*_engine.design(_checks.whole("d", d), _checks.whole("n", n), _checks.text("goal", goal), effort))


def report(x: ArrayLike, *, time: float | None = None, seed: int = 1, threads: int | None = None) -> Report:
    """The weaknesses of the rows of `x`, and their figures beside those of Sobol' and random points.

    A report is always whole and always the same, so a `time` or a `seed` only gives a warning.
    """
    if time is not None or seed != 1:
        warnings.warn("a report takes no time limit and no seed: it is always whole and the same", stacklevel=2)
    with Effort(time, None, seed, threads) as effort:
        return Report(_engine.report(_checks.points(x), effort))


def guarantee(d: int, n: int | None = None, level: float = 0.25) -> Guarantee:
    """A proven bound on the chance that a drawn coupon set misses `level`, for `d` up to 1,000.

    Without `n`, it is for the fewest points that it finds with a chance under 1/2. The proof is
    computer-assisted and not refereed.
    """
    count = None if n is None else _checks.whole("n", n)
    return Guarantee(**json.loads(_engine.guarantee(_checks.whole("d", d), count, _checks.real("level", level))))
