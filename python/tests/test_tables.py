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


KINDS = [
    "20..80",
    (-1, 1),
    "0%..100%",
    "0%..1%",
    "50%..400%:step=5%",
    "1..1000:log",
    "16..1024:log:int",
    "2..8:int",
    "0..1:step=0.05",
    "normal(40%,5%)",
    "lognormal(0,1)",
    "beta(2,5):0%..100%",
    "triangular(1,2,5)",
    ["Ar", "He"],
    [0.1, 0.2, 5],
    [True, False],
    ["1.10", "1.1"],
    ["10%", "20%"],
    150,
    "25%",
]


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_what_plan_returns_is_read_back_in_the_same_units(seed):
    rng = np.random.default_rng(seed)
    factors = {"x": "0..1", "a": KINDS[seed], "b": KINDS[rng.integers(len(KINDS))]}
    runs = stardisc.plan(factors, 12, seed=seed, **QUICK)
    whole = stardisc.plan(factors, 200, steps=16)
    more = stardisc.extend(runs, 12, factors, **QUICK)
    pd.testing.assert_frame_equal(more[:12], runs)
    for name in factors:
        if whole[name].nunique() < 8:
            assert set(more[name]) <= set(whole[name])
        else:
            assert whole[name].quantile(0.3) <= more[name][12:].median() <= whole[name].quantile(0.7)
    chosen = stardisc.choose(more, 6, factors, goal="represent", done=runs[:2], **QUICK)
    assert not any("outside" in note for frame in (more, chosen) for note in frame.attrs["stardisc"]["notes"])


DAYS = pd.date_range("2025-01-01", periods=4)
INDEXES = [
    pd.Index([1.0, 3.0, 4.0, 2.5]),
    DAYS,
    DAYS.tz_localize("UTC")[::-1],
    DAYS.to_period(),
    pd.Index(["a", "new 1", "b", "c"], name="id"),
    pd.CategoricalIndex(list("abcd")),
    pd.MultiIndex.from_product([["A", "B"], [1, 2]], names=["plate", "well"]),
]


@pytest.mark.parametrize("index", INDEXES)
def test_new_runs_get_new_labels_of_the_indexs_type(index):
    more = stardisc.extend(pd.DataFrame({"x": [0.1, 0.4, 0.6, 0.9]}, index), 3, {"x": "0..1"}, **QUICK)
    assert more.index.is_unique and list(more.index[:4]) == list(index) and more.index.names == index.names
    assert type(more.index) is type(index) and more.index.dtype.kind == index.dtype.kind


def test_keep_takes_whatever_loc_takes():
    for index, keep, rows in [
        (DAYS, ["2025-01-03"], [2]),
        (INDEXES[-1], ["B"], [2, 3]),
        (DAYS, iter(DAYS[:2]), [0, 1]),
    ]:
        frame = pd.DataFrame({"x": [0.1, 0.4, 0.6, 0.9]}, index)
        assert list(stardisc.choose(frame, len(rows), keep=keep, **QUICK).index) == list(index[rows])


def test_parts_are_a_last_column_of_whole_numbers():
    runs = stardisc.plan(FACTORS, 12, parts=[0.5, 0.25, 0.25], **QUICK)
    assert runs["part"].tolist() == [1] * 6 + [2] * 3 + [3] * 3
    assert stardisc.extend(runs, 4, FACTORS, parts=2, **QUICK)["part"].tolist()[11:] == [3, 4, 4, 5, 5]
    plain = runs.drop(columns="part")
    assert stardisc.extend(plain, 2, FACTORS, parts=1, **QUICK)["part"].tolist() == [1] * 12 + [2] * 2
    folds = stardisc.choose(plain, parts="50%,50%")
    pd.testing.assert_frame_equal(folds.drop(columns="part").sort_index(), plain)
    assert folds["part"].dtype.kind == "i" and [part["rows"] for part in folds.attrs["stardisc"]["balance"]] == [6, 6]
