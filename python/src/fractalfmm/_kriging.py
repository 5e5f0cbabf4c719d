"""Kriging and RBF models with the library's own kernels and conventions."""

import tempfile
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _settings
from ._arrays import Array
from ._calls import call
from ._jvm import java
from ._settings import File, Folders, Kernel, Progress, Transform
from ._table import Profile, Table

#: A model may be asked anywhere, so the table of its function reaches about 1e30.
_OCTAVES = 100


class Kriging:
    """A model s(y) = sum of K(y - x) w over the samples x, plus a polynomial.

    Parameters
    ----------
    points : (N, d) array_like
        The samples' places, in 1, 2 or 3 dimensions.
    values : (N,) or (N, C) array_like
        Real values. Several columns share the work.
    kernel : str or callable
        A spec such as ``"matern:length=900"``, or a NumPy function of r that is finite at 0.
    tol : float
        The residual's 2-norm, relative to that of the values less their mean.
    sill : float
        The covariance, or the variogram, is `sill` times the kernel.
    nugget : float or (N,) array_like
        The variance of the samples' errors. Predicted variances include it if it is one number.
    degree : int, optional
        The polynomial's: -1 for simple kriging, 0 for ordinary, 1 or 2 for universal. By
        default the least that the kernel needs, and at least 0.
    transform, plugins, progress, threads
        As for `evaluate`.

    Attributes
    ----------
    degree, iterations : int
        Those of the fit.
    residual : float
        That of the worst column, as `tol` counts it.
    """

    _pickled: bytes

    def __init__(
        self,
        points: ArrayLike,
        values: ArrayLike,
        kernel: Kernel = "linear",
        tol: float = 1e-6,
        *,
        sill: float = 1.0,
        nugget: ArrayLike = 0.0,
        degree: int | None = None,
        transform: Transform = None,
        plugins: Folders = None,
        progress: Progress = None,
        threads: int | None = None,
    ) -> None:
        sites = _arrays.points(points, "points")
        observed = _arrays.reals(values, "values")
        nuggets = _arrays.reals(nugget, "nugget")
        if observed.ndim not in (1, 2) or len(observed) != len(sites):
            raise ValueError(
                f"`values` has the shape {observed.shape}, but must be ({len(sites)},) "
                f"or ({len(sites)}, C)"
            )
        if nuggets.shape not in ((), (len(sites),)):
            raise ValueError(f"`nugget` must be a number, or have the shape ({len(sites)},)")
        _settings.require_kernel(kernel)
        self._flat = observed.ndim == 1
        self._folders = _settings.folder_names(plugins)
        self._function = None
        if not isinstance(kernel, str):
            self._function = _Function(
                Table(kernel, _OCTAVES), transform, sites, _settings.real(tol, "tol")
            )

        def work() -> None:
            if self._function is None:
                fit = java("fit.Fit").kernel(kernel, _settings.java_plugins(plugins))
            else:
                self._function.verify(sites)
                fit = java("fit.Fit").kernel(self._function.table.to_java())
            fit = fit.tolerance(_settings.real(tol, "tol")).sill(_settings.real(sill, "sill"))
            fit = fit.transform(_settings.java_transform(transform))
            fit = fit.progress(_settings.java_progress(progress))
            fit = (
                fit.nuggets(_arrays.to_java(nuggets))
                if nuggets.ndim
                else fit.nugget(float(nuggets))
            )
            if degree is not None:
                fit = fit.degree(_settings.whole(degree, "degree"))
            if threads is not None:
                fit = fit.threads(_settings.whole(threads, "threads"))
            columns = [_arrays.to_java(column) for column in np.atleast_2d(observed.T)]
            self._adopt(fit.fit(_arrays.java_points(sites), jpype.JDouble[:, :](columns)))

        call(work)

    def _adopt(self, model: Any) -> None:
        self._java_model = model
        self.degree = int(model.degree())
        self.iterations = int(model.iterations())
        self.residual = float(model.residual())

    def _model(self) -> Any:
        """A pickle is read only here, as an error in unpickling hangs a multiprocessing pool."""
        if self._java_model is None:
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "model.fmm").write_bytes(self._pickled)
                self._read(
                    Path(folder, "model.fmm"), self._function.table if self._function else None
                )
        return self._java_model

    def predict(
        self,
        targets: ArrayLike,
        *,
        gradient: bool = False,
        hessian: bool = False,
        variance: bool = False,
        tol: float | None = None,
    ) -> Any:
        """Evaluate the model.

        Parameters
        ----------
        targets : (M, d) array_like
            Where to predict.
        gradient, hessian, variance : bool
            What to return beside the values.
        tol : float, optional
            The error, relative to the spread of the values. By default the fit's tolerance.

        Returns
        -------
        values : (M,) ndarray
            These and their derivatives have a last axis of C if the fitted values had one.
        gradients : (M, d) ndarray
            Only with `gradient` or `hessian`.
        hessians : (M, d, d) ndarray
            Only with `hessian`.
        variances : (M,) ndarray
            Only with `variance`. They are exact for up to 2,000 samples, and beyond that
            an upper bound from the nearest ones.
        """
        places = _arrays.points(targets, "targets")

        def work() -> list[Array]:
            if self._function is not None:
                self._function.verify(places)
            model = self._model().gradient(bool(gradient)).hessian(bool(hessian))
            if tol is not None:
                model = model.tolerance(_settings.real(tol, "tol"))
            found = model.variance(bool(variance)).predict(_arrays.java_points(places))
            count, d = places.shape
            columns = _arrays.from_java(found.results())
            outputs = columns.reshape(
                count, _arrays.output_count(d, gradient, hessian), columns.shape[1]
            )
            parts = _arrays.derivatives(outputs[..., 0] if self._flat else outputs, 1, d)
            return parts + ([_arrays.from_java([found.variances()])[:, 0]] if variance else [])

        parts = call(work)
        return tuple(parts) if len(parts) > 1 else parts[0]

    __call__ = predict

    def save(self, file: File) -> None:
        """Write the model, whole or not at all, as ``fmm fit`` does.

        Parameters
        ----------
        file : path
            By custom, a name that ends in ``.fmm``.
        """
        call(lambda: self._model().save(_settings.java_path(file)))

    @classmethod
    def load(cls, file: File, kernel: Profile | None = None, plugins: Folders = None) -> "Kriging":
        """Read a model that `save` or ``fmm fit`` wrote.

        Parameters
        ----------
        file : path
            The model's file.
        kernel : callable, optional
            The function of r, if the model was fitted with one.
        plugins : path or sequence of paths, optional
            The folders of a plugin's kernel.

        Returns
        -------
        Kriging
            With one column of values, it predicts arrays without an axis of columns.
        """
        if kernel is not None and not callable(kernel):
            raise ValueError("`kernel` must be a function of r; a model knows its own spec")
        self = cls.__new__(cls)
        self._folders = _settings.folder_names(plugins)
        self._function = None
        table = None if kernel is None else Table(kernel, _OCTAVES)
        try:
            call(lambda: self._read(file, table))
        except ValueError as refusal:
            if "kernel custom" not in str(refusal):
                raise
            raise ValueError(
                f"{file} was fitted with a function of r; give the same one as `kernel`"
            ) from None
        with np.load(file) as stored:
            self._flat = stored["weights"].shape[1] == 1
            if table is not None:
                sites, matrix = stored["points"], stored["transform"]
                linear = matrix.reshape(sites.shape[1], -1) if matrix.size else None
                transform = "geographic" if stored["geographic"] else linear
                function = _Function(table, transform, sites, float(stored["tolerance"]))
                call(lambda: function.verify(sites))
                self._function = function
        return self

    def _read(self, file: File, table: Table | None) -> None:
        source = _settings.java_plugins(self._folders) if table is None else table.to_java()
        self._adopt(java("fit.Model").load(_settings.java_path(file), source))

    def __getstate__(self) -> dict[str, Any]:
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder, "model.fmm"))
            pickled = Path(folder, "model.fmm").read_bytes()
        return vars(self) | {"_java_model": None, "_pickled": pickled}


class _Function:
    """A model's function of r, with what it takes to verify its table for new targets."""

    def __init__(self, table: Table, transform: Transform, sites: Array, tol: float) -> None:
        self.table = table
        if not np.isfinite(self.table.at_zero):
            raise ValueError(
                f"a model's kernel must be finite at r = 0, but is {self.table.at_zero}; if it has "
                "a limit there, give that with numpy.where"
            )
        self._transform = transform
        self._sites = sites.copy()
        self._tol = tol

    def verify(self, targets: Array) -> None:
        """Runs within `call`."""
        images = _settings.images(self._transform, self._sites, targets)
        self.table.verify(self._tol, *images, _settings.reach(*images))
