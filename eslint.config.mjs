import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// A layer may import those after it, never one before.
const layers = ["entries", "taskpane", "addin", "workers", "cells", "library", "pricing", "formula", "numerics"];

const oneWayImports = layers.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers.slice(0, index + 1).join("|")})(/|$)`,
            message: "Imports run one way: see docs/architecture.md.",
          },
        ],
      },
    ],
  },
}));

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
