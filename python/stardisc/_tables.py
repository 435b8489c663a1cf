"""The calls on runs in their own units."""

from __future__ import annotations

import json
import numbers
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _checks, _engine, _frames
from ._effort import Effort

if TYPE_CHECKING:
    from pandas import DataFrame

#: For each name: its notation, such as "1..100:log"; a list of categories; a tuple (low, high); or a constant.
Factors = Mapping[Any, "str | float | Sequence[Any]"]
#: As on the command line, alone or in a list.
Texts = str | Sequence[str]


class Planning:
    """The engine reads its attributes."""

    def __init__(self, factors: Factors, n: int, goal: str | None, where: Texts, mixture: Texts, correlate: Texts):
        if not isinstance(factors, Mapping):
            raise TypeError(f"factors must be a dict such as {{'heat': '20..80'}}, not {type(factors).__name__}")
        #: The user's own objects for each factor's categories.
        self.labels = {str(name): _labels(values) for name, values in factors.items()}
        self.factors = [
            (str(name), _notation(name, values, self.labels[str(name)])) for name, values in factors.items()
        ]
        self.rules = _texts("where", where)
        self.mixtures = _texts("mixture", mixture)
        if len(self.mixtures) > 1 and not any("," in text for text in self.mixtures):
            self.mixtures = [",".join(self.mixtures)]
        self.correlations = _texts("correlate", correlate)
        self.n = n
        self.goal = None if goal is None else _checks.text("goal", goal)
        self.table: _frames.Table | None = None
        self.done: _frames.Table | None = None
        self.chooses = False
        self.keep: list[int] = []

    def run(self, effort: Effort) -> tuple[dict[str, Any], list[tuple[str, list[tuple[str, float | None]]]]]:
        with effort:
            text, to_act_on, columns = _engine.plan(self, effort)
        for note in to_act_on:
            warnings.warn(note, stacklevel=3)
        return json.loads(text), columns

    def is_whole(self, name: str) -> bool:
        return any(own == name and isinstance(text, str) and ":int" in text for own, text in self.factors)


def _is_range(values: Any) -> bool:
    return isinstance(values, tuple) and len(values) == 2 and all(isinstance(end, numbers.Real) for end in values)


def _labels(values: Any) -> list[Any]:
    is_list = isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping) and not _is_range(values)
    if not is_list:
        return []
    return sorted(values, key=str) if isinstance(values, set | frozenset) else list(values)


def _notation(name: Any, values: Any, labels: list[Any]) -> str | list[str]:
    if labels:
        return [str(label) for label in labels]
    if _is_range(values):
        return f"{float(values[0])!r}..{float(values[1])!r}"
    if isinstance(values, str):
        return values
    if isinstance(values, numbers.Real) and not isinstance(values, bool):
        return repr(float(values))
    raise TypeError(f"the factor {name!r} must be a string such as '20..80', a list of categories or a number")


def _texts(name: str, texts: Texts) -> list[str]:
    if isinstance(texts, Mapping) or not isinstance(texts, Iterable):
        raise TypeError(f"{name} must be a string or a list of strings, not {type(texts).__name__}")
    return [texts] if isinstance(texts, str) else [_checks.text(f"each item of {name}", text) for text in texts]


def _described(frame: DataFrame, found: dict[str, Any]) -> DataFrame:
    frame.attrs = {**frame.attrs, "stardisc": {key: found[key] for key in ("goal", "notes", "worst_box", "report")}}
    return frame


def plan(
    factors: Factors,
    n: int,
    *,
    where: Texts = (),
    mixture: Texts = (),
    correlate: Texts = (),
    goal: str = "balanced",
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> DataFrame:
    """`n` runs over the factors, as a frame. Its `attrs["stardisc"]` has the notes, the worst box and the report."""
    pd = _frames.pandas()
    planning = Planning(factors, _checks.whole("n", n), goal, where, mixture, correlate)
    found, columns = planning.run(Effort(time, steps, seed, threads))
    headings = {str(name): name for name in factors}
    runs = {
        headings.get(name, name): _frames.values(cells, planning.labels.get(name, []), planning.is_whole(name))
        for name, cells in columns
    }
    return _described(pd.DataFrame(runs), found)


def extend(
    frame: DataFrame,
    n: int,
    factors: Factors,
    *,
    where: Texts = (),
    mixture: Texts = (),
    correlate: Texts = (),
    goal: str = "balanced",
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> DataFrame:
    """The frame's rows as they are, and then `n` runs that fit with them. Their other columns are missing values."""
    pd = _frames.pandas()
    planning = Planning(factors, _checks.whole("n", n), goal, where, mixture, correlate)
    planning.table = _frames.table("frame", frame)
    found, columns = planning.run(Effort(time, steps, seed, threads))
    longer = []
    for (_, column), (name, cells) in zip(frame.items(), columns, strict=True):
        own = [] if column.dtype.kind in "iuf" or not cells[0][0] else column.dropna().tolist()
        new = _frames.values(cells, [*planning.labels.get(name, []), *own], planning.is_whole(name))
        longer.append(_frames.lengthened(column, new))
    runs = pd.concat(longer, axis=1, ignore_index=True)
    runs.index = _frames.continued(frame.index, planning.n)
    runs.columns, runs.attrs = frame.columns, frame.attrs
    return _described(runs, found)


def choose(
    frame: DataFrame,
    k: int,
    factors: Factors | None = None,
    *,
    where: Texts = (),
    mixture: Texts = (),
    keep: Iterable[Any] = (),
    done: DataFrame | None = None,
    goal: str | None = None,
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> DataFrame:
    """`k` of the frame's rows, with their index and all their columns.

    Without `factors`, every column that describes the rows counts. Without a `goal` it is "balanced",
    or "represent" if the rows do not fill their ranges. The rows with an index in `keep` are among the
    `k`, and the runs in `done` were made beside them.
    """
    planning = Planning({} if factors is None else factors, _checks.whole("k", k), goal, where, mixture, ())
    planning.table, planning.chooses = _frames.table("frame", frame), True
    planning.done = None if done is None else _frames.table("done", done)
    planning.keep = _frames.rows(frame.index, keep)
    found, _ = planning.run(Effort(time, steps, seed, threads))
    return _described(frame.iloc[found["indices"]].copy(), found)
