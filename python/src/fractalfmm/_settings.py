"""The choices that sums and fits share, as the library's objects."""

import functools
import numbers
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array
from ._jvm import java
from ._table import Profile

Kernel = str | Profile
File = str | os.PathLike[str]
Folders = File | Sequence[File] | None
Progress = Callable[[str, float], object] | None
Transform = ArrayLike | str | None


def require_kernel(kernel: Kernel) -> None:
    if not isinstance(kernel, str) and not callable(kernel):
        raise ValueError("`kernel` must be a spec such as 'yukawa:kappa=2', or a function of r")


def whole(value: object, name: str) -> int:
    if not isinstance(value, numbers.Integral) or abs(int(value)) >= 2**31:
        raise ValueError(f"`{name}` must be a whole number below 2^31, not {value!r}")
    return int(value)


def real(value: object, name: str) -> float:
    if not isinstance(value, numbers.Real):
        raise ValueError(f"`{name}` must be a real number, not {value!r}")
    return float(value)


def java_path(file: File) -> Any:
    return jpype.JClass("java.io.File")(os.path.abspath(file)).toPath()


def folder_names(folders: Folders) -> tuple[str, ...]:
    listed = [folders] if isinstance(folders, (str, os.PathLike)) else folders or []
    try:
        return tuple(os.path.abspath(folder) for folder in listed)
    except TypeError:
        raise ValueError(f"`plugins` must be a folder, or several, not {folders!r}") from None


def java_plugins(folders: Folders) -> Any:
    """The folders are loaded again only if their JARs have changed."""
    names = folder_names(folders)
    jars = [jar for name in names for jar in sorted(Path(name).glob("*.jar"))]
    return _load(names, tuple((jar, jar.stat().st_mtime_ns) for jar in jars))


@functools.cache
def _load(folders: tuple[str, ...], _jars: object) -> Any:
    paths = jpype.JClass("java.util.ArrayList")()
    for folder in folders:
        paths.add(java_path(folder))
    return java("engine.Plugins").load(paths)


def java_progress(listener: Progress) -> Any:
    if listener is None:
        return java("api.Progress").NONE
    if not callable(listener):
        raise ValueError("`progress` must be a function of the stage and the share that is done")

    def update(stage: object, done: float) -> None:
        assert listener is not None
        listener(str(stage), float(done))

    return jpype.JProxy(java("api.Progress"), {"update": update})


def java_transform(transform: Transform) -> Any:
    if transform is None:
        return java("api.Transform").identity()
    if isinstance(transform, str) and transform == "geographic":
        return java("api.Transform").geographic()
    matrix = np.zeros(0) if isinstance(transform, str) else _arrays.reals(transform, "transform")
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError("`transform` must be a square matrix, or 'geographic'")
    return java("api.Transform").linear(_arrays.to_java(matrix))


def images(transform: Transform, sources: Array, targets: Array) -> tuple[Array, Array]:
    """The sources and targets between which a kernel measures its distances."""
    of, mapping = java("python.MappedAxes").of, java_transform(transform)
    points = _arrays.java_points(sources)
    return (
        _arrays.from_java(of(mapping, points, points)),
        _arrays.from_java(of(mapping, _arrays.java_points(targets), points)),
    )


def reach(sources: Array, targets: Array) -> float:
    """A bound on the distances between all those points."""
    if sources.shape[1] != targets.shape[1]:
        raise ValueError(
            f"the sources have {sources.shape[1]} coordinates, but the targets {targets.shape[1]}"
        )
    both = np.vstack([sources, targets])
    return float(np.hypot.reduce(np.ptp(both, axis=0))) if len(both) else 0.0
