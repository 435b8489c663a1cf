"""Makes SciPy's and OpenTURNS' designs, and judges them and ours with SciPy and NumPy.

Reads a JSON object with our `points` and the `peers` to make at that size. Prints a list with ours
first: for each set its `name`, `points`, `seconds`, `centred_l2`, and `errors` by family.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import openturns as ot
from integrands import FAMILIES, Array, errors
from scipy.stats import qmc


def sobol(d: int, n: int, seed: int) -> Array:
    return qmc.Sobol(d, rng=seed).random(n)


def random_cd(d: int, n: int, seed: int) -> Array:
    return qmc.LatinHypercube(d, optimization="random-cd", rng=seed).random(n)


def openturns(d: int, n: int, seed: int) -> Array:
    ot.RandomGenerator.SetSeed(seed)
    centred = ot.LHSExperiment(ot.JointDistribution([ot.Uniform(0, 1)] * d), n, True, False)
    cooling = ot.GeometricProfile(10, 0.9999, 300_000)
    return np.array(ot.SimulatedAnnealingLHS(centred, ot.SpaceFillingC2(), cooling).generate())


PEERS: dict[str, Callable[[int, int, int], Array]] = {
    "sobol": sobol,
    "random-cd": random_cd,
    "openturns": openturns,
}


def judged(name: str, make: Callable[[], Array]) -> dict[str, object]:
    start = time.process_time()
    points = make()
    return {
        "name": name,
        "seconds": time.process_time() - start,
        "points": points.tolist(),
        "centred_l2": np.sqrt(qmc.discrepancy(points)),
        "errors": dict(zip(FAMILIES, errors(points), strict=True)),
    }


def main() -> None:
    # SciPy warns of sizes that are no power of two, which are wanted here.
    warnings.simplefilter("ignore", UserWarning)
    request = json.load(sys.stdin)
    ours = np.array(request["points"])
    n, d = ours.shape
    sets = [judged("stardisc", lambda: ours)]
    for seed, name in enumerate(request["peers"]):
        sets.append(judged(name, partial(PEERS[name], d, n, seed)))
    json.dump(sets, sys.stdout)


if __name__ == "__main__":
    main()
