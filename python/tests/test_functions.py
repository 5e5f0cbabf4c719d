"""Kernels that are NumPy functions of r."""

import math

import numpy as np
import pytest
from reference import assert_within, helmholtz, matrix, random

import fractalfmm

X, Q = random(900, 2), random(900) - 0.5
DIVIDED = "single-threshold:threshold=20"


@pytest.mark.parametrize(
    "function",
    [
        lambda r: np.exp(-r) / r,
        lambda r: r**2 * np.log(r),
        lambda r: r**-6.0,
        lambda r: np.exp(-400 * r**2),
        lambda r: np.maximum(0, 1 - r / 0.3) ** 4,
        lambda r: np.where(r < 0.3, 1.0, 0.0),
        lambda r: np.cos(20 * r),
        lambda r: (1 - np.exp(-r)) / r,
        lambda r: np.interp(r, np.linspace(0, 2, 30), np.linspace(2, 0, 30) ** 2),
        helmholtz,
    ],
)
def test_a_function_is_summed_to_the_tolerance(function):
    found = fractalfmm.evaluate(X, Q, kernel=function, tol=1e-8, strategy=DIVIDED)
    assert_within(1e-8, found, matrix(function, X, X) @ Q)


@pytest.mark.parametrize("within", [np.less, np.less_equal, np.greater, np.greater_equal])
@pytest.mark.parametrize("cutoff", [1, np.sqrt(2), 3])
def test_a_jump_lies_exactly_where_the_function_has_it(within, cutoff):
    def function(r):
        return np.exp(-r / 9) * within(r, cutoff)

    grid = np.indices((30, 30)).reshape(2, -1).T
    for tol, strategy in ((1e-3, "auto"), (1e-9, DIVIDED)):
        found = fractalfmm.evaluate(grid, Q, kernel=function, tol=tol, strategy=strategy)
        assert_within(tol, found, matrix(function, grid, grid) @ Q)


@pytest.mark.parametrize("unit", [1e-30, 1, 1e30])
def test_the_tightest_tolerance_holds_in_any_unit(unit):
    def function(r):
        return np.exp(-r / unit) / r

    found = fractalfmm.evaluate(X * unit, Q, kernel=function, tol=1e-12)
    assert_within(1e-12, found, matrix(function, X * unit, X * unit) @ Q)


@pytest.mark.parametrize("options", [{"hessian": True}, {"gradient": True, "periodic": 1}])
def test_derivatives_and_cells_are_those_of_the_built_in_kernel(options):
    def yukawa(r):
        return np.exp(-r) / (4 * np.pi * r)

    found = fractalfmm.evaluate(X[:200], Q[:200], kernel=yukawa, **options)
    expected = fractalfmm.evaluate(X[:200], Q[:200], kernel="yukawa", tol=1e-10, **options)
    for ours, theirs in zip(found, expected, strict=True):
        assert_within(1e-6, ours, theirs)


def test_it_is_called_for_the_table_alone_and_may_then_change():
    calls, power = [], [1]

    def function(r):
        calls.append(r.size)
        return r ** power[0]

    plan = fractalfmm.plan(X, kernel=function, strategy=DIVIDED)
    assert len(calls) < 10
    power[0], calls[:] = 3, []
    found = plan @ Q
    assert not calls
    assert_within(1e-6, found, matrix(lambda r: r, X, X) @ Q)
    assert_within(1e-6, fractalfmm.plan(X, kernel=function) @ Q, matrix(function, X, X) @ Q)


@pytest.mark.parametrize(
    "function, cause",
    [
        (lambda r: np.sqrt(0.7 - r), "not finite near r = 0.7"),
        (lambda r: r + 1e-4 * random(r.size), "noisy"),
        (lambda r: np.c_[r, r], "one number for each r"),
        (math.exp, "must take an array"),
        (lambda r: None, "None"),
    ],
)
def test_a_function_that_no_table_holds_is_refused(function, cause):
    with pytest.raises(ValueError, match=cause):
        fractalfmm.plan(X, kernel=function)
