import numpy as np
import pandas as pd
import pytest
import stardisc

FACTORS = {"dose": "1..100:log", "stages": "2..8:int", "gas": ["Ar", "He"]}
QUICK = {"steps": 2000}


def test_a_plan_is_the_command_lines(cli):
    rule = "if gas == He then dose <= 10"
    runs = stardisc.plan(FACTORS, 12, where=[rule], seed=3, **QUICK)
    flags = ["--factor", "dose=1..100:log", "stages=2..8:int", "gas=Ar,He", "--where", rule]
    theirs = cli("design", "-n", 12, "--seed", 3, "--steps", 2000, *flags)["rows"]
    assert runs.values.tolist() == [[float(dose), int(stages), gas] for dose, stages, gas in theirs]
    assert [dtype.kind for dtype in runs.dtypes[:2]] == ["f", "i"]
    assert runs.attrs["stardisc"]["worst_box"]["estimate"]


def test_every_kind_of_factor_comes_back_as_python_values():
    factors = {"a=b": (-1, 1), 7: [True, False], "size": [1, 2.5], "heat": 150, "wet": "0%..50%", "x": "normal(0,1)"}
    runs = stardisc.plan(factors, 10, mixture="p,q=100", correlate="x,wet=0.9", **QUICK)
    assert runs["a=b"].abs().max() <= 1 and runs["a=b"].nunique() == 10
    assert set(runs[7]) == {True, False} and set(runs["size"]) == {1, 2.5} and set(runs["heat"]) == {150}
    assert runs["wet"].max() <= 0.5 and runs["wet"].corr(runs["x"]) > 0.6
    assert np.allclose(runs["p"] + runs["q"], 100)


def earlier():
    columns = {
        "run": [1, 2, 3],
        "dose": np.array([1.1, 10, 100], "f4"),
        "stages": np.array([2, 5, 8], "i2"),
        "gas": pd.Categorical(["Ar", "Ar", "Ar"]),
        "day": pd.to_datetime(["2026-01-01", "2026-01-02", None]),
        "colonies": [4, 0, 2**60 + 1],
        "note": ["5 % ethanol", None, "=1+1"],
    }
    return pd.DataFrame(columns, index=[10, 20, 30])


def test_extending_keeps_every_cell_and_dtype():
    frame = earlier()
    runs = stardisc.extend(frame, 5, FACTORS, **QUICK)
    pd.testing.assert_frame_equal(frame, earlier())
    pd.testing.assert_frame_equal(runs[:3].astype(frame.dtypes), frame, check_index_type=False)
    # Only a nullable integer can be missing.
    assert list(map(str, runs.dtypes)) == ["Int64" if name == "colonies" else str(frame[name].dtype) for name in frame]
    assert runs["run"].tolist() == list(range(1, 9)) and runs.index.is_unique
    assert "He" in set(runs["gas"]) and runs[["day", "colonies", "note"]][3:].isna().all(axis=None)
    assert len(stardisc.extend(runs, 1, FACTORS, **QUICK)) == 9


def test_whole_numbers_widen_for_a_range():
    runs = stardisc.extend(pd.DataFrame({"x": [0, 1]}), 3, {"x": "0..1"}, **QUICK)
    assert runs["x"].nunique() == 5


def test_chosen_rows_keep_their_index_and_stand_for_the_table():
    rng = np.random.default_rng(1)
    frame = pd.DataFrame({"age": rng.gamma(2, 10, 500), "site": rng.choice(["A", "B"], 500, p=[0.8, 0.2])})
    frame.index = [f"P{row}" for row in range(500)]
    rows = stardisc.choose(frame, 20, keep=["P7"])
    pd.testing.assert_frame_equal(rows, frame.loc[rows.index])
    assert "P7" in rows.index and rows.attrs["stardisc"]["goal"] == "represent"
    assert abs(rows["age"].mean() - frame["age"].mean()) < 1 and (rows["site"] == "B").sum() == 4
    more = stardisc.choose(frame, 5, done=rows, where="age < 50", goal="model", **QUICK)
    assert more.index.intersection(rows.index).empty and more["age"].max() < 50


def test_only_a_note_to_act_on_is_a_warning():
    assert "time limit" in stardisc.plan({"x": "0..1"}, 3, time=0.05).attrs["stardisc"]["notes"][0]
    with pytest.warns(UserWarning, match="repeats"):
        stardisc.plan({"gas": ["Ar", "He"]}, 3)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: stardisc.plan(["x=0..1"], 3), TypeError, "dict"),
        (lambda: stardisc.plan({"x": None}, 3), TypeError, "'x'"),
        (lambda: stardisc.plan({"x": "1,10,100:log"}, 3), ValueError, '"x"'),
        (lambda: stardisc.plan({"heat": "0..1"}, 3, where="heet < 1"), ValueError, "heat"),
        (lambda: stardisc.extend([[1]], 3, FACTORS), TypeError, "DataFrame"),
        (lambda: stardisc.extend(earlier(), 3, {"speed": "0..1"}), ValueError, "speed"),
        (lambda: stardisc.choose(earlier(), 4, FACTORS), ValueError, "3 candidates"),
        (lambda: stardisc.choose(earlier()[:0], 1), ValueError, "no rows"),
        (lambda: stardisc.choose(earlier(), 1, FACTORS, keep=[0]), ValueError, "index"),
    ],
)
def test_bad_input_names_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
