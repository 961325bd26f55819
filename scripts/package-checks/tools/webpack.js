// Bundles an entry for the browser into a folder, and prints each warning and error.
import webpack from "webpack";

const [entry, path] = process.argv.slice(2);
// webpack remarks on any file over 244 KiB. The check has a limit of its own.
webpack({ mode: "production", entry, output: { path }, performance: false }, (error, stats) => {
  if (error) throw error;
  if (stats.hasErrors() || stats.hasWarnings()) console.log(stats.toString("errors-warnings"));
});
