"""Nanoseconds a point of scipy.integrate.qmc_quad on Genz's six families, at its best of several sample sizes."""

import json
import sys
import time

import numpy as np
import scipy
from scipy.integrate import qmc_quad
from scipy.stats import qmc

request = json.load(sys.stdin)
a = np.array(request["a"])
u = np.array(request["u"])[:, None]
column = a[:, None]
d = len(a)

FAMILIES = {
    "Oscillatory": lambda x: np.cos(1 + a @ x),
    "Product peak": lambda x: np.prod(1 / (column**-2 + (x - u) ** 2), axis=0),
    "Corner peak": lambda x: (1 + a @ x) ** -(d + 1),
    "Gaussian": lambda x: np.exp(-np.sum((column * (x - u)) ** 2, axis=0)),
    "Continuous": lambda x: np.exp(-(a @ np.abs(x - u))),
    "Discontinuous": lambda x: np.where((x[0] > u[0]) | (x[1] > u[1]), 0, np.exp(a @ x)),
}


def nanoseconds(f, points):
    # qmc_quad first tries the function on a single point, as a vector.
    def on_columns(x):
        return f(x.reshape(d, -1))

    start = time.process_time()
    qmc_quad(on_columns, np.zeros(d), np.ones(d), n_estimates=8, n_points=points, qrng=qmc.Sobol(d, seed=1))
    return 1e9 * (time.process_time() - start) / (8 * points)


times = {
    name: min(nanoseconds(f, 2**bits) for bits in (13, 15, 17) for _ in range(2)) for name, f in FAMILIES.items()
}
json.dump({"version": scipy.__version__, "times": times}, sys.stdout)
