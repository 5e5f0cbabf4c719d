"""SciPy's ``RBFInterpolator``, fitted and evaluated by the fast multipole method."""

import contextlib
import math
import warnings
from typing import Any, NamedTuple

import numpy as np
import scipy.interpolate
from numpy.typing import ArrayLike
from scipy.linalg import LinAlgWarning

from . import _arrays
from ._arrays import Array
from ._calls import ToleranceError
from ._kriging import Kriging


class _Kernel(NamedTuple):
    """The library's spec for one of SciPy's kernels at epsilon = 1. A fit finds the sign itself."""

    spec: str
    least_degree: int
    needs_epsilon: bool


_KERNELS = {
    "linear": _Kernel("linear", 0, False),
    "thin_plate_spline": _Kernel("thin-plate", 1, False),
    "cubic": _Kernel("cubic", 1, False),
    "quintic": _Kernel("quintic", 2, False),
    "multiquadric": _Kernel("multiquadric:c=1", 0, True),
    "inverse_multiquadric": _Kernel("inverse-multiquadric:c=1", -1, True),
    "inverse_quadratic": _Kernel("inverse-quadratic:c=1", -1, True),
    "gaussian": _Kernel(f"gaussian:length={math.sqrt(0.5)}", -1, True),
}

_HIGHEST_DEGREE = 2

#: Up to so many samples the library solves densely, and more digits cost next to nothing.
_MOST_DENSE = 2000

#: SciPy's matrix then takes 3.2 GB.
_MOST_FOR_SCIPY = 20_000

#: The library's default, and the loosest that it takes.
_TOL, _LOOSEST_TOL = 1e-6, 1e-2


class FitError(np.linalg.LinAlgError, ValueError):
    """What SciPy raises, and a ValueError in older NumPy too."""


