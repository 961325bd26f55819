// The entry point of the analysis code: types, docstrings, descriptions, changes, imports and editors' questions.
// In Node, that code is in dist/analysis.cjs, which is loaded at the first call of a function listed here.
//
// To add a function, export it here and import it from here. Only functions can be listed, since reading a class or a
// constant cannot trigger the load. Types may be imported from anywhere. See scripts/build/node-bundle.ts.
export { diffApi, findBreakingChanges, getAvailability } from "../changes/index.js";
export { describerOf } from "../describe/describer.js";
export { findByTypes, findByTypesInScope } from "../describe/dotted-names.js";
export { publicSubmodules } from "../describe/public-modules.js";
export { describeModule, describeTarget, listMembers, listMembersOfType, locateSource } from "../describe/queries.js";
export { parseDocstring } from "../docstrings/parse.js";
export { usagesIn } from "../editor/usages.js";
export { explainModule } from "../finder/explain.js";
export { collectStubs } from "../imports/collect-stubs.js";
export { explainName } from "../imports/explain-name.js";
export { exportersOf } from "../imports/find-exporters.js";
export { getImports, getModuleName } from "../imports/get-imports.js";
export { declaredTypesEvaluatorOf, evaluatorOf } from "../types/evaluator.js";
export { callAt, completeAt, resolveAt, resolveFrom, typeAt } from "./place-questions.js";
export { isType, typeQuestion } from "./type-questions.js";
