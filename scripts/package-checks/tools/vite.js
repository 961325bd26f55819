// Bundles an entry for the browser into a folder, and prints each warning.
import { build } from "vite";

const [input, outDir] = process.argv.slice(2);
await build({
  logLevel: "warn",
  // Vite remarks on any chunk over 500 kB. The check has a limit of its own.
  build: {
    outDir,
    emptyOutDir: true,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { input, output: { entryFileNames: "main.js" } },
  },
});
