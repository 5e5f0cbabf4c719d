"""Direct sums in NumPy, and errors against them."""

import numpy as np
from scipy.spatial.distance import cdist


def random(*shape, seed=0):
    return np.random.default_rng([seed, *shape]).random(shape)


def matrix(function, targets, sources):
    with np.errstate(all="ignore"):
        entries = function(cdist(targets, sources))
    return np.where(np.isfinite(entries), entries, 0)


def laplace(r):
    return 1 / (4 * np.pi * r)


def helmholtz(r):
    return np.exp(3j * r) / (4 * np.pi * r)


def assert_within(tol, found, expected):
    assert found.shape == expected.shape
    assert np.linalg.norm(found - expected) <= tol * np.linalg.norm(expected)
