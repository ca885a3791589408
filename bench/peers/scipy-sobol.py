"""Times scipy.stats.qmc.Sobol, scrambled, from construction to the last point. Prints the least milliseconds."""
import json
import sys
import time

import scipy
from scipy.stats import qmc


def milliseconds(dimension, size, block):
    start = time.perf_counter()
    engine = qmc.Sobol(dimension, scramble=True, seed=1)
    for _ in range(size // block):
        engine.random(block)
    return 1000 * (time.perf_counter() - start)


def best(dimension, size):
    """SciPy is given whichever block size suits it best."""
    return min(milliseconds(dimension, size, min(size, block)) for block in (2**10, 2**14, size) for _ in range(5))


print(json.dumps({"version": scipy.__version__, "times": [best(*case) for case in json.load(sys.stdin)]}))
