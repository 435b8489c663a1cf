"""Checks the computed inequalities of docs/methods/ten-per-dimension.md, whose names it uses.

Usage: check_10d.py. It needs NumPy alone, takes a few minutes, and fails if an inequality does.

Every bound is computed as its logarithm, to which SLACK is added for rounding. Whatever decides a whole
number is first moved by NUDGE, to the side on which the bound only grows. The proof says why these suffice.
"""

import sys
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

EPSILON, BETA = 0.25, 0.978
#: The draws beyond each side that are looked at.
DRAWS = np.arange(1.0, 13.0)[:, None]
#: From this dimension on, each term is at most exp(RATE d).
LARGE, RATE = 600, -0.03
SLACK, NUDGE = 1e-3, 1e-9
#: ln k!, as far as any d below LARGE needs it.
LOG_FACTORIAL = np.concatenate([[0.0], np.cumsum(np.log(np.arange(1.0, 220 * LARGE)))])


def log_falling(top: Array | float, count: Array | float) -> Array:
    """ln of top (top - 1) ... (top - count + 1), for whole numbers."""
    high, low = np.asarray(top, int), np.asarray(top - count, int)
    assert (low >= 0).all() and (high >= low).all()
    return np.asarray(LOG_FACTORIAL[high] - LOG_FACTORIAL[low])


def log_binomial(top: Array | float, count: Array | float) -> Array:
    return log_falling(top, count) - log_falling(count, count)


def x_log_x(x: Array | float) -> Array:
    assert np.all(x >= 0)
    return np.asarray(x * np.log(np.maximum(x, 1e-300)))


def entropy(a: Array | float, b: Array | float) -> Array:
    """C(ad + bd, bd) is at most exp(d times this), which grows with a and with b."""
    return x_log_x(a + b) - x_log_x(a) - x_log_x(b)


def integral_of_log(low: Array | float, high: Array | float) -> Array:
    return x_log_x(high) - high - x_log_x(low) + low


def log_chance(first: Array, fall: float, least: Array, most: Array) -> Array:
    """That the hits after each of the draws lie within `least` and `most`, which have a row for each draw.

    A draw hits with the chance `first`, less `fall` for each hit so far.
    """
    hits = np.arange(len(DRAWS) + 1.0)[:, None]
    hit, state = np.clip(first - fall * hits, 0, 1), (hits == 0) * np.ones_like(first)
    for low, high in zip(least, most, strict=True):
        state = (state * (1 - hit) + np.roll(state * hit, 1, axis=0)) * ((low <= hits) & (hits <= high))
    assert (state.sum(axis=0) > 1e-4).all(), "the bound on rounding errors relies on this"
    return np.asarray(np.log(state.sum(axis=0)))


def good_tilt(draws: Array, covered: Array) -> Array:
    """About the best a/n, for shares of n. Any other would do, so this needs no care."""
    x = np.linspace(1e-6, 1 - 1e-6, 4000)
    return np.asarray(covered / np.interp(draws / np.maximum(covered, 1e-9), -np.log(1 - x) / x, x) - 1)


def least_tilt(nu: Array, top: Array) -> Array:
    """The least a/n that Lemma 4 allows, from τ/n and (τ + r)/n."""
    return np.asarray(top * np.expm1(1.2 / (1 - nu)) + NUDGE)


