// Bundles an entry for the browser into a folder, with Vite's defaults, and prints its warnings as a JSON list.
import { build, createLogger } from "vite";

const [input, outDir] = process.argv.slice(2);
const warnings = [];
const note = (message) => warnings.push(message);
await build({
  logLevel: "warn",
  customLogger: { ...createLogger("warn"), warn: note, warnOnce: note },
  build: { outDir, emptyOutDir: true, rolldownOptions: { input, output: { entryFileNames: "main.js" } } },
});
console.log(JSON.stringify(warnings));
