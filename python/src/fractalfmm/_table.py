"""A NumPy function of r as a table, so that Java never calls Python for a kernel's value."""

import hashlib
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from ._arrays import Array, numbers, to_java
from ._calls import ToleranceError
from ._jvm import java

Profile = Callable[[Array], ArrayLike]

#: The table starts at 2^-200, about 1e-60, as the library's block forms do.
_LOWEST_OCTAVE = -200
_PIECES_AN_OCTAVE = 32
_TERMS = 10
_NODES = chebyshev.chebpts1(_TERMS)  # type: ignore[no-untyped-call]

#: With the nodes, these meet any feature that is a thousandth of its distance wide.
_CHECKS = np.linspace(-1, 1, 23)

#: A piece is halved until it errs by no more than its fit rounds, or holds a single double.
_ROUNDING = 32 * np.finfo(float).eps

#: More failing pieces than this in an octave are noise, which halving does not help.
_MOST_FAILING = 512

#: The share of a tolerance that the table may take.
_SHARE = 0.01


class Table:
    """Chebyshev series on intervals of r up to 2^octaves, each with its measured error."""

    def __init__(self, function: Profile, octaves: int) -> None:
        self.at_zero = _values(function, np.zeros(1))[0]
        steps = 1 + np.arange(_PIECES_AN_OCTAVE) / _PIECES_AN_OCTAVE
        lows = np.ldexp(
            steps, np.arange(min(0, octaves) + _LOWEST_OCTAVE, octaves)[:, None]
        ).ravel()
        highs = np.append(lows[1:], 2.0**octaves)
        done = []
        while lows.size:
            series, errors = _fit(function, lows, highs)
            halved = (errors > _ROUNDING) & (highs > np.nextafter(lows, np.inf))
            octave = np.frexp(lows)[1] - np.frexp(lows.min())[1]
            halved &= np.bincount(octave, halved)[octave] <= _MOST_FAILING
            done.append((lows[~halved], series[~halved], errors[~halved]))
            middles = (lows[halved] + highs[halved]) / 2
            lows, highs = np.append(lows[halved], middles), np.append(middles, highs[halved])
        lows, series, errors = (np.concatenate(part) for part in zip(*done, strict=True))
        order = np.argsort(lows)
        self._edges = np.append(lows[order], 2.0**octaves)
        self._series = series[order]
        self._errors = errors[order]

    def verify(self, tolerance: float, sources: Array, targets: Array, reach: float) -> None:
        """Refuses a table that fails at distances, up to a reach, that these points can have."""
        failing = ~(self._errors <= _SHARE * tolerance) & (self._edges[:-1] <= reach)
        if not failing.any() or not len(sources) or not len(targets):
            return
        nearest = KDTree(np.unique(sources, axis=0)).query(targets, 2)[0]
        failing &= self._edges[1:] > nearest[nearest > 0].min()
        if failing.any():
            piece = failing.argmax()
            where = f"near r = {self._edges[piece]:.6g}, a distance that may occur"
            if not np.isfinite(self._errors[piece]):
                raise ValueError(f"the kernel is not finite {where}")
            raise ToleranceError(
                f"the kernel is noisy or varies too fast {where}: its table errs by "
                f"{self._errors[piece]:.1e} there; use a formula that cancels less, or loosen tol"
            )

    def key(self) -> bytes:
        """Equal for equal tables, whatever has become of the function since."""
        parts = (np.array(self.at_zero), self._edges, self._series)
        return hashlib.sha256(b"".join(part.tobytes() for part in parts)).digest()

    def to_java(self) -> Any:
        def table(part: Callable[[Any], Any]) -> Any:
            return java("python.RealTable")(
                float(part(self.at_zero)), to_java(self._edges), to_java(part(self._series))
            )

        if np.iscomplexobj(self._series):
            return java("python.ComplexTable")(table(np.real), table(np.imag))
        return table(np.real)


def _values(function: Profile, r: Array) -> Array:
    try:
        with np.errstate(all="ignore"):
            given = function(r.flatten())
    except (TypeError, ValueError) as fault:
        raise ValueError(
            f"the kernel must take an array of distances, also far beyond the points, but for "
            f"{r.size} from {r.min():.0e} to {r.max():.0e} it raised {fault!r}"
        ) from fault
    values = numbers(given, "kernel(r)")
    if values.shape not in ((), (r.size,)):
        raise ValueError(
            f"the kernel must give one number for each r, but gave the shape {values.shape} "
            f"for {r.size} of them"
        )
    return np.broadcast_to(values, r.size).reshape(r.shape)


def _fit(function: Profile, lows: Array, highs: Array) -> tuple[Array, Array]:
    """Each piece's series, and its relative error: infinite if only some values are finite."""
    places = np.append(_NODES, _CHECKS)
    r = lows[:, None] + (highs - lows)[:, None] * (places + 1) / 2
    # A jump at the upper end belongs to the next piece.
    values = _values(function, np.minimum(r, np.nextafter(highs, 0)[:, None]))
    basis = chebyshev.chebvander(places, _TERMS - 1)  # type: ignore[no-untyped-call]
    with np.errstate(all="ignore"):
        first = values[:, :1]
        series = (values[:, :_TERMS] - first) @ np.linalg.inv(basis[:_TERMS]).T
        series[:, :1] += first
        # The function is only as certain as r, which rounds. A jump leaves the median slope alone.
        steps = np.median(abs(np.diff(values[:, _TERMS:])), axis=1)
        size = abs(values).max(1) + steps * (len(_CHECKS) - 1) * lows / (highs - lows)
        errors = abs(series @ basis.T - values).max(1) / (size + 1e-290)
    finite = np.isfinite(values)
    return series, np.where(finite.all(1) | ~finite.any(1), errors, np.inf)
