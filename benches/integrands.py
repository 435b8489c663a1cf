"""Random test integrands with known integrals, after Genz, for comparing point sets.

They are drawn apart from those of `--report`, and have more families.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.special import erf

Array = NDArray[np.float64]
# From points (n, d), weights (d,) and shifts (d,), the error of the points' mean.
Family = Callable[[Array, Array, Array], float]

FUNCTIONS = 300


def oscillatory(x: Array, c: Array, w: Array) -> float:
    phase = 2 * np.pi * w[0]
    exact = np.cos(phase + c.sum() / 2) * np.prod(np.sinc(c / (2 * np.pi)))
    return np.cos(phase + x @ c).mean() - exact


def gaussian(x: Array, c: Array, w: Array) -> float:
    exact = np.prod(np.sqrt(np.pi) / (2 * c) * (erf(c * w) + erf(c * (1 - w))))
    return np.exp(-((x - w) ** 2) @ c**2).mean() / exact - 1


def peak(x: Array, c: Array, w: Array) -> float:
    exact = np.prod((np.arctan(c * w) + np.arctan(c * (1 - w))) / c)
    return np.prod(1 / (1 + (c * (x - w)) ** 2), axis=1).mean() / exact - 1


def continuous(x: Array, c: Array, w: Array) -> float:
    exact = np.prod((2 - np.exp(-c * w) - np.exp(-c * (1 - w))) / c)
    return np.exp(-np.abs(x - w) @ c).mean() / exact - 1


def bell(x: Array, c: Array, _: Array) -> float:
    """A Gaussian in the middle of the cube, which shows a set that shuns the middle or the corners."""
    return gaussian(x, c, np.full(len(c), 0.5))


def corner_peak(x: Array, c: Array, _: Array) -> float:
    """Largest at the origin, which shows a set that leans towards it or away."""
    return np.exp(-x @ c).mean() / np.prod(-np.expm1(-c) / c) - 1


def g_function(x: Array, c: Array, _: Array) -> float:
    """Sobol's product of kinks in the middle of each axis."""
    return np.prod(1 + np.minimum(c, 1) * (np.abs(4 * x - 2) - 1), axis=1).mean() - 1


# Each family, the sum of its weights, and how many of the variables a function uses.
FAMILIES: dict[str, tuple[Family, float, int | None]] = {
    "oscillatory": (oscillatory, 4.5, None),
    "Gaussian": (gaussian, 7, None),
    "peak": (peak, 7, None),
    "kinked": (continuous, 5, None),
    "corner peak": (corner_peak, 4, None),
    "bell": (bell, 7, None),
    "g-function": (g_function, 2, None),
    "oscillatory of 2": (oscillatory, 4.5, 2),
    "Gaussian of 2": (gaussian, 4, 2),
    "oscillatory of 3": (oscillatory, 4.5, 3),
    "kinked of 3": (continuous, 5, 3),
}


def errors(points: Array) -> Array:
    """The root mean square error on each family. Every set of a dimension meets the same functions."""
    d = points.shape[1]
    rng = np.random.default_rng(d)

    def error(family: Family, total: float, used: int | None) -> float:
        axes = rng.permutation(d)[:used]
        weights = rng.random(len(axes))
        return family(points[:, axes], weights * total / weights.sum(), rng.random(len(axes)))

    samples = [[error(*family) for _ in range(FUNCTIONS)] for family in FAMILIES.values()]
    return np.sqrt(np.mean(np.square(samples), axis=1))
