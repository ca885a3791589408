import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// In each list, a folder may import those after it, never one before.
const LAYERS = ["entries", "taskpane", "addin", "workers", "cells", "library", "pricing", "formula", "numerics"];
const NUMERICS = ["approximate", "expectation", "probability", "integrate", "points", "linalg", "special", "kernels"];

function forbidImports(files, folders) {
  const regex = `^(\\.\\./)+(${folders.join("|")})(/|$)`;
  const patterns = [{ regex, message: "Imports run one way: see docs/architecture.md." }];
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const oneWayImports = [
  ...LAYERS.slice(1).map((layer, index) => forbidImports(`src/${layer}/**`, LAYERS.slice(0, index + 1))),
  ...NUMERICS.map((folder, index) =>
    forbidImports(`src/numerics/${folder}/**`, [...LAYERS.slice(0, -1), ...NUMERICS.slice(0, index)]),
  ),
];

export default typescript.config(
  { ignores: ["dist", "coverage", "orthant-site", "src/numerics/kernels/binary.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
      // A computation that finishes at once is still a generator.
      "require-yield": "off",
      "no-restricted-syntax": [
        "error",
        { selector: "[name=/^(innerHTML|dangerouslySetInnerHTML)$/]", message: "Users' text stays text." },
      ],
    },
  },
  {
    files: ["**/*.{js,mjs,cjs}", "test/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } },
  },
  { files: ["**/*.{js,cjs}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/{cells,library,pricing,formula,numerics}/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        "Office",
        "Excel",
        "CustomFunctions",
        "document",
        "window",
        "Date",
        "performance",
      ],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Take a seed." }],
    },
  },
  oneWayImports,
);
