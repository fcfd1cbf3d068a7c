"""Binary classifiers from LIBLINEAR, on a matrix that is already in its layout.

Importing LIBLINEAR imports SciPy, so only training may import this module.
"""

import ctypes

import numpy as np
from liblinear import liblinear as lib

from termkit.core.arrays import Array

NODE = np.dtype([("index", np.int32), ("value", np.float64)], align=True)
SVM_DUAL, L1_LOGISTIC = 1, 6


class Problem:
    """Rows of nodes, with indices from 1; each row ends with the index -1. Nothing is copied."""

    def __init__(self, nodes: Array, row_starts: Array, features: int) -> None:
        self.nodes, self.features = nodes, features
        self.rows = nodes.ctypes.data + row_starts.astype(np.uint64) * np.uint64(NODE.itemsize)

    def solve(self, positive: Array, solver: int, cost: float, tolerance: float, subset: Array | None = None) -> Array:
        """The weight of each feature, for telling the positive rows from the others."""
        rows, positive = (self.rows, positive) if subset is None else (self.rows[subset], positive[subset])
        y = np.where(positive, 1.0, -1.0)
        problem = lib.problem.__new__(lib.problem)
        problem.l, problem.n, problem.bias = len(y), self.features, -1
        problem.y = y.ctypes.data_as(ctypes.POINTER(ctypes.c_double))
        problem.x = rows.ctypes.data_as(ctypes.POINTER(ctypes.POINTER(lib.feature_node)))
        parameter = lib.parameter(f"-s {solver} -c {cost} -e {tolerance} -q")
        lib.liblinear.set_print_string_function(parameter.print_func)
        ctypes.CDLL(None).srand(1)  # the solvers shuffle with rand()
        model = lib.toPyModel(lib.liblinear.train(problem, parameter))
        # The weights favour whichever class LIBLINEAR lists first.
        weights: Array = np.ctypeslib.as_array(model.w, (self.features,)) * model.label[0]
        return weights
