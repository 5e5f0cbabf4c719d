import pickle

import numpy as np
import pytest
import scipy.interpolate
from reference import assert_within, matrix, random
from scipy.linalg import LinAlgWarning

from fractalfmm import Kriging, RBFInterpolator

Y, X = random(60, 3), random(25, 3)
D = np.sin(3 * Y.sum(1))
KERNELS = ["linear", "thin_plate_spline", "cubic", "quintic", "multiquadric"]
KERNELS += ["inverse_multiquadric", "inverse_quadratic", "gaussian"]


def assert_like_scipy(tol, y, d, x, **options):
    ours = RBFInterpolator(y, d, **options)(x)
    theirs = scipy.interpolate.RBFInterpolator(y, d, **options)(x)
    assert ours.dtype == theirs.dtype
    assert_within(tol, ours, theirs)


@pytest.mark.parametrize("kernel", KERNELS)
@pytest.mark.parametrize(
    "dimension, smoothing, degree", [(3, 0, None), (2, 0.05, 2), (1, 0.1 + random(60), None)]
)
def test_answers_are_scipys(kernel, dimension, smoothing, degree):
    y, x = Y[:, :dimension], X[:, :dimension]
    assert_like_scipy(1e-8, y, D, x, kernel=kernel, epsilon=2.5, smoothing=smoothing, degree=degree)


def test_an_iterative_fit_is_scipys_too():
    y = random(2500, 2)
    assert_like_scipy(1e-5, y, np.sin(5 * y), X[:, :2])


@pytest.mark.parametrize("d", [random(60, 1), random(60, 2, 3) * (1 + 2j) + 1, (9 * D).astype(int)])
def test_values_keep_their_shape_and_type(d):
    assert_like_scipy(1e-8, Y, d, X)
    assert RBFInterpolator(Y, d)(X[:0]).shape == (0, *d.shape[1:])


def test_other_degrees_are_scipys_with_its_warning():
    assert_like_scipy(1e-8, Y, D, X, degree=3)
    assert_like_scipy(1e-8, Y, D, X, degree=-1, kernel="Gaussian", epsilon=3)
    with pytest.warns(UserWarning):
        assert_like_scipy(1e-8, Y, D, X, degree=0)


def test_infinite_smoothing_switches_a_point_off():
    smoothing = np.append(np.inf, np.zeros(59))
    found = RBFInterpolator(Y, D * 1j, smoothing=smoothing)(X)
    assert_within(1e-8, found, RBFInterpolator(Y[1:], D[1:] * 1j)(X))


@pytest.mark.filterwarnings("ignore::scipy.linalg.LinAlgWarning")
@pytest.mark.parametrize("count", [100, 200, 2100])
def test_noisy_data_too_hard_for_the_tolerance_get_scipys_answer(count):
    y, d = random(count, 1), random(count)
    assert_like_scipy(1e-8, y, d, X[:, :1], kernel="cubic")
    with pytest.raises(np.linalg.LinAlgError, match="`smoothing`"):
        RBFInterpolator(y, d, kernel="cubic", tol=1e-12)


def test_lost_digits_get_a_warning():
    with pytest.warns(LinAlgWarning, match="misses its data"):
        RBFInterpolator(Y, random(60), kernel="gaussian", epsilon=0.01)
    far = RBFInterpolator(Y, D, kernel="quintic")
    with pytest.warns(LinAlgWarning, match="terms cancel"):
        found = far([[1e3, 0, 0]])
    assert_within(
        1e-2, found, scipy.interpolate.RBFInterpolator(Y, D, kernel="quintic")([[1e3, 0, 0]])
    )


