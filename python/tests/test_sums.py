import os
import pickle

import numpy as np
import pytest
from reference import assert_within, helmholtz, laplace, matrix, random
from scipy.sparse.linalg import LinearOperator, lsqr

import fractalfmm

X, Y, Q = random(700, 3), random(90, 3), random(700) - 0.5
DIVIDED = "single-threshold:threshold=20"


@pytest.mark.parametrize("dimension", [1, 2, 3])
def test_a_fast_sum_meets_its_tolerance(dimension):
    x = X[:, :dimension]
    found = fractalfmm.evaluate(x, Q, tol=1e-4, strategy=DIVIDED)
    assert_within(1e-4, found, matrix(laplace, x, x) @ Q)


@pytest.mark.parametrize("dimension", [1, 2, 3])
def test_derivatives_have_axes_of_their_own(dimension):
    x, y, q = X[:, :dimension], Y[:, :dimension], random(700, 2)
    d = y[:, None] - x
    k = np.exp(-(d**2).sum(2) / 2)
    second = d[..., None] * d[..., None, :] - np.eye(dimension)
    u, g, h = fractalfmm.evaluate(x, q, y, "gaussian", hessian=True)
    assert_within(1e-6, u, k @ q)
    assert_within(1e-6, g, -np.einsum("ij,ija,js->ias", k, d, q))
    assert_within(1e-6, h, np.einsum("ij,ijab,js->iabs", k, second, q))
    assert_within(1e-6, fractalfmm.evaluate(x, q[:, 0], y, "gaussian", gradient=True)[1], g[..., 0])


@pytest.mark.parametrize("kernel, function", [("laplace", laplace), ("helmholtz:k=3", helmholtz)])
@pytest.mark.parametrize("charges", [Q, Q + 1j * Q[::-1], random(700, 2, 3) * (1 + 2j)])
def test_charges_and_kernels_may_be_complex(kernel, function, charges):
    expected = np.tensordot(matrix(function, Y, X), charges, 1)
    assert_within(1e-6, fractalfmm.evaluate(X, charges, Y, kernel), expected)


def test_a_matrix_kernel_takes_vectors():
    d = Y[:, None] - X
    r = np.linalg.norm(d, axis=2)[..., None, None]
    tensors = (np.eye(3) / r + d[..., None] * d[..., None, :] / r**3) / (8 * np.pi)
    forces = random(700, 3, seed=1)
    expected = np.einsum("ijab,jb->ia", tensors, forces)
    plan = fractalfmm.plan(X, Y, "stokeslet")
    assert_within(1e-6, plan.apply(forces), expected)
    assert_within(1e-6, plan @ forces.ravel(), expected.ravel())
    assert fractalfmm.evaluate(X, forces, Y, "dipole", gradient=True)[1].shape == (90, 3)


@pytest.mark.parametrize("cell", [2, [2, 2, 2], [[2, 0, 0], [2, 2, 0], [0, 0, 2]]])
def test_rock_salt_has_madelungs_constant(cell):
    ions = np.indices((2, 2, 2)).reshape(3, -1).T
    signs = (-1) ** ions.sum(1)
    found = fractalfmm.evaluate(ions, signs, kernel="coulomb", periodic=cell)
    assert_within(1e-6, found, -1.747564594633 * signs)


def test_an_edge_of_zero_is_an_open_axis():
    options = {"sources": X[:50], "charges": Q[:50], "kernel": "gaussian:length=0.3"}
    images = [
        matrix(lambda r: np.exp(-(r**2) / 0.18), X[:50], X[:50] + [0, n, 0]) for n in range(-4, 5)
    ]
    assert_within(1e-6, fractalfmm.evaluate(**options, periodic=[0, 1, 0]), sum(images) @ Q[:50])


def test_a_transform_changes_the_distances():
    a = np.array([[1, 2, 0], [0, 1, 0], [0, 0, 3]])
    expected = matrix(laplace, Y @ a.T, X @ a.T) @ Q
    assert_within(1e-6, fractalfmm.evaluate(X, Q, Y, transform=a), expected)
    assert_within(1e-6, fractalfmm.evaluate(X, Q, Y, laplace, transform=a), expected)


@pytest.mark.parametrize("kernel, function", [("laplace", laplace), ("helmholtz:k=3", helmholtz)])
def test_a_plan_has_its_transpose_and_adjoint(kernel, function):
    plan, dense = fractalfmm.plan(X, Y, kernel), matrix(function, Y, X)
    weights = random(90, 2) + 1j * random(90, 2, seed=1)
    assert isinstance(plan, LinearOperator)
    assert (plan.shape, plan.dtype) == (dense.shape, dense.dtype)
    assert_within(1e-6, plan @ random(700, 2), dense @ random(700, 2))
    assert_within(1e-6, plan.T @ weights, dense.T @ weights)
    assert_within(1e-6, plan.H @ weights[:, 0], dense.conj().T @ weights[:, 0])


