"""Times a product from NumPy against the same plan's apply on arrays that are in Java already.

Its argument is the number of points.
"""

import sys
import time
from collections.abc import Callable

import jpype
import numpy as np

import fractalfmm

ROUNDS = 41


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def main(count: int, tol: float) -> None:
    random = np.random.default_rng(1)
    points, charges = random.random((count, 3)), random.random(count) - 0.5
    plan = fractalfmm.plan(points, tol=tol)
    in_java = jpype.JDouble[:](charges)
    times = np.array(
        [
            (seconds(lambda: plan @ charges), seconds(lambda: plan._plan.apply(in_java)))
            for _ in range(ROUNDS)
        ]
    )
    ratio = np.median(times[:, 0] / times[:, 1])
    print(f"tol {tol:g}: {ratio:.2f} times {np.median(times[:, 1]):.3f} s")


if __name__ == "__main__":
    for tolerance in (1e-3, 1e-6):
        main(int(sys.argv[1]), tolerance)
