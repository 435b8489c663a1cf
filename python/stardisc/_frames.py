"""Between pandas' frames and the engine's tables."""

from __future__ import annotations

import numbers
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pandas import DataFrame, Series

    Table = list[tuple[str, NDArray[np.float64] | list[str]]]

#: Each cell's text, and its number if it is one.
Cells = Sequence[tuple[str, "float | None"]]


def pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("plan, extend and choose need pandas: run 'pip install pandas'") from error
    return pandas


def table(name: str, frame: DataFrame) -> Table:
    if not isinstance(frame, pandas().DataFrame):
        raise TypeError(f"{name} must be a pandas DataFrame, not {type(frame).__name__}")
    return [(str(heading), _cells(column)) for heading, column in frame.items()]


def _cells(column: Series[Any]) -> NDArray[np.float64] | list[str]:
    kind = column.dtype.kind
    if kind in "Mm":
        # Dates are never factors.
        return [""] * len(column)
    if kind in "iuf":
        values = column.to_numpy(dtype=np.float64, na_value=np.nan)
        is_single = kind == "f" and getattr(column.dtype, "itemsize", 8) < 8
        # Widened bit for bit, a float32's 0.1 would lie outside a bound of 0.1.
        return values.astype(np.float32).astype(str).astype(np.float64) if is_single else values
    return ["" if is_missing else str(value) for value, is_missing in zip(column, column.isna(), strict=True)]


def values(cells: Cells, known: Sequence[Any], is_whole: bool) -> list[Any]:
    """A cell that stands for one of the `known` objects comes back as that object."""
    by_text = {str(value).strip(): value for value in known}
    by_number: Mapping[Any, Any] = {value: value for value in known if isinstance(value, numbers.Real)}

    def value(text: str, number: float | None) -> Any:
        if text in by_text:
            return by_text[text]
        if number is None:
            return text or None
        return by_number.get(number, int(number) if is_whole else number)

    return [value(*cell) for cell in cells]


def lengthened(column: Series[Any], new: list[Any]) -> Series[Any]:
    """Keeps the dtype, or takes the nearest one that holds the new values or their absence."""
    pd, dtype = pandas(), column.dtype
    old, is_empty = column.reset_index(drop=True), all(value is None for value in new)
    if is_empty:
        has_no_gaps = isinstance(dtype, np.dtype) and dtype.kind in "iub"
        longer: Series[Any] = (old.convert_dtypes() if has_no_gaps else old).reindex(range(len(old) + len(new)))
        return longer
    if isinstance(dtype, pd.CategoricalDtype):
        old = old.cat.add_categories([value for value in dict.fromkeys(new) if value not in old.cat.categories])
    try:
        added = pd.Series(new).astype(old.dtype)
        is_faithful = dtype.kind == "f" or added.tolist() == new
    except (TypeError, ValueError, OverflowError):
        is_faithful = False
    longer = pd.concat([old, added if is_faithful else pd.Series(new)], ignore_index=True)
    return longer
