module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 60_000,
  // The default leaves a core free, which on two cores halves the speed.
  maxWorkers: Math.min(4, require("node:os").availableParallelism()),
  transform: { "\\.tsx?$": ["ts-jest", { tsconfig: { module: "CommonJS", moduleResolution: "Node10" } }] },
  // Globals are slow to reach inside jest's sandbox, and the numerics use these in their inner loops.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Float64Array", "Int32Array", "Uint32Array"],
};
