"""Times QuantLib's Monte Carlo and Sobol' engines on a weekly Asian call and a basket call."""
import json
import sys
import time

import QuantLib as ql

problems = json.load(sys.stdin)
today = ql.Date(1, 1, 2025)
ql.Settings.instance().evaluationDate = today
# On this day count, 52 weeks are exactly a year.
days, expiry = ql.Actual364(), ql.EuropeanExercise(today + 364)


def process(spot, rate, q, vol):
    curve = lambda level: ql.YieldTermStructureHandle(ql.FlatForward(today, level, days))
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), vol, days))
    return ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(spot)), curve(q), curve(rate), surface)


def asian(terms, kind, paths):
    payoff = ql.PlainVanillaPayoff(ql.Option.Call, terms["strike"])
    weeks = [today + 7 * week for week in range(1, 53)]
    option = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0, 0, weeks, payoff, expiry)
    market = process(terms["spot"], terms["rate"], terms["yield"], terms["vol"])
    settings = {"brownianBridge": kind == "ld", "antitheticVariate": kind == "pr", "controlVariate": True}
    option.setPricingEngine(ql.MCDiscreteArithmeticAPEngine(market, kind, requiredSamples=paths, seed=1, **settings))
    return option


def basket(terms, kind, paths):
    count = len(terms["spots"])
    payoff = ql.AverageBasketPayoff(ql.PlainVanillaPayoff(ql.Option.Call, terms["strike"]), count)
    assets = [process(spot, terms["rate"], terms["yields"], vol) for spot, vol in zip(terms["spots"], terms["vols"])]
    market = ql.StochasticProcessArray(assets, [[1 if i == j else terms["corr"] for j in range(count)] for i in range(count)])
    option = ql.BasketOption(payoff, expiry)
    settings = {"timeSteps": 1, "antitheticVariate": kind == "pr"}
    option.setPricingEngine(ql.MCEuropeanBasketEngine(market, kind, requiredSamples=paths, seed=1, **settings))
    return option


def timed(option, paths):
    start = time.process_time()
    value = option.NPV()
    return {"paths": paths, "value": value, "ms": 1000 * (time.process_time() - start)}


results = {"version": ql.__version__}
for name, make in [("asian", asian), ("basket", basket)]:
    terms, (random_paths, last_power) = problems[name]["terms"], problems[name]["sizes"]
    option = make(terms, "pr", random_paths)
    results[name] = {
        "random": {**timed(option, random_paths), "standardError": option.errorEstimate()},
        "sobol": [timed(make(terms, "ld", 2**power - 1), 2**power - 1) for power in range(10, last_power + 1)],
    }
print(json.dumps(results))
