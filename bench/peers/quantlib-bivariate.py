"""QuantLib's most accurate bivariate normal distribution function at each [x, y, rho]."""
import json
import sys

import QuantLib as ql

values = [ql.BivariateCumulativeNormalDistributionWe04DP(rho)(x, y) for x, y, rho in json.load(sys.stdin)]
json.dump({"version": ql.__version__, "values": values}, sys.stdout)
