"""Parts as folds and as an error bar, beside their peers. Prints Markdown.

Usage: parts.py PROGRAM [folds | intervals]...

`twinning` is compared if it is installed. Every function has a known mean.
"""

import importlib.util
import sys
import warnings
from collections.abc import Callable, Iterable

import numpy as np
from integrands import Array
from plans import Judge, geometric_mean, heading, row, stardisc, unit
from scipy import special, stats
from scipy.stats import qmc
from sklearn import datasets

FUNCTIONS, SEEDS, SOBOL_SEEDS = 150, 2, 8
#: The dimension, the runs and their parts.
SIZES = [(3, 64, 4), (2, 100, 5), (6, 128, 8), (8, 240, 6), (4, 500, 10), (10, 1000, 8)]
#: From points, weights that add up to 1 and shifts: each point's value less the exact mean.
Family = Callable[[Array, Array, Array], Array]


def oscillatory(x: Array, c: Array, w: Array) -> Array:
    return np.cos(6.3 * w[0] + x @ (4.5 * c)) - np.cos(6.3 * w[0] + 2.25) * np.prod(np.sinc(4.5 * c / (2 * np.pi)))


def gaussian(x: Array, c: Array, w: Array) -> Array:
    exact = np.prod(np.sqrt(np.pi) / (14 * c) * (special.erf(7 * c * w) + special.erf(7 * c * (1 - w))))
    return np.exp(-((x - w) ** 2) @ (7 * c) ** 2) / exact - 1


def kinked(x: Array, c: Array, w: Array) -> Array:
    exact = np.prod((2 - np.exp(-5 * c * w) - np.exp(-5 * c * (1 - w))) / (5 * c))
    return np.exp(-abs(x - w) @ (5 * c)) / exact - 1


def normal(x: Array, c: Array) -> Array:
    return special.ndtri(x) @ c / np.linalg.norm(c)


def option(x: Array, c: Array, w: Array) -> Array:
    """A call on a lognormal price, which is unbounded."""
    sigma, strike = 0.2 + 0.5 * w[0], 0.8 + 0.4 * w[1]
    above = -np.log(strike) / sigma
    exact = np.exp(sigma**2 / 2) * special.ndtr(above + sigma) - strike * special.ndtr(above)
    return np.maximum(np.exp(sigma * normal(x, c)) - strike, 0) - exact


def jump(x: Array, c: Array, w: Array) -> Array:
    return (normal(x, c) < 2 * w[0] - 1) - special.ndtr(2 * w[0] - 1)


def cut_off(x: Array, c: Array, w: Array) -> Array:
    """Genz's discontinuous family."""
    ends = np.concatenate([0.3 + 0.6 * w[:2], np.ones(len(c) - 2)])
    return np.exp(x @ (2 * c)) * (x <= ends).all(axis=1) / np.prod(np.expm1(2 * c * ends) / (2 * c)) - 1


def nearly_one(family: Family) -> Family:
    def leaning(x: Array, c: Array, w: Array) -> Array:
        weights = np.where(c == c.max(), 1, 0.02 * c)
        return family(x, weights / weights.sum(), w)

    return leaning


FAMILIES: dict[str, Family] = {
    "oscillatory": oscillatory,
    "Gaussian": gaussian,
    "kinked": kinked,
    "an option's price": option,
    "a jump": jump,
    "a cut-off exponential": cut_off,
    "Gaussian, nearly of one variable": nearly_one(gaussian),
    "an option, nearly of one variable": nearly_one(option),
    "a jump, nearly of one variable": nearly_one(jump),
}


def figures(family: Family, sets: Iterable[Array], parts: int, has_floor: bool) -> Array:
    """The error of the mean, the interval's half width, and how often that and Student's alone cover."""
    rng, t, found = np.random.default_rng(0), stats.t.ppf(0.975, parts - 1), []
    for x in sets:
        for c, w in rng.random((FUNCTIONS, 2, x.shape[1])):
            values = family(x, c / c.sum(), w)
            student = t * values.reshape(parts, -1).mean(axis=1).std(ddof=1) / np.sqrt(parts)
            found.append(
                [abs(values.mean()), max(student, has_floor * np.diff(np.sort(values)).max() / len(x)), student]
            )
    error, half, student = np.transpose(found)
    return np.array([np.sqrt(np.mean(error**2)), half.mean(), np.mean(error <= half), np.mean(error <= student)])


def intervals() -> None:
    found = np.zeros((len(SIZES), len(FAMILIES), 5))
    for size, (d, n, parts) in enumerate(SIZES):
        plans = [stardisc("design", "-n", n, "--parts", parts, "--seed", seed, *unit(d))[0] for seed in range(SEEDS)]
        ours = [np.array(plan["points"]) for plan in plans]
        replicates = [qmc.Sobol(d, rng=seed).random(n // parts) for seed in range(SOBOL_SEEDS * parts)]
        theirs = np.reshape(replicates, (SOBOL_SEEDS, n, d))
        for at, family in enumerate(FAMILIES.values()):
            own, sobol = figures(family, ours, parts, True), figures(family, theirs, parts, False)
            found[size, at] = [*own[:2] / sobol[:2], *own[2:], sobol[2]]

    def summary(name: str, cells: Array) -> None:
        row(name, *map(geometric_mean, cells.T[:2]), *(f"{share:.1%}" for share in cells.mean(axis=0)[2:]))

    heading("over Sobol' replicates", "error", "width", "covers", "Student's alone", "theirs covers")
    for at, name in enumerate(FAMILIES):
        summary(name, found[:, at])
    for (d, n, parts), cells in zip(SIZES, found, strict=True):
        summary(f"d = {d}, {n} runs, {parts} parts", cells)
    summary("all", found.reshape(-1, 5))


def folds() -> None:
    heading("over random parts", "rows, columns, parts", "error", "seconds", "twinning's error")
    rng = np.random.default_rng(0)
    for name, table, parts in [
        ("diabetes", datasets.load_diabetes().data[:, :6], 5),
        ("breast cancer", datasets.load_breast_cancer().data[:, :8], 10),
        ("wine", datasets.load_wine().data[:, :5], 4),
        ("iris", datasets.load_iris().data, 5),
        ("made-up rows", rng.gamma(2, size=(100_000, 10)).cumsum(axis=1).round(4), 5),
    ]:
        judge, rival = Judge(table), ""
        dealt = [rng.permutation(len(table)) % parts for _ in range(8 if len(table) < 1000 else 1)]
        random = judge(table[own == part] for own in dealt for part in range(parts))[0]
        split, seconds = stardisc("select", "-", "--goal", "represent", "--parts", parts, table=table)
        rows = np.array(split["rows"], float)
        if importlib.util.find_spec("twinning"):
            from twinning import multiplet

            theirs = multiplet(np.ascontiguousarray(table), parts)
            rival = f"{judge(table[theirs == part] for part in range(parts))[0] / random:.2f}"
        ours = judge(rows[rows[:, -1] == part + 1, :-1] for part in range(parts))[0] / random
        row(name, f"{len(table)}, {table.shape[1]}, {parts}", ours, seconds, rival)


if __name__ == "__main__":
    # SciPy warns of sizes that are no power of two, which are wanted here.
    warnings.simplefilter("ignore", UserWarning)
    for suite in (folds, intervals):
        if suite.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            suite()
