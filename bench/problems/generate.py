"""Writes boxes.json: the benchmark's probabilities, with reference values that owe nothing to Orthant.

Usage: python3 generate.py   (needs NumPy and SciPy; a few minutes)

Three-factor problems are integrated over their factors by Gauss-Hermite rules. Sample correlations have no such form:
they take a plain separation of variables on 8 x 2^18 scrambled Sobol' points, and "se" is its standard error.
"""
import json
import pathlib

import numpy as np
from scipy.special import ndtr, ndtri
from scipy.stats import chi2, qmc

rng = np.random.default_rng(2026)


def by_factors(loadings, lower, upper, df):
    nodes, weights = np.polynomial.hermite_e.hermegauss(36)
    weights /= weights.sum()
    centres = np.stack(np.meshgrid(nodes, nodes, nodes), -1).reshape(-1, 3) @ loadings.T
    mass = np.einsum("i,j,k->ijk", weights, weights, weights).ravel()
    own = np.sqrt(1 - (loadings**2).sum(1))
    at = lambda s: mass @ (ndtr((upper * s - centres) / own) - ndtr((lower * s - centres) / own)).prod(1)
    if not df:
        return at(1), 0
    logs = np.arange(-4, 1.5, 0.1)
    return sum(0.1 * chi2.pdf(df * s * s, df) * 2 * df * s * s * at(s) for s in np.exp(logs)), 0


def by_sampling(corr, lower, upper):
    order = np.argsort(ndtr(upper) - ndtr(lower))
    root, lower, upper = np.linalg.cholesky(corr[np.ix_(order, order)]), lower[order], upper[order]
    means = []
    for _ in range(8):
        points, total = qmc.Sobol(len(upper), seed=rng), 0
        for _ in range(2**6):
            draws, weight = points.random(2**12).T + 2**-31, 1
            for k, row in enumerate(root):
                centre = row[:k] @ draws[:k]
                below = ndtr((lower[k] - centre) / row[k])
                between = ndtr((upper[k] - centre) / row[k]) - below
                weight, draws[k] = weight * between, ndtri(below + draws[k] * between)
            total += weight.mean() / 2**6
        means.append(total)
    return np.mean(means), np.std(means, ddof=1) / np.sqrt(8)


def problem(kind, d, two_sided, df=None):
    loadings = np.round(np.column_stack([rng.uniform(0.3, 0.7, d), rng.uniform(-0.45, 0.45, (d, 2))]), 3)
    middle = 0.35 + 0.45 * np.log(d) + 0.45 * two_sided + (0.3 if df else 0)
    upper = np.round(middle + rng.uniform(-0.5, 0.5, d), 3)
    lower = np.round(-middle + rng.uniform(-0.5, 0.5, d), 3) if two_sided else np.full(d, -np.inf)
    case = {"kind": kind, "df": df, "lower": lower.tolist() if two_sided else None, "upper": upper.tolist()}
    if kind == "dense":
        corr = loadings @ loadings.T
        np.fill_diagonal(corr, 1)
        returns = rng.multivariate_normal(np.zeros(d), corr, max(60, 3 * d))
        corr = np.round(np.corrcoef(returns.T), 3)
        case["triangle"] = [row[:i].tolist() for i, row in enumerate(corr)]
        case["p"], case["se"] = by_sampling(corr, lower, upper)
    else:
        case["loadings"] = loadings.tolist()
        case["p"], case["se"] = by_factors(loadings, lower, upper, df)
    return json.dumps(case, separators=(",", ":"))


lines = [problem(kind, d, i % 2) for kind in ("factor", "dense") for d in (5, 10, 20, 50, 100) for i in range(6 if d <= 20 else 2)]
lines += [problem("factor", d, i % 2, df) for d in (5, 10, 20) for i, df in enumerate((4, 8, 30, 5))]
pathlib.Path(__file__).with_name("boxes.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
