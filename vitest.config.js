import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (file) => fileURLToPath(import.meta.resolve(`./lib/${file}`));

export default defineConfig({
  resolve: { alias: { "stubshed/reference": source("reference/index.ts"), stubshed: source("index.ts") } },
  oxc: { include: /\.c?ts$/ },
  // A generous limit against hangs. Speed is the benchmark's business, not the tests'.
  test: { include: ["spec/**/*.test.ts"], testTimeout: 180_000 },
});
