// The entry point of the code that reads other tools' files: type checkers' configuration, version managers' choices and
// the import hooks of editable installs. In Node it is in dist/configuration.cjs, which is loaded at the first call of a
// function listed here. See scripts/build/node-bundle.ts.
import { readCalls } from "./editable/calls.js";
import { readSetuptoolsFinder } from "./editable/setuptools.js";
import { readProject } from "./project/index.js";
import { followShim } from "./shims/index.js";
export { readCalls } from "./editable/calls.js";
export { readSetuptoolsFinder } from "./editable/setuptools.js";
export { readProject } from "./project/index.js";
export { followShim } from "./shims/index.js";