class RBFInterpolator:
    """Radial basis function interpolation in 1, 2 or 3 dimensions, in near-linear time.

    It takes the place of ``scipy.interpolate.RBFInterpolator``.

    Parameters
    ----------
    y : (P, N) array_like
        The data points.
    d : (P, ...) array_like
        The values there, real or complex.
    neighbors : None
        Refused, as all points are used at about the cost of a few neighbours.
    smoothing : float or (P,) array_like
        What is added to the diagonal. With 0 the interpolant passes through the data.
    kernel : str
        ``linear``, ``thin_plate_spline``, ``cubic``, ``quintic``, ``multiquadric``,
        ``inverse_multiquadric``, ``inverse_quadratic`` or ``gaussian``, as in SciPy.
    epsilon : float, optional
        The factor of r. The last four kernels need it, and for the others it is 1 by default.
    degree : int, optional
        The polynomial's, or -1 for none. By default the least that the kernel needs, and
        at least 0.
    tol : float, optional
        The relative residual of the fit, and error of evaluating it. By default 1e-6, and
        for up to 2,000 points 1e-10. One that you give is met, or the fit is refused.

    Attributes
    ----------
    model : Kriging or None
        The fitted model, for derivatives and for saving. Its columns are those of `d`.

    Raises
    ------
    ValueError
        For arguments that cannot be used.
    numpy.linalg.LinAlgError
        If the equations are singular, or too ill-conditioned for the tolerance.

    Notes
    -----
    The library fits definite systems with a degree up to 2. A higher degree, one below the
    kernel's least, and negative or infinite smoothing go to SciPy's dense solver, with its
    O(P^2) memory. So do up to 20,000 points for which the default tolerance is out of reach.
    Then `model` is None, and a ``LinAlgWarning`` tells if the interpolant misses its data.
    """

    def __init__(
        self,
        y: ArrayLike,
        d: ArrayLike,
        neighbors: int | None = None,
        smoothing: ArrayLike = 0.0,
        kernel: str = "thin_plate_spline",
        epsilon: float | None = None,
        degree: int | None = None,
        *,
        tol: float | None = None,
    ) -> None:
        if neighbors is not None:
            raise ValueError(
                "`neighbors` is needless here, as the fit takes all points in near-linear time and "
                "memory; leave it out"
            )
        self.neighbors = None
        self.y = _sites(y, "y").copy()
        count, dimension = self.y.shape
        values = _arrays.numbers(d, "d")
        if values.shape[:1] != (count,):
            raise ValueError(f"Expected the first axis of `d` to have length {count}, like `y`")
        self.d_shape = values.shape[1:]
        self.d_dtype = complex if np.iscomplexobj(values) else float
        self.d = _arrays.real_columns(values.reshape(count, math.prod(self.d_shape))).copy()
        amounts = _arrays.reals(smoothing, "smoothing")
        if amounts.shape not in ((), (count,)):
            raise ValueError(f"Expected `smoothing` to be a number or to have the shape ({count},)")
        self.smoothing = np.full(count, amounts)
        self.kernel = str(kernel).lower()
        if self.kernel not in _KERNELS:
            raise ValueError(f"`kernel` must be one of {', '.join(_KERNELS)}, not {kernel!r}")
        ours = _KERNELS[self.kernel]
        if epsilon is None and ours.needs_epsilon:
            raise ValueError(f"`epsilon` must be specified for the kernel {self.kernel}")
        self.epsilon = 1.0 if epsilon is None else float(epsilon)
        chosen = max(0, ours.least_degree) if degree is None else int(degree)
        if chosen < -1:
            raise ValueError(f"`degree` must be at least -1, not {chosen}")
        terms = math.comb(chosen + dimension, dimension)
        if count < terms:
            raise ValueError(
                f"At least {terms} data points are required for a polynomial of degree {chosen} "
                f"in {dimension} dimensions"
            )
        if self.epsilon == 0 or not math.isfinite(self.epsilon):
            raise FitError(f"`epsilon` must be finite and not 0, but is {self.epsilon}")
        self._tol = tol
        self.model: Kriging | None = None
        definite = ours.least_degree <= chosen and not (amounts < 0).any()
        if definite and chosen <= _HIGHEST_DEGREE and self.d.size and not np.isinf(amounts).any():
            self.model = self._fit(ours.spec, chosen)
        if self.model is None:
            self._dense = self._fit_densely(chosen)

    def _default_tols(self) -> list[float]:
        """The fit's, and then any other at which a prediction needs no warning."""
        return [1e-10, _TOL] if len(self.y) <= _MOST_DENSE else [_TOL]

    def _fit(self, spec: str, degree: int) -> Kriging | None:
        """None if the equations are too ill-conditioned, and few enough for SciPy."""
        count, dimension = self.y.shape
        tol = self._default_tols()[0] if self._tol is None else self._tol
        scaling = None if self.epsilon == 1 else self.epsilon * np.eye(dimension)
        try:
            return Kriging(
                self.y, self.d, spec, tol, nugget=self.smoothing, degree=degree, transform=scaling
            )
        except ToleranceError as refusal:
            if self._tol is None and count <= _MOST_FOR_SCIPY:
                return None
            raise FitError(f"{refusal} (the nugget is `smoothing`, the tolerance `tol`)") from None
        except ValueError as refusal:
            raise FitError(str(refusal)) from None

    def _fit_densely(self, degree: int) -> Any:
        if not (np.isfinite(self.y).all() and np.isfinite(self.d).all()):
            raise ValueError("`y` and `d` must be finite, without NaN")
        dense = scipy.interpolate.RBFInterpolator(
            self.y, self.d, None, self.smoothing, self.kernel, self.epsilon, degree
        )
        exact = self.smoothing == 0
        miss, size = np.linalg.norm(dense(self.y[exact]) - self.d[exact]), np.linalg.norm(self.d)
        if not miss <= (self._tol or _TOL) * size:
            warnings.warn(
                f"the equations are ill-conditioned, and the interpolant misses its data by "
                f"{miss / size:.0e} of their norm",
                LinAlgWarning,
                stacklevel=3,
            )
        return dense

    def _predict(self, model: Kriging, targets: Array) -> Array:
        """Far from the data the terms cancel, and rounding may leave too few digits."""
        if self._tol is not None:
            return model.predict(targets)
        for tol in self._default_tols():
            with contextlib.suppress(ToleranceError):
                return model.predict(targets, tol=tol)
        columns = model.predict(targets, tol=_LOOSEST_TOL)
        warnings.warn(
            f"the interpolant's terms cancel at these points, so it holds only to {_LOOSEST_TOL}",
            LinAlgWarning,
            stacklevel=3,
        )
        return columns

    def __call__(self, x: ArrayLike) -> Array:
        """Evaluate the interpolant.

        Parameters
        ----------
        x : (Q, N) array_like
            Where to evaluate it.

        Returns
        -------
        (Q, ...) ndarray
            Its values, with the axes of `d` after the first.

        Raises
        ------
        ToleranceError
            If rounding leaves less than `tol`, or by default two digits, as it can far from
            the data.
        """
        targets = _sites(x, "x")
        if targets.shape[1] != self.y.shape[1]:
            raise ValueError(
                f"Expected the second axis of `x` to have length {self.y.shape[1]}, as `y` has"
            )
        columns = self._predict(self.model, targets) if self.model else self._dense(targets)
        values = _arrays.complex_columns(columns) if self.d_dtype is complex else columns
        return np.reshape(values, (len(targets), *self.d_shape))


def _sites(given: ArrayLike, name: str) -> Array:
    array = _arrays.reals(given, name)
    if array.ndim != 2:
        raise ValueError(f"`{name}` must be a 2-dimensional array, with a row for each point")
    return _arrays.points(array, name)
