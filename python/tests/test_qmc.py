import numpy as np
import pytest
from scipy import integrate
from scipy.stats import qmc
from stardisc.qmc import Balanced


def test_later_points_extend_the_first_and_reset_repeats_them():
    engine = Balanced(3, steps=20_000)
    first, second = engine.random(20), engine.random(12)
    both = np.vstack([first, second])
    assert engine.num_generated == 32 and engine.random(0).shape == (0, 3)
    sobol = np.mean([qmc.discrepancy(qmc.Sobol(3, seed=seed).random(32)) for seed in range(10)])
    assert qmc.discrepancy(both) < sobol
    assert (engine.reset().random(32) == both).all()
    assert (engine.reset().fast_forward(20).random(12) == second).all()
    assert (Balanced(3, steps=20_000).random(20) == first).all()


def test_scipy_takes_it_as_an_engine():
    scaled = qmc.scale(Balanced(2, steps=5000).random(10), [0, 10], [1, 20])
    assert np.allclose(scaled.mean(axis=0), [0.5, 15])
    assert sorted(Balanced(1).integers(5, n=5)[:, 0]) == [0, 1, 2, 3, 4]
    covariance = [[1, 0.5], [0.5, 1]]
    normal = qmc.MultivariateNormalQMC([1, 2], covariance, engine=Balanced(2, steps=5000)).random(128)
    assert np.allclose(normal.mean(axis=0), [1, 2], atol=0.01) and np.allclose(np.cov(normal.T), covariance, atol=0.06)


def test_qmc_quad_is_told_why_these_points_cannot_serve():
    with pytest.raises(TypeError, match="replicates"):
        integrate.qmc_quad(lambda x: x[0], [0, 0], [1, 1], qrng=Balanced(2))
