"""Balanced points for scipy.stats.qmc."""

from __future__ import annotations

from typing import TYPE_CHECKING, NoReturn

import numpy as np

from . import _checks, _engine
from ._effort import Effort

try:
    from scipy.stats.qmc import QMCEngine
except ImportError as error:
    raise ImportError("stardisc.qmc needs SciPy: run 'pip install scipy'") from error

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = ["Balanced"]


class Balanced(QMCEngine):  # type: ignore[misc]
    """Hands out balanced points. Each `random(n)` fits its points to all earlier ones, and `reset` repeats them.

    The points are not randomised, whatever the seed, so they give no error estimate. Ask for as many
    at a time as you can, and at most 10,000 in all.
    """

    def __init__(self, d: int, *, seed: int = 1, steps: int | None = None, threads: int | None = None) -> None:
        super().__init__(d=_checks.whole("d", d, 1, 64))
        Effort(None, steps, seed, threads)
        self._limits = (steps, seed, threads)
        self._points: NDArray[np.float64] = np.empty((0, self.d))

    @property
    def _init_quad(self) -> NoReturn:
        """SciPy's `qmc_quad` asks for this, to make replicates from other seeds."""
        raise TypeError(
            "qmc_quad needs independent replicates, and balanced points from other seeds share their bias: "
            "use scipy.stats.qmc.Sobol there, or split one design with stardisc.plan(..., parts=8)"
        )

    def _random(self, n: int = 1, *, workers: int = 1) -> NDArray[np.float64]:
        end = self.num_generated + _checks.whole("n", n)
        if end > len(self._points):
            with Effort(None, *self._limits) as effort:
                self._points = _engine.append(self._points, end - len(self._points), effort)[1].reshape(-1, self.d)
        return self._points[self.num_generated : end].copy()
