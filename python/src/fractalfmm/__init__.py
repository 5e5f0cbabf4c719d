"""N-body sums in O(N) time for any kernel, and RBF and kriging fits at scale.

The numerics run in Java, which starts on first use.

Examples
--------
>>> import fractalfmm
>>> fractalfmm.evaluate([[0, 0, 0], [2, 0, 0]], [1, 3], kernel="coulomb")
array([1.5, 0.5])
"""

from ._calls import ToleranceError
from ._kriging import Kriging
from ._rbf import RBFInterpolator
from ._sums import Plan, evaluate, plan

__all__ = ["Kriging", "Plan", "RBFInterpolator", "ToleranceError", "evaluate", "plan"]
