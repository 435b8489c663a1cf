"""Plans in regions, from tables, for models and in rounds, beside their peers. Prints Markdown.

Usage: plans.py PROGRAM [regions | tables | models | rounds]...

Every plan is the command line's at its default effort. `mergen-doe` and `twinning` are compared if
they are installed. Regions are sampled here, by SciPy and apart from the engine.
"""

import contextlib
import importlib.util
import io
import json
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import kriging
import numpy as np
from integrands import Array
from numpy.typing import NDArray
from scipy import stats
from scipy.spatial import KDTree
from scipy.stats import qmc
from sklearn import datasets

PROGRAM = sys.argv[1]
#: Peers that are random are the mean of so many seeds, and ours of the first few.
SEEDS, OWN_SEEDS = 16, 3
#: Kriging's error varies widely from one design to the next.
MODEL_SEEDS = 8
FUNCTIONS = 100
REFERENCE = 1 << 17


def stardisc(*arguments: object, table: Array | None = None) -> tuple[Any, float]:
    """The JSON, and the seconds of the whole process."""
    lines = [] if table is None else [[f"x{axis + 1}" for axis in range(table.shape[1])], *table.tolist()]
    text, start = "".join(",".join(map(str, line)) + "\n" for line in lines), time.perf_counter()
    done = subprocess.run([PROGRAM, *map(str, arguments), "--json"], input=text, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return json.loads(done.stdout), time.perf_counter() - start


def row(*cells: object) -> None:
    print("|", " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def heading(*titles: str) -> None:
    print()
    row(*titles)
    print("|" + "---|" * len(titles))


def geometric_mean(values: Iterable[float]) -> float:
    return float(np.exp(np.mean(np.log(list(values)))))


class Judge:
    """The error of means on Genz's oscillatory, Gaussian and kinked families, and the distance to the nearest run."""

    def __init__(self, target: Array) -> None:
        self.low, self.width = target.min(axis=0), np.ptp(target, axis=0)
        self.target = (target - self.low) / self.width
        rng = np.random.default_rng(0)
        weights, self.shifts = rng.random((2, FUNCTIONS, target.shape[1]))
        self.weights = weights / weights.sum(axis=1, keepdims=True)
        self.means = self.means_over(self.target)

    def means_over(self, x: Array) -> Array:
        def means(c: Array, w: Array) -> list[float]:
            oscillatory = np.cos(2 * np.pi * w[0] + x @ (4.5 * c))
            return [
                f.mean() for f in (oscillatory, np.exp(-((x - w) ** 2) @ (7 * c) ** 2), np.exp(-abs(x - w) @ (5 * c)))
            ]

        return np.array([means(c, w) for c, w in zip(self.weights, self.shifts, strict=True)])

    def __call__(self, sets: Iterable[Array]) -> Array:
        def figures(runs: Array) -> list[float]:
            x = (runs - self.low) / self.width
            errors = np.sqrt(np.mean((self.means_over(x) - self.means) ** 2, axis=0))
            return [geometric_mean(errors), np.sqrt(np.mean(KDTree(x).query(self.target[:8192])[0] ** 2))]

        return np.array([figures(runs) for runs in sets]).mean(axis=0, dtype=np.float64).reshape(2)


class Region(NamedTuple):
    name: str
    d: int
    n: int
    flags: list[str]
    #: Which runs are allowed, and the map from even points to runs.
    allows: Callable[[Array], NDArray[np.bool_]] | None = None
    spread: Callable[[Array], Array] | None = None

    #: Filtering would keep so few points that they are no better than random ones, which stand in.
    is_thin: bool = False

    def baseline(self, seed: int) -> Array:
        if self.is_thin and self.spread:
            return self.spread(np.random.default_rng(seed).random((self.n, self.d)))
        return self.sobol(self.n, seed)

    def sobol(self, n: int, seed: int) -> Array:
        engine, runs = qmc.Sobol(self.d, rng=seed), np.empty((0, self.d))
        while len(runs) < n:
            x = self.spread(engine.random(1 << 14)) if self.spread else engine.random(1 << 14)
            runs = np.vstack([runs, x[self.allows(x)] if self.allows else x])
        return runs[:n]


def unit(d: int, *rules: str) -> list[str]:
    return ["--factor", *(f"x{axis + 1}=0..1" for axis in range(d)), *(f"--where={rule}" for rule in rules)]


def total(d: int) -> str:
    return "+".join(f"x{axis + 1}" for axis in range(d))


def simplex(u: Array) -> Array:
    """By stick breaking, which ignores the last axis."""
    cuts = 1 - (1 - u[:, :-1]) ** (1 / np.arange(u.shape[1] - 1, 0, -1))
    left = np.cumprod(np.column_stack([np.ones(len(u)), 1 - cuts]), axis=1)
    return np.column_stack([left[:, :-1] * cuts, left[:, -1]])


def correlated(u: Array) -> Array:
    pearson = np.eye(4)
    pearson[[0, 1, 2, 3], [1, 0, 3, 2]] = 2 * np.sin(np.pi / 6 * np.array([0.6, 0.6, -0.4, -0.4]))
    return np.array(stats.norm.ppf(u) @ np.linalg.cholesky(pearson).T)


def skewed(u: Array) -> Array:
    laws = stats.lognorm(0.5), stats.beta(2, 5), stats.triang(0.2)
    return np.column_stack([law.ppf(axis) for law, axis in zip(laws, u.T, strict=True)])


RING = "(x1-0.5)^2+(x2-0.5)^2"
REGIONS = [
    Region("x + y ≤ 1", 2, 20, unit(2, "x1+x2<=1"), lambda x: x.sum(1) <= 1),
    Region(
        "a ring",
        2,
        30,
        unit(2, f"{RING}<=0.25", f"{RING}>=0.0576"),
        lambda x: abs(np.hypot(*(x.T - 0.5)) - 0.37) <= 0.13,
    ),
    Region(
        "two linear rules",
        5,
        50,
        unit(5, "x1+x2+x3<=1.2", "x4>=x5"),
        lambda x: (x[:, :3].sum(1) <= 1.2) & (x[:, 3] >= x[:, 4]),
    ),
    Region("Σx ≤ 3", 8, 80, unit(8, f"{total(8)}<=3"), lambda x: x.sum(1) <= 3),
    Region(
        "if x₁ > ½ then x₂x₃ ≤ 0.2",
        6,
        100,
        unit(6, "if x1>0.5 then x2*x3<=0.2"),
        lambda x: (x[:, 0] <= 0.5) | (x[:, 1] * x[:, 2] <= 0.2),
    ),
    Region(
        "a mixture with bounds",
        4,
        30,
        ["--factor", "a=0.1..0.6", "b=0..0.5", "--mixture", "a,b,c,d"],
        lambda x: (abs(x[:, 0] - 0.35) <= 0.25) & (x[:, 1] <= 0.5),
        simplex,
    ),
    Region("12 shares, Σx ≤ 1 (over random)", 13, 100, unit(12, f"{total(12)}<=1"), None, simplex, True),
    Region(
        "correlated normals",
        4,
        50,
        ["--factor", *(f"{name}=normal(0,1)" for name in "abcd"), "--correlate", "a,b=0.6", "--correlate", "c,d=-0.4"],
        None,
        correlated,
    ),
    Region(
        "three skewed laws",
        3,
        40,
        ["--factor", "a=lognormal(0,0.5)", "b=beta(2,5)", "c=triangular(0,0.2,1)"],
        None,
        skewed,
    ),
]


def mergen(region: Region) -> Array | None:
    """Its default search, where it can state the region."""
    allows, names = region.allows, [f"x{axis}" for axis in range(region.d)]
    if region.spread or allows is None or region.d > 5 or not importlib.util.find_spec("mergen"):
        return None
    with contextlib.redirect_stdout(io.StringIO()):
        import mergen

        space = mergen.ParameterSpace(dict.fromkeys(names, ("continuous", 0.0, 1.0)), 100 if region.d < 3 else 12)
        space.add_constraint(lambda run: bool(allows(np.array([[run[name] for name in names]]))[0]))
        result = mergen.Sampler(space).set_design(n_samples=region.n, n_validation=0).run(verbose=False)
    return np.array(result.samples[names], float)


def regions() -> None:
    heading("over filtered Sobol' points", "d, n", "error", "distance", "seconds", "mergen's error", "its distance")
    errors = []
    for region in REGIONS:
        plans = [stardisc("design", "-n", region.n, "--seed", seed, *region.flags) for seed in range(OWN_SEEDS)]
        ours = [np.array(plan["rows"], float) for plan, _ in plans]
        # A slack share is no factor.
        d = ours[0].shape[1]
        judge, theirs = Judge(region.sobol(REFERENCE, SEEDS)[:, :d]), mergen(region)
        sobol = judge(region.baseline(seed)[:, :d] for seed in range(SEEDS))
        errors.append(judge(ours) / sobol)
        rival = ["", ""] if theirs is None else (judge([theirs]) / sobol).tolist()
        row(region.name, f"{d}, {region.n}", *errors[-1], max(seconds for _, seconds in plans), *rival)
    row("geometric mean", "", *map(geometric_mean, np.transpose(errors)), "", "", "")


def tables() -> None:
    heading("over random rows", "d, k", "error", "distance", "seconds", "twinning's error", "its distance")
    rng = np.random.default_rng(0)
    for name, table, ratio in [
        ("diabetes", datasets.load_diabetes().data[:, :6], 13),
        ("breast cancer", datasets.load_breast_cancer().data[:, :8], 14),
        ("wine", datasets.load_wine().data[:, :5], 10),
        ("iris", datasets.load_iris().data, 10),
        ("100,000 made-up rows", rng.gamma(2, size=(100_000, 10)).cumsum(axis=1).round(4), 1000),
    ]:
        k, judge, rival = -(-len(table) // ratio), Judge(table), ["", ""]
        random = judge(table[rng.choice(len(table), k, replace=False)] for _ in range(4 * SEEDS))
        choices = [
            stardisc("select", "-", "-k", k, "--goal", "represent", "--seed", seed, table=table)
            for seed in range(OWN_SEEDS)
        ]
        if importlib.util.find_spec("twinning"):
            from twinning import twin

            rival = (
                judge(table[twin(np.ascontiguousarray(table), ratio, u1=first)] for first in range(8)) / random
            ).tolist()
        ours = judge(table[choice["indices"]] for choice, _ in choices) / random
        row(name, f"{table.shape[1]}, {k}", *ours, max(seconds for _, seconds in choices), *rival)


def turned(x: Array, seed: int) -> Array:
    """With its axes shuffled and mirrored. One design's error on one function is mostly luck."""
    rng = np.random.default_rng(seed)
    shuffled = x[:, rng.permutation(x.shape[1])]
    return np.where(rng.random(x.shape[1]) < 0.5, shuffled, 1 - shuffled)


def models() -> None:
    heading("kriging's error over Sobol' points", "functions", "model", "balanced", "seconds")
    errors = []
    for d, n, functions in [
        (2, 20, [kriging.branin, kriging.franke]),
        (3, 30, [kriging.dette_pepelyshev]),
        (4, 40, [kriging.park]),
        (6, 60, [kriging.friedman, kriging.otl_circuit]),
        (8, 80, [kriging.borehole]),
        (10, 100, [kriging.wing_weight]),
        (3, 50, [kriging.ishigami]),
        (7, 70, [kriging.piston]),
    ]:
        plans = [
            [stardisc("design", "-n", n, "--goal", goal, "--seed", seed, *unit(d)) for seed in range(MODEL_SEEDS)]
            for goal in ("model", "balanced")
        ]
        sets = [[turned(np.array(own[at % MODEL_SEEDS][0]["points"]), at) for at in range(48)] for own in plans]
        sets.append([qmc.Sobol(d, rng=seed).random(n) for seed in range(48)])
        model, balanced, sobol = (geometric_mean(kriging.error(x, f) for x in own for f in functions) for own in sets)
        errors.append([model / sobol, balanced / sobol])
        row(f"{d}, {n}", ", ".join(f.__name__ for f in functions), *errors[-1], max(seconds for _, seconds in plans[0]))
    row("geometric mean", "", *map(geometric_mean, np.transpose(errors)), "")


def rounds() -> None:
    heading("star discrepancy over Sobol' points", "in ones", "in twos")
    for d, first, n in [(2, 2, 16), (3, 10, 30), (4, 2, 24), (6, 2, 40)]:
        sobol = np.mean(
            [stardisc("measure", "-", table=qmc.Sobol(d, rng=seed).random(n))[0]["value"] for seed in range(SEEDS)]
        )
        values = np.zeros((OWN_SEEDS, 2))
        for seed, step in np.ndindex(OWN_SEEDS, 2):
            plan, _ = stardisc("design", "-n", first, "--seed", seed, *unit(d))
            while plan["n"] < n:
                plan, _ = stardisc(
                    "design", "-n", step + 1, "--seed", seed, "--extend", "-", *unit(d), table=np.array(plan["points"])
                )
            values[seed, step] = plan["upper"]
        row(f"d = {d}, from {first} to {n} runs", *values.mean(axis=0) / sobol)


if __name__ == "__main__":
    # SciPy warns of sizes that are no power of two, which are wanted here.
    warnings.simplefilter("ignore", UserWarning)
    for suite in (regions, tables, models, rounds):
        if suite.__name__ in sys.argv[2:] or len(sys.argv) == 2:
            suite()
