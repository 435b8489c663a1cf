import base64
import io
import itertools
import subprocess
import sys
from urllib.parse import parse_qs
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import stardisc

X = np.random.default_rng(1).random((12, 3))
HARD = np.random.default_rng(2).random((2000, 30))


def by_definition(x):
    corners = np.array(list(itertools.product(*[[*axis, 1.0] for axis in x.T])))[:, None]
    volumes = corners.prod(axis=2)[:, 0]
    return max(
        ((x <= corners).all(axis=2).mean(axis=1) - volumes).max(),
        (volumes - (x < corners).all(axis=2).mean(axis=1)).max(),
    )


@pytest.mark.parametrize(
    "x",
    [X, X.tolist(), X.astype("f4"), X.astype(">f8"), np.asfortranarray(X), X[::-2, 1:], pd.DataFrame(X), [[0, 1]]],
)
def test_any_array_like_is_measured_by_the_definition(x):
    result, plain = stardisc.measure(x), np.array(x, float)
    assert result.exact and float(result) == pytest.approx(by_definition(plain), abs=1e-12)
    inside = (plain <= result.box.corner if result.box.closed else plain < result.box.corner).all(axis=1)
    assert inside.sum() == result.box.count
    assert "(exact)" in repr(result)


def test_an_interval_is_no_float():
    result = stardisc.measure(HARD, time=0.05)
    assert result.value < result.upper and "not exact" in repr(result)
    with pytest.raises(TypeError, match="between"):
        float(result)


def test_a_level_is_proven_or_refuted():
    value = by_definition(X)
    assert [stardisc.measure(X, prove=value + step).proof.holds for step in (1e-9, -1e-9)] == [True, False]
    assert not stardisc.measure(X, prove=value / 2).proof


@pytest.mark.parametrize("goal", ["star", "balanced", "model", "represent"])
def test_the_same_seed_and_steps_give_what_the_command_line_gives(goal, cli, tmp_path):
    x = np.random.default_rng(3).random((60, 3))
    np.savetxt(tmp_path / "x.csv", x, delimiter=",", fmt="%.17g")
    chosen = stardisc.select(x, 20, goal=goal, steps=2000, seed=5)
    assert (
        chosen.indices.tolist()
        == cli("select", "x.csv", "-k", 20, "--goal", goal, "--steps", 2000, "--seed", 5)["indices"]
    )
    assert (chosen.points == x[chosen.indices]).all()
    if goal != "represent":
        theirs = cli("design", "-d", 3, "-n", 15, "--goal", goal, "--steps", 2000, "--seed", 5)["points"]
        assert stardisc.design(3, 15, goal, steps=2000, seed=5, threads=1).points.tolist() == theirs


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: stardisc.measure([[0.5, 1.5]]), ValueError, "1.5"),
        (lambda: stardisc.measure([[np.nan]]), ValueError, "NaN"),
        (lambda: stardisc.measure([0.5]), ValueError, "reshape"),
        (lambda: stardisc.measure([[0.5], [0.1, 0.2]]), ValueError, "equal length"),
        (lambda: stardisc.measure(np.empty((0, 2))), ValueError, "points"),
        (lambda: stardisc.measure(np.empty((2, 0))), ValueError, "dimension"),
        (lambda: stardisc.measure(np.ma.masked_less(X, 0.5)), ValueError, "masked"),
        (lambda: stardisc.measure([["0.5"]]), TypeError, "real numbers"),
        (lambda: stardisc.measure(X + 0j), TypeError, "complex"),
        (lambda: stardisc.measure(X, time=0), ValueError, "time"),
        (lambda: stardisc.measure(X, prove=25), ValueError, "level"),
        (lambda: stardisc.measure(X, threads=0), ValueError, "threads"),
        (lambda: stardisc.select(X, -1), ValueError, "k must"),
        (lambda: stardisc.select(X, 0), ValueError, "k must"),
        (lambda: stardisc.select(X, 2.0), TypeError, "k must"),
        (lambda: stardisc.select(X, 2, goal="best"), ValueError, "balanced"),
        (lambda: stardisc.design(10**30, 2), ValueError, "d must"),
        (lambda: stardisc.design(10**12, 2, "model"), ValueError, "dimension"),
        (lambda: stardisc.design(2, 2, seed=-1), ValueError, "seed"),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_candidates_that_do_not_fill_the_cube_get_advice():
    with pytest.warns(UserWarning, match="represent"):
        stardisc.select(np.random.default_rng(1).random((300, 2)) ** 4, 10, "balanced", steps=100)


def test_a_report_names_a_planted_fault():
    x = stardisc.design(3, 40, steps=5000).points
    assert stardisc.report(x).weaknesses == []
    x[:, 2] = x[:, 0]
    assert stardisc.report(x).weaknesses[0]["axes"] == [0, 2]


def test_the_picture_and_the_link_hold_the_points():
    result = stardisc.measure(X)
    assert len(ElementTree.fromstring(result._repr_svg_()).findall("{*}circle")) == len(X)
    assert "x1" in stardisc.measure([[0.5]])._repr_svg_()
    link = parse_qs(result.link()[1:])
    assert (np.frombuffer(base64.urlsafe_b64decode(link["points"][0] + "=="), "<f8").reshape(-1, 3) == X).all()
    with pytest.raises(ValueError, match="at most"):
        stardisc.measure(HARD, time=0.01).link()


def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_call():
    # A shell's background jobs start with SIGINT ignored, and Python leaves it so.
    script = """
import signal, threading, numpy, stardisc
signal.signal(signal.SIGINT, signal.default_int_handler)
hard = numpy.random.default_rng(2).random((2000, 30))
threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
stardisc.measure(hard, prove=0.13)
"""
    # The proof would take years, so a process of its own lets a call that goes on fail the test.
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert "in measure" in done.stderr and done.stderr.endswith("KeyboardInterrupt\n")


def test_a_terminal_sees_progress_which_is_then_cleared(monkeypatch):
    terminal = io.StringIO()
    monkeypatch.setattr(terminal, "isatty", lambda: True, raising=False)
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setattr(stardisc._effort, "_QUIET_SECONDS", 0)
    stardisc.measure(HARD, time=0.4)
    assert "stardisc: " in terminal.getvalue() and terminal.getvalue().endswith(" \r")


def test_numpy_is_all_that_it_needs():
    script = "import sys; sys.modules.update(pandas=None, scipy=None); import stardisc; "
    script += "print(stardisc.design(1, 1).value); stardisc.plan({}, 1)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "0.5\n" and "pip install pandas" in done.stderr
