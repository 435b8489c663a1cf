"""Arguments as the engine takes them, or an error that names the one at fault."""

from __future__ import annotations

import numbers
import operator
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray


def whole(name: str, value: Any, least: int = 0, most: int = 2**63 - 1) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} must be {f'at least {least}' if number < least else f'at most {most}'}, not {number}")
    return number


def real(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {value!r}")
    return value


def points(x: ArrayLike) -> NDArray[np.float64]:
    if isinstance(x, np.ndarray) and np.any(getattr(x, "mask", False)):
        raise ValueError("the points have masked values: drop those rows first")
    try:
        array = np.asarray(x)
    except ValueError as error:
        raise ValueError("the points must be rows of equal length") from error
    is_numeric = array.dtype.kind in "biuf" or (
        array.dtype.kind == "O" and all(isinstance(item, numbers.Number) for item in array.flat)
    )
    if not is_numeric:
        raise TypeError(f"the points must be an array of real numbers, not of {array.dtype}")
    if array.ndim != 2:
        advice = ": use x.reshape(-1, 1) for points on a line" if array.ndim == 1 else ""
        raise ValueError(f"the points must have the shape (n, d), not {array.shape}{advice}")
    return np.require(array, np.float64, "A")
