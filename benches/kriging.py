"""How well kriging predicts common test functions from a design's runs.

The functions and their ranges are those of Surjanovic and Bingham's Virtual Library of Simulation
Experiments. Each takes points of the unit cube.
"""

from collections.abc import Callable

import numpy as np
from integrands import Array
from scipy.linalg import cho_factor, cho_solve
from scipy.optimize import minimize
from scipy.stats import qmc

Function = Callable[[Array], Array]

NUGGET = 1e-9
TEST_POINTS = 1024


def columns(x: Array, *ranges: tuple[float, float]) -> list[Array]:
    return [low + (high - low) * column for column, (low, high) in zip(x.T, ranges, strict=False)]


def branin(x: Array) -> Array:
    a, b = columns(x, (-5, 10), (0, 15))
    valley = b - 5.1 * a**2 / (4 * np.pi**2) + 5 * a / np.pi - 6
    return valley**2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(a) + 10


def franke(x: Array) -> Array:
    a, b = 9 * x.T
    return (
        0.75 * np.exp(-((a - 2) ** 2 + (b - 2) ** 2) / 4)
        + 0.75 * np.exp(-((a + 1) ** 2) / 49 - (b + 1) / 10)
        + 0.5 * np.exp(-((a - 7) ** 2 + (b - 3) ** 2) / 4)
        - 0.2 * np.exp(-((a - 4) ** 2) - (b - 7) ** 2)
    )


def dette_pepelyshev(x: Array) -> Array:
    a, b, c = x.T
    return 4 * (a - 2 + 8 * b - 8 * b**2) ** 2 + (3 - 4 * b) ** 2 + 16 * np.sqrt(c + 1) * (2 * c - 1) ** 2


def park(x: Array) -> Array:
    a, b, c, d = x.T
    return (np.sqrt(a**2 + (b + c**2) * d) - a) / 2 + (a + 3 * d) * np.exp(1 + np.sin(c))


def friedman(x: Array) -> Array:
    a, b, c, d, e = x.T[:5]
    return 10 * np.sin(np.pi * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e


def otl_circuit(x: Array) -> Array:
    b1, b2, f, c1, c2, gain = columns(x, (50, 150), (25, 70), (0.5, 3), (1.2, 2.5), (0.25, 1.2), (50, 300))
    base, load = 12 * b2 / (b1 + b2), gain * (c2 + 9)
    return ((base + 0.74) * load + 11.35 * f + 0.74 * f * load / c1) / (load + f)


def piston(x: Array) -> Array:
    mass, area, start, spring, pressure, ambient, gas = columns(
        x, (30, 60), (0.005, 0.02), (0.002, 0.01), (1000, 5000), (9e4, 11e4), (290, 296), (340, 360)
    )
    force, work = pressure * area + 19.62 * mass - spring * start / area, pressure * start * ambient / gas
    volume = area / (2 * spring) * (np.sqrt(force**2 + 4 * spring * work) - force)
    return 2 * np.pi * np.sqrt(mass / (spring + area**2 * work / volume**2))


def borehole(x: Array) -> Array:
    well, reach, upper, top, lower, bottom, length, conductivity = columns(
        x, (0.05, 0.15), (100, 5e4), (63070, 115600), (990, 1110), (63.1, 116), (700, 820), (1120, 1680), (9855, 12045)
    )
    log = np.log(reach / well)
    resistance = log * (1 + 2 * length * upper / (log * well**2 * conductivity) + upper / lower)
    return 2 * np.pi * upper * (top - bottom) / resistance


def wing_weight(x: Array) -> Array:
    area, fuel, aspect, sweep, pressure = columns(x, (150, 200), (220, 300), (6, 10), (-10, 10), (16, 45))
    taper, thickness, load, gross, paint = columns(
        x[:, 5:], (0.5, 1), (0.08, 0.18), (2.5, 6), (1700, 2500), (0.025, 0.08)
    )
    cos = np.cos(np.radians(sweep))
    shape = (aspect / cos**2) ** 0.6 * taper**0.04 * (100 * thickness / cos) ** -0.3
    return 0.036 * area**0.758 * fuel**0.0035 * pressure**0.006 * shape * (load * gross) ** 0.49 + area * paint


def ishigami(x: Array) -> Array:
    a, b, c = np.pi * (2 * x.T - 1)
    return np.sin(a) * (1 + 0.1 * c**4) + 7 * np.sin(b) ** 2


def log_likelihood(logs: Array, squares: Array, y: Array) -> tuple[float, Array]:
    """Minus twice the profile log-likelihood of these log inverse squared lengths, and its gradient."""
    r = np.sqrt(5 * squares @ np.exp(logs))
    factor = cho_factor(matern(r) + NUGGET * np.eye(len(y)))
    inverse = cho_solve(factor, np.eye(len(y)))
    rest = y - inverse.sum(axis=0) @ y / inverse.sum()
    weights = inverse @ rest
    variance = rest @ weights / len(y)
    slopes = (inverse - np.outer(weights, weights) / variance) * (-5 / 6 * (1 + r) * np.exp(-r))
    value = len(y) * np.log(variance) + 2 * np.log(np.diag(factor[0])).sum()
    return value, np.tensordot(slopes, squares) * np.exp(logs)


def matern(r: Array) -> Array:
    return (1 + r + r**2 / 3) * np.exp(-r)


def error(runs: Array, function: Function, tests: Array | None = None) -> float:
    """The root mean square error of ordinary kriging, with Matérn's kernel of smoothness 5/2 and each
    axis's length by maximum likelihood. It is taken over the test points, or else the cube."""
    d = runs.shape[1]
    tests = qmc.Sobol(d, rng=0).random(TEST_POINTS) if tests is None else tests
    y, squares = function(runs), (runs[:, None] - runs) ** 2
    # One start often ends on a poor local maximum, which would drown the differences between designs.
    fits = [
        minimize(log_likelihood, np.full(d, start), (squares, y), "SLSQP", jac=True, bounds=[(-7, 4)] * d)
        for start in (-3.0, 0.0)
    ]
    fit = min(fits, key=lambda it: it.fun)
    scales = 5 * np.exp(fit.x)
    factor = cho_factor(matern(np.sqrt(squares @ scales)) + NUGGET * np.eye(len(y)))
    spread = cho_solve(factor, np.ones(len(y)))
    mean = spread @ y / spread.sum()
    between = matern(np.sqrt((tests[:, None] - runs) ** 2 @ scales))
    return float(np.sqrt(np.mean((mean + between @ cho_solve(factor, y - mean) - function(tests)) ** 2)))