def test_least_squares_recovers_charges_from_gradients():
    plan = fractalfmm.plan(X[:10], Y, tol=1e-10, gradient=True)
    assert_within(1e-6, lsqr(plan, plan @ Q[:10], atol=1e-12, btol=1e-12)[0], Q[:10])


@pytest.mark.parametrize("kernel", ["yukawa:kappa=1.5", lambda r: np.exp(-1.5 * r) / r])
def test_moved_points_reuse_the_operators(kernel):
    """Building operators reports its progress step by step, and finding them stored does not."""
    reports = [[], []]
    for step, heard in enumerate(reports):
        fractalfmm.plan(
            X * (1 - 0.01 * step),
            kernel=kernel,
            tol=1e-4,
            strategy=DIVIDED,
            progress=lambda *report, heard=heard: heard.append(report),
        )
    assert reports[1][-1] == ("plan", 1)
    assert 2 * len(reports[1]) < len(reports[0])


def test_an_exception_of_the_listener_ends_the_sum():
    with pytest.raises(ZeroDivisionError):
        fractalfmm.evaluate(X, Q, progress=lambda stage, done: 1 / 0)


def test_a_plugin_folder_brings_its_kernel():
    found = fractalfmm.evaluate(X, Q, Y, "powered-exponential", plugins=os.environ["FMM_PLUGINS"])
    assert_within(1e-6, found, matrix(lambda r: np.exp(-(r**1.5)), Y, X) @ Q)


@pytest.mark.parametrize(
    "convert",
    [
        np.ndarray.tolist,
        np.float32,
        np.int16,
        np.asfortranarray,
        lambda a: a.astype(">f8"),
        lambda a: np.repeat(a, 2, axis=0)[::2],
        lambda a: np.broadcast_to(a, a.shape),
    ],
)
def test_any_array_serves_and_stays_as_it_was(convert):
    x, q = np.floor(99 * X), np.floor(9 * random(700, 2))
    given = convert(x.copy()), convert(q.copy())
    assert np.array_equal(fractalfmm.evaluate(*given), fractalfmm.evaluate(x, q))
    assert np.array_equal(given[0], x) and np.array_equal(given[1], q)


def test_nothing_to_sum_gives_zeros_or_nothing():
    assert np.array_equal(fractalfmm.evaluate(X[:0], Q[:0], Y), np.zeros(90))
    assert fractalfmm.evaluate(X, Q, Y[:0]).shape == (0,)
    assert fractalfmm.evaluate(X, np.zeros((700, 0))).shape == (700, 0)


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"sources": X.T}, "`sources` has the shape"),
        ({"sources": X * 1j}, "must be real"),
        ({"sources": [[1, 2], [3]]}, "array of numbers"),
        ({"sources": np.where(X > 0.99, np.nan, X)}, "NaN"),
        ({"charges": Q[1:]}, "`charges` has the shape"),
        ({"charges": ["1"] * 700}, "array of numbers"),
        ({"charges": np.ma.masked_less(Q, 0)}, "masked"),
        ({"charges": Q * np.inf}, "Infinity"),
        ({"targets": Y[:, :2]}, "targets have 2"),
        ({"kernel": "laplacian"}, "laplacian"),
        ({"kernel": 3}, "`kernel`"),
        ({"tol": 0}, "tolerance"),
        ({"tol": "tight"}, "`tol`"),
        ({"threads": 1.5}, "`threads`"),
        ({"periodic": [1, 1]}, "`periodic`"),
        ({"periodic": True}, "cell's size"),
        ({"periodic": -1}, "positive edge"),
        ({"plugins": 3}, "`plugins`"),
        ({"transform": "mercator"}, "`transform`"),
        ({"plugins": "no-such-folder"}, "no-such-folder"),
    ],
)
def test_bad_input_names_its_cause_without_a_java_trace(change, cause):
    with pytest.raises(ValueError, match=cause) as refusal:
        fractalfmm.evaluate(**{"sources": X, "charges": Q} | change)
    assert "org.fractalfmm" not in str(refusal.getrepr(style="native"))


def test_a_plan_refuses_to_be_pickled():
    with pytest.raises(TypeError, match="plan again"):
        pickle.dumps(fractalfmm.plan(Y))
