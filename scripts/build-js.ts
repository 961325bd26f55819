// `npm run build:js`: only those steps of the build that must be repeated after a change in lib/.
import { bundle } from "./build/bundle.js";
import { writeIndexes } from "./build/indexes.js";

writeIndexes();
await bundle();
