// The entry point of the pieces of syntax/ that finding and resolving seldom need. In Node they are in dist/analysis.cjs,
// like the functions of api/analysis.ts and under the same rules. They are listed apart because syntax/ cannot import api/.
export { tolerantLines } from "./recovery/text.js";
export { unparse, unparseHeader } from "./unparse/index.js";