@pytest.mark.parametrize(
    "change",
    [
        {"y": Y[:, 0]},
        {"d": D[1:]},
        {"smoothing": [1, 2]},
        {"kernel": "matern"},
        {"kernel": "gaussian"},
        {"degree": -2},
        {"y": Y[:3], "d": D[:3]},
        {"y": Y * [1, 1, 0]},
    ],
)
def test_errors_are_scipys(change):
    arguments = {"y": Y, "d": D} | change
    with pytest.raises((ValueError, np.linalg.LinAlgError)) as theirs:
        scipy.interpolate.RBFInterpolator(**arguments)
    with pytest.raises(theirs.type):
        RBFInterpolator(**arguments)


def test_what_scipy_alone_takes_is_refused():
    with pytest.raises(ValueError, match="`neighbors` is needless"):
        RBFInterpolator(Y, D, neighbors=20)
    with pytest.raises(ValueError, match="up to 3"):
        RBFInterpolator(random(60, 4), D)
    with pytest.raises(ValueError, match="NaN"):
        RBFInterpolator(Y, D * np.nan)


def test_a_pickled_interpolant_gives_the_same_bits():
    interpolant = RBFInterpolator(Y, D * 1j, kernel="gaussian", epsilon=3)
    assert np.array_equal(pickle.loads(pickle.dumps(interpolant))(X), interpolant(X))


def exponential(r):
    return np.exp(-r)


@pytest.mark.parametrize("kernel", ["matern:nu=0.5", exponential])
def test_ordinary_kriging_solves_its_equations(kernel, tmp_path):
    system = np.block([[2 * matrix(exponential, Y, Y) + 0.1 * np.eye(60), np.ones((60, 1))]])
    system = np.vstack([system, [1] * 60 + [0]])
    right = np.vstack([2 * matrix(exponential, Y, X), np.ones(25)])
    weights = np.linalg.solve(system, right)
    model = Kriging(Y, D, kernel, 1e-9, sill=2, nugget=0.1)
    model.save(tmp_path / "model.fmm")
    loaded = Kriging.load(tmp_path / "model.fmm", kernel if callable(kernel) else None)
    for each in (model, loaded, pickle.loads(pickle.dumps(model))):
        values, variances = each.predict(X, variance=True)
        assert_within(1e-8, values, D @ weights[:60])
        assert_within(1e-8, variances, 2.1 - (weights * right).sum(0))


def test_a_function_on_the_globe_is_fitted_and_loaded(tmp_path):
    def function(r):
        return np.exp(-r / 3000)

    y, x = 80 * Y[:, :2], 80 * X[:, :2]
    expected = Kriging(y, D, "matern:nu=0.5,length=3000", 1e-9, transform="geographic")(x)
    Kriging(y, D, function, 1e-9, transform="geographic").save(tmp_path / "globe.fmm")
    loaded = Kriging.load(tmp_path / "globe.fmm", function)
    assert_within(1e-8, loaded(x), expected)
    assert loaded(x[:0]).shape == (0,)
    with pytest.raises(ValueError, match="not finite near r = 700"):
        Kriging(y, D, lambda r: np.sqrt(7005 - r), transform="geographic")


def test_a_model_has_the_derivatives_of_a_quadratic():
    a = np.array([[2, 1, 0], [1, 4, 3], [0, 3, 6]])
    model = Kriging(Y, (Y @ a * Y).sum(1) / 2, "quintic", 1e-9)
    _, gradients, hessians = model.predict(X, hessian=True)
    assert_within(1e-7, gradients, X @ a)
    assert_within(1e-7, hessians, np.tile(a, (25, 1, 1)))


def test_a_damaged_model_or_another_kernel_is_refused(tmp_path):
    file = tmp_path / "model.fmm"
    Kriging(Y, D, exponential).save(file)
    for other in (None, lambda r: np.exp(-2 * r)):
        with pytest.raises(ValueError, match="give the same one as `kernel`"):
            Kriging.load(file, other)
    file.write_bytes(file.read_bytes()[:900])
    with pytest.raises(ValueError, match="model.fmm"):
        Kriging.load(file)


def test_a_models_function_must_be_finite_at_zero():
    with pytest.raises(ValueError, match="numpy.where"):
        Kriging(Y, D, lambda r: r**2 * np.log(r))
