"""A set and its worst box as SVG, for notebooks."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

_SIDE, _LEFT, _TOP = 300, 50, 34
_MOST_POINTS = 3000
_OVER, _UNDER, _INK = "#c2480a", "#1a6fc2", "#232a3b"


def svg(points: NDArray[np.float64], corner: tuple[float, ...], closed: bool, title: str) -> str:
    """Shows the two axes on which the box is shortest. The points that it holds have its colour."""
    n, d = points.shape
    axes = sorted(np.argsort(corner, kind="stable")[:2])
    inside = np.all(points <= corner if closed else points < corner, axis=1)
    flat = points[:, axes] if d > 1 else np.column_stack([points[:, 0], np.full(n, 0.5)])
    width, height = _SIDE * corner[axes[0]], _SIDE * (corner[axes[1]] if d > 1 else 1)
    colour, radius = _OVER if closed else _UNDER, min(4.0, 1 + 20 / np.sqrt(n))
    dots = "".join(
        f'<circle cx="{_LEFT + _SIDE * x:.1f}" cy="{_TOP + _SIDE * (1 - y):.1f}" r="{radius:.1f}" '
        f'fill="{colour if is_inside else _INK}"/>'
        for (x, y), is_inside in zip(flat[:_MOST_POINTS], inside[:_MOST_POINTS], strict=True)
    )
    middle, bottom = _LEFT + _SIDE / 2, _TOP + _SIDE
    labels = [
        (middle, 20, title),
        (middle, bottom + 18, f"x{axes[0] + 1}"),
        (_LEFT - 20, _TOP + _SIDE / 2, f"x{axes[1] + 1}" if d > 1 else ""),
        (
            middle,
            bottom + 38,
            f"The worst box found holds {inside.sum()} of {n}, where {n * np.prod(corner):.1f} are due.",
        ),
        (middle, bottom + 54, f"The first {_MOST_POINTS} points are drawn." if n > _MOST_POINTS else ""),
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * middle:.0f}" height="{bottom + 62}" role="img" '
        f'aria-label="{title}" font-family="sans-serif" font-size="12" text-anchor="middle">'
        '<rect width="100%" height="100%" fill="#fff"/>'
        f'<rect x="{_LEFT}" y="{_TOP}" width="{_SIDE}" height="{_SIDE}" fill="none" stroke="#888"/>'
        f'<rect x="{_LEFT}" y="{bottom - height:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}" '
        f'fill-opacity="0.12" stroke="{colour}" stroke-dasharray="{"none" if closed else "5 3"}"/>{dots}'
        + "".join(f'<text x="{x}" y="{y}" fill="{_INK}">{words}</text>' for x, y, words in labels)
        + "</svg>"
    )
