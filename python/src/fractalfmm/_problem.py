"""A sum's points and settings, and the library's ``Fmm`` for them."""

import math
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _settings
from ._arrays import Array
from ._jvm import java
from ._settings import Folders, Kernel, Progress, Transform
from ._table import Profile, Table

#: Each keeps its kernel's operators, in at most an eighth of the heap.
_KERNELS_KEPT = 4
_kept: OrderedDict[Hashable, Any] = OrderedDict()
_keeping = threading.Lock()

#: The planner tries a kernel up to 4 root widths along each axis, and a root may be 4 spans wide.
_OCTAVES_BEYOND_POINTS = 5

#: A periodic sum follows its kernel out to 2^48 cells.
_OCTAVES_BEYOND_CELL = 52


@dataclass(frozen=True)
class Problem:
    """The arguments of `evaluate` and `plan`. Its methods run within `call`."""

    sources: Array
    targets: Array
    kernel: Kernel
    tol: float
    gradient: bool
    hessian: bool
    periodic: ArrayLike | None
    transform: Transform
    plugins: Folders
    progress: Progress
    threads: int | None
    scheme: str
    strategy: str

    def points(self) -> tuple[Any, Any]:
        sources = _arrays.java_points(self.sources)
        same = self.targets is self.sources
        return sources, sources if same else _arrays.java_points(self.targets)

    def fmm(self) -> Any:
        _settings.require_kernel(self.kernel)
        fmm = (
            self._of_kernel()
            .tolerance(_settings.real(self.tol, "tol"))
            .gradient(bool(self.gradient))
            .hessian(bool(self.hessian))
            .transform(_settings.java_transform(self.transform))
            .progress(_settings.java_progress(self.progress))
            .scheme(str(self.scheme))
            .strategy(str(self.strategy))
        )
        if self.threads is not None:
            fmm = fmm.threads(_settings.whole(self.threads, "threads"))
        if self.periodic is not None:
            vectors = jpype.JDouble[:, :]([_arrays.to_java(row) for row in self._cell()])
            fmm = fmm.periodic(java("api.Lattice").of(vectors))
        return fmm

    def _cell(self) -> Array:
        assert self.periodic is not None
        cell = _arrays.reals(self.periodic, "periodic")
        dimension = self.sources.shape[1]
        if np.asarray(self.periodic).dtype == bool:
            raise ValueError("`periodic` must give the cell's size, or be None for an open sum")
        if cell.shape in ((), (dimension,)):
            if (cell < 0).any() or not cell.any():
                raise ValueError("`periodic` must have a positive edge, and no negative one")
            edges = np.broadcast_to(cell, dimension)
            return np.asarray(np.diag(edges)[edges != 0])
        if cell.ndim != 2 or cell.shape[1] != dimension:
            raise ValueError(
                f"`periodic` has the shape {cell.shape}, but must be a cube's edge, a box's "
                f"{dimension} edges, or rows of lattice vectors with {dimension} components"
            )
        return cell

    def _of_kernel(self) -> Any:
        fmm = java("engine.Fmm")
        if isinstance(self.kernel, str):
            plugins = _settings.java_plugins(self.plugins)
            return _keep((self.kernel, plugins), lambda: fmm.kernel(self.kernel, plugins))
        table = self._table(self.kernel)
        return _keep(table.key(), lambda: fmm.kernel(table.to_java()))

    def _table(self, function: Profile) -> Table:
        sources, targets = _settings.images(self.transform, self.sources, self.targets)
        reach = _settings.reach(sources, targets)
        octaves = _OCTAVES_BEYOND_POINTS
        if self.periodic is not None:
            reach += abs(self._cell()).sum()
            octaves = _OCTAVES_BEYOND_CELL
        # In steps of four octaves, so that moving points mostly get the same table.
        table = Table(function, 4 * math.ceil((math.frexp(reach)[1] + octaves) / 4))
        table.verify(_settings.real(self.tol, "tol"), sources, targets, reach)
        return table


def _keep(key: Hashable, make: Callable[[], Any]) -> Any:
    with _keeping:
        fmm = _kept.pop(key, None)
        _kept[key] = fmm = make() if fmm is None else fmm
        if len(_kept) > _KERNELS_KEPT:
            _kept.popitem(last=False)
        return fmm
