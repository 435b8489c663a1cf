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
#: A number of equal parts, or their shares, such as "80%,20%" or [0.8, 0.2].
Parts = int | str | Sequence[float] | None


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
        self.parts: str | None = None

    def run(self, parts: Parts, effort: Effort) -> tuple[dict[str, Any], Sequence[tuple[str, _frames.Cells]]]:
        self.parts = _parts(parts)
        with effort:
            text, to_act_on, columns = _engine.plan(self, effort)
        for note in to_act_on:
            warnings.warn(note, stacklevel=3)
        return json.loads(text), columns

    def is_whole(self, name: str) -> bool:
        is_part = self.parts is not None and name.endswith("part") and name not in self.labels
        return is_part or any(own == name and isinstance(text, str) and ":int" in text for own, text in self.factors)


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


def _parts(parts: Parts) -> str | None:
    if parts is None or isinstance(parts, str):
        return parts
    if not isinstance(parts, Iterable):
        return str(_checks.whole("parts", parts, 1))
    shares = [repr(_checks.real("each share in parts", share)) for share in parts]
    return ",".join(shares) if len(shares) > 1 else str(len(shares))


def _described(frame: DataFrame, found: dict[str, Any]) -> DataFrame:
    keys = "goal", "notes", "worst_box", "report", "balance"
    frame.attrs = {**frame.attrs, "stardisc": {key: found.get(key) for key in keys}}
    return frame


def plan(
    factors: Factors,
    n: int,
    *,
    where: Texts = (),
    mixture: Texts = (),
    correlate: Texts = (),
    goal: str = "balanced",
    parts: Parts = None,
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> DataFrame:
    """`n` runs over the factors, as a frame. Its `attrs["stardisc"]` has the notes, the worst box and the report."""
    pd = _frames.pandas()
    planning = Planning(factors, _checks.whole("n", n), goal, where, mixture, correlate)
    found, columns = planning.run(parts, Effort(time, steps, seed, threads))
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
    parts: Parts = None,
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> DataFrame:
    """The frame's rows as they are, and then `n` runs that fit with them. Their other columns are missing values."""
    pd = _frames.pandas()
    planning = Planning(factors, _checks.whole("n", n), goal, where, mixture, correlate)
    planning.table = _frames.table("frame", frame)
    found, columns = planning.run(parts, Effort(time, steps, seed, threads))
    if len(columns) > frame.shape[1]:
        frame = frame.assign(**{columns[-1][0]: 1})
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
    k: int | None = None,
    factors: Factors | None = None,
    *,
    where: Texts = (),
    mixture: Texts = (),
    keep: Iterable[Any] = (),
    done: DataFrame | None = None,
    goal: str | None = None,
    parts: Parts = None,
    time: float | None = None,
    steps: int | None = None,
    seed: int = 1,
    threads: int | None = None,
) -> DataFrame:
    """`k` of the frame's rows, with their index and all their columns.

    Without `factors`, every column that describes the rows counts. Without a `goal` it is "balanced",
    or "represent" if the rows do not fill their ranges. The rows with an index in `keep` are among the
    `k`, and the runs in `done` were made beside them. With `parts` and no `k`, every row gets a part.
    """
    table = _frames.table("frame", frame)
    count = len(frame) if k is None and parts is not None else _checks.whole("k", k)
    planning = Planning({} if factors is None else factors, count, goal, where, mixture, ())
    planning.table, planning.chooses = table, True
    planning.done = None if done is None else _frames.table("done", done)
    planning.keep = _frames.rows(frame.index, keep)
    found, columns = planning.run(parts, Effort(time, steps, seed, threads))
    rows = frame.iloc[found["indices"]].copy()
    for name, cells in columns[frame.shape[1] :]:
        rows[name] = _frames.values(cells, [], is_whole=True)
    return _described(rows, found)
