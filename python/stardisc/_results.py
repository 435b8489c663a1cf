"""What the calls on points give back."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _picture

if TYPE_CHECKING:
    from numpy.typing import NDArray

#: The page's own links stay under 32,000 characters, since mail and chat programs cut longer ones.
_MOST_COORDINATES_IN_A_LINK = 2909


@dataclass(frozen=True)
class Box:
    """The box from the origin up to `corner`. It holds `count` points, with those on its edge if it is `closed`."""

    corner: tuple[float, ...]
    closed: bool
    count: int
    volume: float


@dataclass(frozen=True)
class Proof:
    """Whether the discrepancy is at most `level`. `holds` is None while that is undecided."""

    level: float
    holds: bool | None

    def __bool__(self) -> bool:
        return self.holds is True


@dataclass(frozen=True)
class Guarantee:
    """A drawn coupon set of `n` points is over `level` with at most that `chance`. This speaks of no particular set."""

    d: int
    n: int
    level: float
    chance: float


class Result:
    """A set of points, and what is known of its star discrepancy."""

    def __init__(self, text: str, coordinates: NDArray[np.float64]) -> None:
        found = json.loads(text)
        box, proof = found["box"], found.get("proof")
        #: By how much the worst box found is off. Unless `exact`, this is only a lower bound.
        self.value: float = found["value"]
        #: A proven upper bound.
        self.upper: float = found["upper"]
        self.exact: bool = found["exact"]
        self.box = Box(tuple(box["corner"]), box["closed"], box["count"], box["volume"])
        self.points: NDArray[np.float64] = coordinates.reshape(-1, found["d"])
        #: The chosen rows, from `select`.
        self.indices: NDArray[np.intp] | None = np.array(found["indices"], np.intp) if "indices" in found else None
        self.proof = Proof(proof["level"], proof["holds"]) if proof else None

    def __float__(self) -> float:
        if not self.exact:
            raise TypeError(f"the discrepancy is {self._amount()}: take .value or .upper, or give it more time")
        return self.value

    def __repr__(self) -> str:
        return f"<stardisc.Result: {self._words()}>"

    def _repr_svg_(self) -> str:
        return _picture.svg(self.points, self.box.corner, self.box.closed, f"Star discrepancy {self._amount()}")

    def _amount(self) -> str:
        if self.exact:
            return f"{self.value:.6g} (exact)"
        return f"between {math.floor(self.value * 1e6) / 1e6} and {math.ceil(self.upper * 1e6) / 1e6} (not exact)"

    def _words(self) -> str:
        n, d = self.points.shape
        words = f"{n} point{'s' * (n != 1)} in dimension {d}, star discrepancy {self._amount()}"
        if self.proof is None:
            return words
        answer = {True: "proven", False: "refuted", None: "undecided"}[self.proof.holds]
        return f"{words}; at most {self.proof.level} is {answer}"

    def link(self) -> str:
        """The part of an address from # on, which opens exactly these points in the stardisc page."""
        import base64

        n, d = self.points.shape
        if n * d > _MOST_COORDINATES_IN_A_LINK:
            raise ValueError(
                f"a link holds at most {_MOST_COORDINATES_IN_A_LINK} coordinates, and these are {n * d}: "
                "save the points with numpy.save, and drop that file on the page"
            )
        encoded = base64.urlsafe_b64encode(self.points.astype("<f8").tobytes()).decode().rstrip("=")
        return f"#d={d}&n={n}&v=1&name=From+Python&points={encoded}"


class Report:
    """How good a set is in use. It prints as its diagnosis."""

    def __init__(self, text: str) -> None:
        found = json.loads(text)
        #: The worst weakness, the models that fit, and how the set does on test integrals.
        self.verdict: str = found.pop("verdict")
        #: The worst first, each with its "kind", "axes" and "text".
        self.weaknesses: list[dict[str, Any]] = found.pop("weaknesses")
        #: Whether the set can fit a model that is "linear", has "interactions", or is "quadratic".
        self.models: dict[str, bool | None] = found.pop("models")
        #: The set's figures by name, with those of other sets under "sobol" and "random".
        self.figures: dict[str, Any] = found

    def __repr__(self) -> str:
        return "\n".join([self.verdict, *(weakness["text"] for weakness in self.weaknesses[1:])])
