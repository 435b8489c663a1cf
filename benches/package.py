"""What the Python package adds to the engine's time, and to NumPy's import. It must be installed."""

import json
import subprocess
import sys
import time

import numpy as np
import stardisc
from stardisc import _engine
from stardisc._effort import Effort

IMPORT = "import numpy, time; start = time.perf_counter(); import stardisc; print(time.perf_counter() - start)"
TRIALS = 30

x = np.random.default_rng(0).random((1000, 5))
added = []
for _ in range(TRIALS):
    start = time.perf_counter()
    text, points = _engine.measure(x, None, Effort(None, None, 1, None))
    stardisc.Result(text, points)
    added.append(time.perf_counter() - start - json.loads(text)["seconds"])
imports = [float(subprocess.check_output([sys.executable, "-c", IMPORT])) for _ in range(7)]
print("\n| a call adds, for 1,000 points in d = 5 | the import adds |\n|---|---|")
print(f"| {1000 * np.median(added):.2f} ms | {1000 * np.median(imports):.0f} ms |")
