"""Between pandas' frames and the engine's tables."""

from __future__ import annotations

import itertools
import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pandas import DataFrame, Index, Series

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


def continued(index: Index[Any], n: int) -> Index[Any]:
    """The index and `n` new labels of its own type, none of which it has."""
    pd = pandas()
    if isinstance(index, pd.MultiIndex) and len(index):
        last = continued(index.get_level_values(-1), n)[len(index) :]
        new = pd.MultiIndex.from_tuples([(*index[-1][:-1], label) for label in last], names=index.names)
    elif isinstance(index, pd.CategoricalIndex):
        labels = continued(index.categories, n)
        return pd.CategoricalIndex([*index, *labels[-n:]], labels, index.ordered, name=index.name)
    else:
        new = pd.Index(_following(index.dropna(), n), name=index.name)
        if new.astype(index.dtype).tolist() == new.tolist():
            new = new.astype(index.dtype)
    return index.append(new)


def _following(index: Index[Any], n: int) -> list[Any]:
    pd, steps = pandas(), range(1, n + 1)
    if len(index) == 0 or index.dtype.kind in "iuf":
        first = math.floor(index.max()) + 1 if len(index) else 0
        return list(range(first, first + n))
    if isinstance(index, pd.PeriodIndex):
        return [index.max() + step for step in steps]
    if index.dtype.kind in "Mm":
        times = index.unique().sort_values()
        frequency = getattr(index, "freq", None) if index.is_monotonic_increasing else None
        gap = frequency or (times[-1] - times[-2] if len(times) > 1 else pd.Timedelta(days=1))
        return [times[-1] + step * gap for step in steps]
    if index.dtype.kind != "O" or isinstance(index, pd.IntervalIndex):
        raise ValueError(f"an index of {index.dtype} has no labels for new runs: use frame.reset_index()")
    names = (f"new {number}" for number in itertools.count(1))
    return list(itertools.islice((name for name in names if name not in index), n))


def rows(index: Index[Any], labels: Iterable[Any]) -> list[int]:
    """The places of all rows that `frame.loc[label]` would give."""
    places, found = np.arange(len(index)), set()
    for label in [labels] if isinstance(labels, str) or not isinstance(labels, Iterable) else labels:
        try:
            own = np.atleast_1d(places[index.get_loc(label)])
        except (KeyError, TypeError, pandas().errors.InvalidIndexError):
            own = places[:0]
        if not own.size or (isinstance(label, bool | np.bool_) and index.dtype.kind != "b"):
            raise ValueError(f"keep has {label!r}, which is not in the frame's index")
        found.update(own.tolist())
    return sorted(found)
