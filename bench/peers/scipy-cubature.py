"""Times scipy.integrate.cubature on Genz's families. Reads {problems, rules, seconds}; prints a result for each rule."""

import json
import signal
import sys
import time

import numpy as np
import scipy
from scipy.integrate import cubature

FAMILIES = {
    "oscillatory": lambda x, a, u: np.cos(2 * np.pi * u[0] + x @ a),
    "product peak": lambda x, a, u: 1 / np.prod(a**-2 + (x - u) ** 2, axis=1),
    "corner peak": lambda x, a, u: (1 + x @ a) ** (-len(a) - 1),
    "Gaussian": lambda x, a, u: np.exp(-((x - u) ** 2) @ a**2),
    "continuous": lambda x, a, u: np.exp(-np.abs(x - u) @ a),
    "discontinuous": lambda x, a, u: np.exp(x @ a) * ((x[:, 0] < u[0]) & (x[:, 1] < u[1])),
}


def give_up(*_):
    raise TimeoutError


def attempt(problem, rule, seconds):
    """The best of up to three runs, in processor time, or None if one takes longer than `seconds`."""
    arguments = (np.array(problem["a"]), np.array(problem["u"]))
    ends = (np.zeros(len(problem["a"])), np.ones(len(problem["a"])))
    best = np.inf
    for _ in range(3):
        signal.setitimer(signal.ITIMER_PROF, seconds)
        start = time.thread_time()
        try:
            result = cubature(FAMILIES[problem["family"]], *ends, rule=rule, rtol=problem["relTol"], args=arguments)
            signal.setitimer(signal.ITIMER_PROF, 0)
        except TimeoutError:
            return None
        best = min(best, time.thread_time() - start)
        if best > 0.02:
            break
    return {"ms": 1000 * best, "value": float(result.estimate), "error": float(result.error)}


def attempts(problem, rules, seconds):
    """Only the fastest rule is reported, so a later one is stopped once it has lost."""
    results = []
    for rule in rules:
        results.append(attempt(problem, rule, seconds))
        if results[-1]:
            seconds = min(seconds, results[-1]["ms"] / 1000 + 0.01)
    return results


signal.signal(signal.SIGPROF, give_up)
request = json.load(sys.stdin)
results = [attempts(problem, request["rules"], request["seconds"]) for problem in request["problems"]]
print(json.dumps({"version": scipy.__version__, "results": results}))
