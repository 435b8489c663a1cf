"""The L∞ star discrepancy of point sets, sets where it is low, and plans for experiments.

Points are arrays of shape (n, d) in the unit cube. `plan`, `extend` and `choose` work in your own
units and need pandas. `stardisc.qmc` has an engine for SciPy.
"""

from ._engine import VERSION as __version__
from ._points import design, guarantee, measure, report, select
from ._results import Guarantee, Report, Result
from ._tables import choose, extend, plan

__all__ = [
    "Guarantee",
    "Report",
    "Result",
    "__version__",
    "choose",
    "design",
    "extend",
    "guarantee",
    "measure",
    "plan",
    "report",
    "select",
]
