// `npm run build`, which `prepare` runs too. It generates everything in the package that is not committed. Start here:
// the steps are listed below in order, and each has a file in build/.
import { bundle } from "./build/bundle.js";
import { buildCodecTables } from "./build/codecs.js";
import { buildDeclarations } from "./build/declarations.js";
import { buildParser } from "./build/parser.js";
import { layTypeshed } from "./build/typeshed.js";
import { buildUnicodeTable } from "./build/unicode.js";

buildParser();
buildUnicodeTable();
await buildCodecTables();
layTypeshed();
// These steps use the library, which can be loaded only now that its parser has been generated.
(await import("./build/indexes.js")).writeIndexes();
const standardExporters = (await import("./build/exporters.js")).writeExporters();
await (await import("./build/packing.js")).packStubs(standardExporters);
await (await import("./build/docstrings/index.js")).buildDocstrings();
await bundle();
buildDeclarations();
