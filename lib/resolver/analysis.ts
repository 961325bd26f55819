// The entry point of the pieces of resolver/ that finding and resolving seldom need. In Node they are in
// dist/analysis.cjs, like the functions of api/analysis.ts and under the same rules.
export { recordsOf } from "./records/index.js";
