"""Times SciPy's multivariate normal on the problems given as JSON on standard input. Needs SciPy 1.16 or later."""
import json
import sys
import time

import numpy as np
import scipy
from scipy.stats import multivariate_normal

request = json.load(sys.stdin)
rng = np.random.default_rng(1)
tolerances = {"abseps": request["abstol"]} if request["abstol"] else {}


def measure(problem):
    lower = [-np.inf if limit is None else limit for limit in problem["lower"]]
    upper = [np.inf if limit is None else limit for limit in problem["upper"]]
    corr = np.array(problem["corr"])
    start = time.perf_counter()
    value = multivariate_normal.cdf(upper, cov=corr, lower_limit=lower, rng=rng, **tolerances)
    return {"ms": 1000 * (time.perf_counter() - start), "value": float(value)}


for _ in range(3):
    measure(request["problems"][0])
json.dump({"version": scipy.__version__, "results": [measure(problem) for problem in request["problems"]]}, sys.stdout)
