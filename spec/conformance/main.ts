// `npm run conformance -- [--sample] [--seed N] [--mutations N] [--only PART,...] [--verbose] [FOLDER ...]`
import path from "node:path";
import { parseArgs } from "node:util";
import { findCPython313 } from "../support/python.js";
import { Random } from "../support/random.js";
import { checkCodecs } from "./codecs.js";
import { checkDefinitions } from "./definitions.js";
import { checkImports } from "./imports.js";
import { checkInstalled } from "./installed.js";
import { checkMutations } from "./mutations.js";
import { checkAgainstPyright } from "./pyright.js";
import { checkRealCode } from "./real-code/index.js";
import { Report } from "./report.js";
import { checkSignatures } from "./signatures.js";
import { checkTrees } from "./trees.js";
import { checkTypes } from "./types/index.js";
import { checkVenvs } from "./venvs.js";

const parts = {
  trees: checkTrees,
  mutations: checkMutations,
  codecs: checkCodecs,
  venvs: checkVenvs,
  installed: checkInstalled,
  pyright: checkAgainstPyright,
  signatures: checkSignatures,
  types: checkTypes,
  definitions: checkDefinitions,
  "real-code": checkRealCode,
  imports: checkImports,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "boolean", default: false },
    verbose: { type: "boolean", default: false },
    seed: { type: "string", default: "1" },
    mutations: { type: "string" },
    only: { type: "string", default: Object.keys(parts).join() },
  },
});

const wanted = values.only.split(",");
if (!wanted.every((part) => part in parts)) throw new Error(`--only takes some of: ${Object.keys(parts).join(", ")}`);
const python = findCPython313();
console.log(`CPython 3.13 is ${python}; the seed is ${values.seed}`);
for (const [name, check] of Object.entries(parts)) {
  if (!wanted.includes(name)) continue;
  await check({
    python,
    random: new Random(Number(values.seed)),
    seed: Number(values.seed),
    isSample: values.sample,
    isVerbose: values.verbose,
    mutations: Number(values.mutations ?? (values.sample ? 2000 : 20_000)),
    folders: positionals.map((folder) => path.resolve(process.env.INIT_CWD ?? ".", folder)),
  });
}
console.log(`${Report.passed} passed, ${Report.failed} failed`);
process.exitCode = Report.failed > 0 ? 1 : 0;
