"""N-body sums: checked ones, and plans as linear operators."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import LinearOperator

from . import _arrays, _settings
from ._arrays import Array
from ._calls import call
from ._problem import Problem
from ._settings import Folders, Kernel, Progress, Transform


def evaluate(
    sources: ArrayLike,
    charges: ArrayLike,
    targets: ArrayLike | None = None,
    kernel: Kernel = "laplace",
    tol: float = 1e-6,
    *,
    gradient: bool = False,
    hessian: bool = False,
    periodic: ArrayLike | None = None,
    transform: Transform = None,
    plugins: Folders = None,
    progress: Progress = None,
    threads: int | None = None,
    scheme: str = "chebyshev",
    strategy: str = "auto",
) -> Any:
    """Compute u(y) = sum of K(y - x) q over the sources x, and check it by direct sums.

    Parameters
    ----------
    sources : (N, d) array_like
        Points in 1, 2 or 3 dimensions.
    charges : (N,) or (N, c) array_like
        Real or complex, with an axis of c for a kernel that has several columns. Any
        further axes hold right-hand sides.
    targets : (M, d) array_like, optional
        By default the sources.
    kernel : str or callable
        A spec such as ``"yukawa:kappa=2"``, or a NumPy function of the distance r. If
        that is not finite at 0, pairs at zero distance are skipped.
    tol : float
        The relative error in the 2-norm, from 1e-12 to 1e-2.
    gradient, hessian : bool
        Whether to return first derivatives too, or first and second ones.
    periodic : array_like, optional
        A cube's edge, a box's d edges with 0 for an open axis, or one to d lattice vectors
        as rows.
    transform : (d, d) array_like or "geographic", optional
        A matrix A, so that the kernel sees A (y - x), or chords in km between
        longitudes and latitudes in degrees.
    plugins : path or sequence of paths, optional
        Folders of plugin JARs.
    progress : callable, optional
        Called as ``progress(stage, done)``, from any thread, with a share from 0 to 1.
    threads : int, optional
        By default all processors. They change no bit of the result.
    scheme, strategy : str
        The specs of the low-rank scheme and of the subdivision strategy.

    Returns
    -------
    values : (M,) or (M, r) ndarray
        With an axis of r for a kernel that has several rows. Here and below, the axes
        of right-hand sides come last.
    gradients : (M, d) or (M, r, d) ndarray
        Only with `gradient` or `hessian`.
    hessians : (M, d, d) or (M, r, d, d) ndarray
        Only with `hessian`.

    Raises
    ------
    ValueError
        For input that cannot be used.
    ToleranceError
        If the tolerance cannot be reached.
    """
    problem = Problem(
        *_points(sources, targets),
        kernel,
        tol,
        gradient,
        hessian,
        periodic,
        transform,
        plugins,
        progress,
        threads,
        scheme,
        strategy,
    )

    def work() -> Any:
        fmm = problem.fmm()
        points = problem.points()
        return _Layout.of(problem, fmm).shaped(
            charges, lambda columns: fmm.evaluate(*points, columns).results()
        )

    return call(work)


def plan(
    sources: ArrayLike,
    targets: ArrayLike | None = None,
    kernel: Kernel = "laplace",
    tol: float = 1e-6,
    *,
    gradient: bool = False,
    hessian: bool = False,
    periodic: ArrayLike | None = None,
    transform: Transform = None,
    plugins: Folders = None,
    progress: Progress = None,
    threads: int | None = None,
    scheme: str = "chebyshev",
    strategy: str = "auto",
    applies: int = 50,
    right_hand_sides: int = 1,
) -> "Plan":
    """Plan a sum for many charges. Plans of moved points reuse the kernel's operators.

    Parameters
    ----------
    sources, targets, kernel, tol, gradient, hessian, periodic, transform
        As for `evaluate`. The points are copied.
    plugins, progress, threads, scheme, strategy
        Likewise.
    applies : int
        About how many products will follow, with this plan and those of moved points.
    right_hand_sides : int
        About how many columns each product will have.

    Returns
    -------
    Plan
        A linear operator, whose products are not checked.
    """
    problem = Problem(
        *_points(sources, targets),
        kernel,
        tol,
        gradient,
        hessian,
        periodic,
        transform,
        plugins,
        progress,
        threads,
        scheme,
        strategy,
    )

    def work() -> Plan:
        fmm = problem.fmm().applies(_settings.whole(applies, "applies"))
        fmm = fmm.rightHandSides(_settings.whole(right_hand_sides, "right_hand_sides"))
        return Plan(fmm.plan(*problem.points()), _Layout.of(problem, fmm))

    return call(work)


def _points(sources: ArrayLike, targets: ArrayLike | None) -> tuple[Array, Array]:
    first = _arrays.points(sources, "sources")
    return first, first if targets is None else _arrays.points(targets, "targets")


@dataclass(frozen=True)
class _Layout:
    """The axes of one right-hand side: [source][column] and [target][row][output]."""

    charges: tuple[int, ...]
    results: tuple[int, ...]
    dimension: int
    dtype: type

    @staticmethod
    def of(problem: Problem, fmm: Any) -> "_Layout":
        shape = fmm.shape()
        columns, rows = ([int(n)] if n > 1 else [] for n in (shape.charges(), shape.results()))
        d = problem.sources.shape[1]
        return _Layout(
            (len(problem.sources), *columns),
            (
                len(problem.targets),
                *rows,
                _arrays.output_count(d, problem.gradient, problem.hessian),
            ),
            d,
            complex if shape.complex() else float,
        )

    def product(self, matrix: Array, rows: int, apply: Callable[[Any], Any]) -> Array:
        """Applies a map of Java's to a matrix's columns."""
        if matrix.shape[1] == 0:
            return np.zeros((rows, 0), np.result_type(matrix, self.dtype))
        if np.iscomplexobj(matrix) and self.dtype is float:
            return _arrays.complex_columns(self.product(_arrays.real_columns(matrix), rows, apply))
        columns = _arrays.java_columns(np.asarray(matrix, self.dtype))
        return _arrays.from_java(apply(columns), self.dtype)

    def shaped(self, charges: ArrayLike, apply: Callable[[Any], Any]) -> Any:
        given = _arrays.numbers(charges, "charges")
        if given.shape[: len(self.charges)] != self.charges:
            raise ValueError(
                f"`charges` has the shape {given.shape}, but these sources and this kernel need "
                f"{self.charges}, before any axes of right-hand sides"
            )
        sides = given.shape[len(self.charges) :]
        matrix = given.reshape(math.prod(self.charges), math.prod(sides))
        outputs = self.product(matrix, math.prod(self.results), apply).reshape(self.results + sides)
        parts = _arrays.derivatives(outputs, len(self.results) - 1, self.dimension)
        return tuple(parts) if len(parts) > 1 else parts[0]


class Plan(LinearOperator):  # type: ignore[misc]
    """A sum as a SciPy ``LinearOperator``, made by `plan`. Any thread may use it.

    Its columns run over the sources, and within each over the kernel's columns. Its rows
    run over the targets, the kernel's rows, and then the value and any derivatives: x, y,
    z, xx, yy, zz, xy, xz, yz. ``A.T`` and ``A.H`` are planned on their first product, to
    the same tolerance.

    Attributes
    ----------
    statistics : str
        The tree, the order, the count of each operator and the back end.
    """

    def __init__(self, java_plan: Any, layout: _Layout) -> None:
        super().__init__(layout.dtype, (math.prod(layout.results), math.prod(layout.charges)))
        self._plan = java_plan
        self._layout = layout
        self.statistics = str(java_plan.statistics().toString())

    def apply(self, charges: ArrayLike) -> Any:
        """Sum some charges, unchecked.

        Parameters
        ----------
        charges : array_like
            Shaped as for `evaluate`.

        Returns
        -------
        ndarray or tuple of ndarray
            Shaped as from `evaluate`.
        """
        return call(lambda: self._layout.shaped(charges, self._plan.apply))

    def __reduce__(self) -> Any:
        raise TypeError("a plan lives in Java and cannot be pickled; plan again from its points")

    def _matmat(self, matrix: ArrayLike) -> Array:
        given = _arrays.numbers(matrix, "charges")
        return call(lambda: self._layout.product(given, self.shape[0], self._plan.apply))

    def _rmatmat(self, matrix: ArrayLike) -> Array:
        # The library's transpose does not conjugate.
        given = _arrays.numbers(matrix, "weights").conj()
        return call(
            lambda: self._layout.product(given, self.shape[1], self._plan.transpose().apply)
        ).conj()

    def _rmatvec(self, vector: Array) -> Array:
        return self._rmatmat(vector.reshape(-1, 1))
