"""From what users pass to Java's flat arrays, and back."""

import math
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import java

Array = NDArray[Any]


def numbers(given: ArrayLike, name: str) -> Array:
    """As float64 or complex128. It may be the user's own array, so it is only read."""
    if np.ma.is_masked(given):  # type: ignore[no-untyped-call]
        raise ValueError(f"`{name}` has masked entries; leave them out, or fill them")
    try:
        array = np.asarray(given)
        if array.dtype.kind not in "biufcO":
            raise TypeError(f"it holds {array.dtype}")
        if array.dtype.kind == "O" and None in array.ravel().tolist():
            raise TypeError("it holds None")
        return np.asarray(array, dtype=complex if array.dtype.kind == "c" else float)
    except (TypeError, ValueError) as fault:
        raise ValueError(f"`{name}` must be an array of numbers: {fault}") from None


def reals(given: ArrayLike, name: str) -> Array:
    array = numbers(given, name)
    if np.iscomplexobj(array):
        raise ValueError(f"`{name}` must be real")
    return array


def points(given: ArrayLike, name: str) -> Array:
    """With the shape (N, d). A flat array is N points on a line."""
    array = reals(given, name)
    if array.ndim == 1:
        return array[:, None]
    if array.ndim != 2 or not 1 <= array.shape[1] <= 3:
        raise ValueError(f"`{name}` has the shape {array.shape}, but must be (N, d) with d up to 3")
    return array


def to_java(array: Array) -> Any:
    """A copy in C order, with each complex number as two doubles."""
    flat = np.ascontiguousarray(array).reshape(-1).view(float)
    return jpype.JDouble[:](flat) if flat.size else jpype.JDouble[0]


def java_points(array: Array) -> Any:
    return java("api.Points").interleaved(array.shape[1], to_java(array))


def java_columns(matrix: Array) -> Any:
    """A list of a matrix's columns."""
    columns = jpype.JClass("java.util.ArrayList")()
    for column in matrix.T:
        columns.add(to_java(column))
    return columns


def from_java(columns: Any, dtype: type = float) -> Array:
    """The matrix that has a list of Java arrays as its columns."""
    return np.array([np.frombuffer(memoryview(column), dtype) for column in columns]).T


def real_columns(matrix: Array) -> Array:
    """A complex matrix's real and imaginary parts in turn, which `complex_columns` undoes."""
    return np.ascontiguousarray(matrix).view(float)


def complex_columns(matrix: Array) -> Array:
    return np.ascontiguousarray(matrix).view(complex)


def output_count(dimension: int, gradient: bool, hessian: bool) -> int:
    """A value and its distinct derivatives."""
    order = 2 if hessian else int(bool(gradient))
    return math.comb(dimension + order, order)


def derivatives(outputs: Array, axis: int, dimension: int) -> list[Array]:
    """Splits an axis of the library's outputs into values, any gradients and any Hessians."""
    parts = [outputs.take(0, axis)]
    if outputs.shape[axis] > 1:
        parts.append(outputs.take(1 + np.arange(dimension), axis))
    if outputs.shape[axis] > 1 + dimension:
        # The diagonal comes first, and then xy, xz, yz.
        places = np.diag(np.arange(dimension))
        above = np.triu_indices(dimension, 1)
        places[above] = places.T[above] = dimension + np.arange(len(above[0]))
        parts.append(outputs.take(1 + dimension + places, axis))
    return parts
