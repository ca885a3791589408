import { call } from "../../src/cells";
import cases from "../fixtures/pricing/prices.json";
import { expectClose } from "../support/close";

async function priced({ group, name, args }, options = "") {
  const given = group === "geometric" ? args.slice(0, -1) : group === "continuous" ? [...args, null] : args;
  const average = group === "geometric" ? args.at(-1) : "";
  const [[value, error, , method, status]] = await call(name, ...given, `output=full; ${average}; ${options}`);
  return { value, error, method, status };
}

const labelled = (...groups) =>
  cases.filter(({ group }) => groups.includes(group)).map((one) => [`${one.name}${JSON.stringify(one.args)}`, one]);

describe("against direct quadrature", () => {
  test.each(labelled("european"))("%s keeps its relative accuracy", async (_, one) => {
    expectClose((await priced(one)).value, one.price, { rel: 2e-12 });
  });

  test.each(labelled("decision", "continuous", "geometric", "exchange"))("%s is exact", async (_, one) => {
    const { value, method } = await priced(one);
    expect(method).toBe("closed form");
    expectClose(value, one.price, { abs: 1e-11 + one.error });
  });

  test.each(labelled("discrete", "rainbow"))("%s meets a tight tolerance", async (_, one) => {
    const { value, error, status } = await priced(one, "abstol=2e-5");
    expect(status).toBe("ok");
    expectClose(value, one.price, { abs: error + one.error + 1e-12 });
  });

  test.each(labelled("asian", "basket", "remote"))("%s meets the default tolerance", async (_, one) => {
    const { value, status } = await priced(one);
    expect(status).toBe("ok");
    expectClose(value, one.price, { abs: 1e-6, rel: 1e-4 });
  });

  test.each(labelled("volatile", "remote", "payoff"))("%s meets a relative tolerance", async (_, one) => {
    const relTol = one.group === "volatile" ? 1e-3 : 2e-2;
    const { value, status } = await priced(one, `reltol=${relTol}`);
    expect(status).toBe("ok");
    expectClose(value, one.price, { rel: relTol });
  });

  test.each(labelled("rainbow").filter(([, { args }]) => args[2][0].length === 5))(
    "%s by Johnson's formula",
    async (_, one) => {
      const { value, method } = await priced(one, "method=johnson; reltol=1e-3");
      expect(method).toMatch(/^Johnson/);
      expectClose(value, one.price, { rel: 1e-3 });
    },
  );

  test("a spread reaches nine digits", async () => {
    const spread = cases.find(({ group }) => group === "basket");
    expectClose((await priced(spread, "reltol=1e-9")).value, spread.price, { rel: 1e-9 });
  });
});

describe("the stated error holds over seeds", () => {
  const find = (text) => labelled("basket", "remote", "payoff").find(([label]) => label.includes(text))[1];
  test.each(["[[0.2,0.2,", "[[0.4,0.3,0.3]]", "ST > 400", "ST < 33", "ST - 300"])("%s", async (text) => {
    const one = find(text);
    let held = 0;
    for (let seed = 1; seed <= 25; seed++) {
      const { value, error } = await priced(one, `reltol=0.05; seed=${seed}`);
      expect(error).toBeGreaterThan(0);
      held += Number(Math.abs(value - one.price) <= error);
    }
    // Three misses in 25 would happen once in 500 runs at 99%.
    expect(held).toBeGreaterThanOrEqual(23);
  });
});
