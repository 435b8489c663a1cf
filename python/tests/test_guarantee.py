"""The engine's guarantee beside the proof's own program, with which it shares no code."""

import check_10d
import pytest
import stardisc


@pytest.mark.parametrize("d", [1, 2, 3, 10, 44])
def test_the_proofs_bound_is_under_one_and_above_the_exact_sums(d):
    exact = stardisc.guarantee(d, 10 * d).chance
    assert exact < check_10d.chance(d) < min(20 * exact, 0.3)


def test_past_the_exact_sums_both_use_the_same_lemmas():
    assert 0.5 < stardisc.guarantee(250, 2500).chance / check_10d.chance(250) < 1.1


def test_coarse_cells_already_give_falling_rates():
    assert check_10d.overfull_rate(2e-4) < check_10d.RATE
    assert check_10d.RATE < check_10d.underfull_rate(1e-3) < 0


def test_the_proof_fails_for_a_level_that_is_out_of_its_reach(monkeypatch):
    monkeypatch.setattr(check_10d, "EPSILON", 0.235)
    assert check_10d.overfull_rate(2e-4) > 0


def test_the_fewest_points_are_the_first_with_a_chance_under_a_half():
    found = stardisc.guarantee(10)
    assert found.chance < 0.5 <= stardisc.guarantee(10, found.n - 1).chance
    with pytest.raises(ValueError, match="dimension"):
        stardisc.guarantee(1001)
