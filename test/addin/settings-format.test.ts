import fc from "fast-check";
import { decodeSettings, encodeSettings } from "../../src/addin/settings-format";
import format1 from "../fixtures/settings/format-1.json";

test("reads and writes format 1 as workbooks hold it", () => {
  expect(decodeSettings(format1.saved)).toEqual({ status: "ok", settings: format1.settings });
  expect(encodeSettings(format1.settings)).toBe(format1.saved);
});

test("a workbook with nothing saved has the defaults", () => {
  expect(decodeSettings(null)).toEqual({ status: "ok", settings: {} });
});

test.each([
  ["damaged", "", /format/],
  ["damaged", '{"format":1,"settings":{"see', /format/],
  ["damaged", "null", /format/],
  ["damaged", '{"settings":{}}', /format/],
  ["damaged", '{"format":1,"settings":[]}', /format/],
  ["damaged", '{"format":1,"settings":{"seed":7,"reltol":-1}}', /^reltol/],
  ["damaged", '{"format":1,"settings":{"seed":null}}', /^seed/],
  ["damaged", '{"format":1,"settings":{"abstol":0}}', /above 0/],
  ["damaged", '{"format":1,"settings":{"generator":"lattice","randomize":"owen"}}', /^randomize/],
  ["newer", '{"format":2,"settings":{"seed":7}}', /format 2/],
  ["newer", '{"format":1,"settings":{"seed":7,"threads":2}}', /"threads"/],
])("%s: %s", (status, saved, problem) => {
  expect(decodeSettings(saved)).toEqual({ status, settings: {}, saved, problem: expect.stringMatching(problem) });
});

test("whatever is saved is either usable or kept", () => {
  const settings = fc.dictionary(fc.constantFrom(...Object.keys(format1.settings)), fc.jsonValue());
  const stored = fc.oneof(
    fc.jsonValue(),
    fc.json(),
    settings.map((values) => JSON.stringify({ format: 1, settings: values })),
  );
  const property = fc.property(stored, (value) => {
    const state = decodeSettings(value);
    if (state.status === "ok") expect(decodeSettings(encodeSettings(state.settings))).toEqual(state);
    else expect(state).toMatchObject({ settings: {}, saved: expect.any(String) });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
