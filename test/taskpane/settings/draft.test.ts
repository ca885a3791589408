import { checkDraft, draftOf } from "../../../src/taskpane/settings/draft";

test("settings come back from the fields to the last digit", () => {
  const settings = {
    abstol: 1e-7 / 3,
    reltol: 0.1 + 0.2,
    maxevals: 1e12,
    confidence: 0.999999,
    generator: "faure",
    seed: 0,
  };
  expect(checkDraft(draftOf(settings))).toEqual({ settings, problems: {} });
});

test("an empty field is the default, and a number may be typed as people type it", () => {
  expect(checkDraft({ ...draftOf({}), reltol: " 0,01 ", confidence: "95%", seed: " " }).settings).toEqual({
    reltol: 0.01,
    confidence: 0.95,
  });
});

test.each(["100,000", "100.000", "100\u202f000", "1e5"])("a budget of %s is a hundred thousand", (maxevals) => {
  expect(checkDraft({ ...draftOf({}), maxevals }).settings).toEqual({ maxevals: 100_000 });
});

test("every bad field has its own message", () => {
  const { settings, problems } = checkDraft({
    ...draftOf({}),
    reltol: "0",
    confidence: "99",
    abstol: "1,000",
    seed: "x",
  });
  expect(settings).toBeUndefined();
  expect(problems).toEqual({
    reltol: expect.stringMatching(/above 0/),
    confidence: expect.stringMatching(/such as 0.99/),
    abstol: expect.stringMatching(/ambiguous/),
    seed: expect.stringMatching(/whole number/),
  });
});
