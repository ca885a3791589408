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
    """In one call, and in blocks of whichever size suits SciPy best."""
    least = lambda block: min(milliseconds(dimension, size, min(size, block)) for _ in range(15))
    return [least(size), min(least(2**bits) for bits in (10, 12, 14))]


print(json.dumps({"version": scipy.__version__, "times": [best(*case) for case in json.load(sys.stdin)]}))
