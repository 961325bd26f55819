import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import importX, { createNodeResolver } from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

// Each layer may import only the layers before it. The files directly in lib/ are below them all, except for index.ts.
const layers = [
  "support",
  "syntax",
  "host",
  "environment",
  "finder",
  "names",
  "flow",
  "resolver",
  "types",
  "docstrings",
  "describe",
  "changes",
  "imports",
  "editor",
  "api",
  "reference",
];

const layersAbove = (layer) => layers.slice(layers.indexOf(layer) + 1);

// Types are recursive by nature: a call needs assignability, which needs members, which need calls and expressions.
const recursiveFolders = "lib/types/{annotations,relations,calls,members,inference}/**";

const restrictImports = (above, mayUseNode) => ({
  "no-restricted-imports": [
    "error",
    {
      patterns: [
        {
          regex: `^(\\./|(\\.\\./)+)((${above.join("|")})/)`,
          message: "Imports point one way: see docs/architecture.md.",
        },
        ...(mayUseNode ? [] : [{ group: ["node:*"], message: "Only lib/host/ touches Node's own modules." }]),
      ],
    },
  ],
});

export default defineConfig(
  { ignores: ["**/dist", ".build", "site", "bundled-typeshed", "lib/syntax/generated"] },
  js.configs.recommended,
  {
    files: ["**/*.ts", "**/*.cts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["**/*.cts"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: { process: "readonly", console: "readonly", performance: "readonly", document: "readonly" },
    },
  },
  { files: ["lib/**"], rules: { "no-console": "error" } },
  { files: ["lib/*.ts"], ignores: ["lib/index.ts"], rules: restrictImports(layers, false) },
  layers.map((layer) => ({
    files: [`lib/${layer}/**`],
    rules: restrictImports(layersAbove(layer), layer === "host"),
  })),
  {
    files: ["lib/types/model/**"],
    rules: restrictImports(
      [...layersAbove("types"), "annotations", "relations", "calls", "members", "inference"],
      false,
    ),
  },
  {
    // It is a bundle of its own, which would carry a second copy of whatever it imported.
    files: ["lib/reference/**"],
    rules: restrictImports(
      layers.filter((layer) => !["support", "docstrings", "reference"].includes(layer)),
      false,
    ),
  },
  {
    files: ["lib/reference/*.ts", "lib/reference/{model,pages}/*.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^(\\.\\./)+index\\.js$", allowTypeImports: true, message: "Ask the Resolver that was given." },
          ],
        },
      ],
    },
  },
  {
    files: ["{lib,scripts,examples,spec}/**/*.ts"],
    ignores: [recursiveFolders],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  {
    files: ["examples/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ group: ["**/lib/*"], message: 'Import "stubshed".' }] }],
    },
  },
);
