"""SciPy's bivariate normal distribution function at each [x, y, rho]."""
import json
import sys

import scipy
from scipy.stats import multivariate_normal


def cdf(x, y, rho):
    return float(multivariate_normal.cdf([x, y], cov=[[1, rho], [rho, 1]], allow_singular=True))


json.dump({"version": scipy.__version__, "values": [cdf(*case) for case in json.load(sys.stdin)]}, sys.stdout)
