import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def cli(tmp_path):
    """Runs the command line in a folder of its own, and gives its JSON."""
    program = os.environ.get("STARDISC_CLI", ROOT / "target/debug/stardisc")

    def run(*arguments):
        done = subprocess.run([program, *map(str, arguments), "--json"], cwd=tmp_path, capture_output=True, check=True)
        return json.loads(done.stdout)

    return run