def overfull(d: int) -> float:
    """The sum of Lemma 3's bounds, over m below 12n."""
    n, m = 10 * d, np.arange(120.0 * d)
    v = np.exp(-BETA * (m + d / 2) / n)
    tau = np.floor(n * (v + EPSILON) - NUDGE) + 1
    m, v, tau = m[tau <= n], v[tau <= n], tau[tau <= n]
    rho = np.clip(np.round(-n * good_tilt(m / n, 1 - tau / n)), 0, np.minimum(tau, n - 1))
    needed = np.minimum(np.ceil(-n * v * np.expm1(-BETA * DRAWS / n) - NUDGE), (rho + 1) // (d + 1))
    f = log_chance(tau / n, 1 / n, needed, DRAWS)
    tail = log_falling(n, rho) - log_falling(tau, rho) + m * np.log1p(-rho / n)
    return float(np.exp(log_binomial(m + d - 1, d - 1) + tail + d * f + SLACK).sum())


def underfull(d: int) -> float:
    """The sum of Lemma 4's bounds. The volume depends only on 2s + r, which indexes the first arrays."""
    n, total = 10 * d, 0.0
    v = np.exp(-BETA * np.arange(30.0 * d) / 2 / n)
    taus = np.ceil(n * (v - EPSILON) + NUDGE) - 1
    assert taus[-1] < 0
    v, taus = v[taus >= 0], taus[taus >= 0]
    g = log_chance(taus / n, 1 / n, 0 * DRAWS, np.floor(BETA * v * DRAWS + NUDGE))
    for r in range(1, d + 1):
        tau = taus[r::2]
        s, top = np.arange(float(len(tau))), tau + r
        a = np.ceil(n * np.maximum(np.minimum(good_tilt(s / n, 1 - top / n), 20), least_tilt(tau / n, top / n)))
        # Fewer draws cannot hit as many points as they must.
        a, s, top, own_g = (it[s >= n - top] for it in (a, s, top, g[r::2]))
        tail = s * np.log1p(a / n) - log_falling(n + a, n - top) + log_falling(n, n - top)
        boxes = log_binomial(d, r) + log_binomial(s + r - 1, r - 1)
        total += np.exp(boxes + tail + log_falling(top, r) - r * np.log(n) + d * own_g + SLACK).sum()
    return total


def far_boxes(d: int) -> float:
    """The overfull boxes with m from 12n on."""
    return float(9 * np.exp(-6.8 * d))


def overfull_rate(width: float = 1e-4) -> float:
    """The greatest E of any cell of m/n, for all d from LARGE on."""
    edges, unit = np.linspace(0, 12, round(12 / width) + 1), 1 / (10 * LARGE)
    low, high = edges[:-1], edges[1:]
    v = np.exp(-BETA * (high + 0.05)) - NUDGE
    low, high, v = (it[v + EPSILON < 1] for it in (low, high, v))
    nu = v + EPSILON
    alpha = np.clip(-good_tilt(low, 1 - nu), 0, nu)
    needed = np.minimum(np.ceil(BETA * v * DRAWS * (1 - 6 * unit)), np.floor(10 * alpha / (1 + 1 / LARGE) - NUDGE))
    f = log_chance(nu + unit, 0, needed, DRAWS)
    tail = integral_of_log(1 - alpha, 1) - integral_of_log(nu - alpha, nu) + low * np.log(1 - alpha + unit)
    return float((entropy(10 * high, 1) + 10 * tail + f).max() + SLACK)


def underfull_rate(width: float = 2e-4) -> float:
    """The greatest E of any cell of s/n and r/d, for all d from LARGE on."""
    edges, shares = np.linspace(0, 1.5, round(1.5 / width) + 1), np.linspace(0, 1, round(0.2 / width) + 1)
    unit, rates = 1 / (10 * LARGE), []
    for few, many in pairwise(shares):
        v = np.exp(-BETA * (edges[:-1] + few / 20)) + NUDGE
        assert v[-1] < EPSILON
        high, v = edges[1:][v > EPSILON], v[v > EPSILON]
        nu = v - EPSILON
        top = nu + many / 10
        alpha = np.maximum(np.minimum(good_tilt(high, 1 - top), 100), least_tilt(nu, top))
        g = log_chance(nu - 12 * unit, 0, 0 * DRAWS, np.floor(BETA * v * DRAWS))
        weight = integral_of_log(top + unit + alpha, 1 + alpha) - integral_of_log(top + unit, 1)
        last_draws = integral_of_log(nu + unit, nu + unit + few / 10)
        middle = min(max(few, 0.5), many)
        boxes = entropy(middle, 1 - middle) + entropy(10 * high, many)
        rates.append((boxes + 10 * (high * np.log1p(alpha) - weight + last_draws) + g).max())
    return float(max(rates) + SLACK)


def chance(d: int) -> float:
    return overfull(d) + underfull(d) + far_boxes(d)


def main() -> None:
    rates = overfull_rate(), underfull_rate()
    large = (120 * LARGE + 15 * LARGE**2) * np.exp(RATE * LARGE) + far_boxes(LARGE)
    print(f"from d = {LARGE}: E is at most {rates[0]:.4f} and {rates[1]:.4f}, and the chance at most {large:.3f}")
    holds = all(rate <= RATE for rate in rates) and large < 0.9
    for d in range(1, LARGE):
        bound = chance(d)
        print(f"d = {d}: the chance is at most {1.01 * bound:.3g}", flush=True)
        holds = holds and bound < 0.9
    sys.exit(0 if holds else "an inequality fails")


if __name__ == "__main__":
    main()
