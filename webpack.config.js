// Builds the add-in as a static site in dist/addin, or with `npx webpack --env out=FOLDER` somewhere else.
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const { Compilation, sources } = require("webpack");

// Excel on a Mac runs add-ins in the system's Safari, which can be some years old.
const target = ["es2022", "safari15.4"];

const siteFilesPlugin = {
  apply(compiler) {
    compiler.hooks.thisCompilation.tap("site", (compilation) => {
      const stage = Compilation.PROCESS_ASSETS_STAGE_REPORT;
      compilation.hooks.processAssets.tapPromise({ name: "site", stage }, async () => {
        const { siteFiles } = await import("./scripts/site/files.mjs");
        const bundledPaths = [...compilation.modules].flatMap((module) => module.resource ?? []);
        for (const [name, content] of Object.entries(await siteFiles(compilation.hash, bundledPaths)))
          compilation.emitAsset(name, new sources.RawSource(content));
      });
    });
  },
};

module.exports = ({ out = "dist/addin" }) => ({
  mode: "production",
  context: __dirname,
  entry: { functions: "./src/entries/functions.ts", standalone: "./src/entries/standalone.ts" },
  output: { path: path.resolve(out), chunkFilename: "[name].[contenthash:8].js", clean: true },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  optimization: { minimizer: [new EsbuildPlugin({ target, legalComments: "eof" })] },
  plugins: [siteFilesPlugin],
  // test/e2e/start-up.test.ts holds the real budget; the task pane is large but loads only when it is shown.
  performance: { hints: false },
  stats: "errors-warnings",
});
