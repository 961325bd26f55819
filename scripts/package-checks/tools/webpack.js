// Bundles an entry for the browser into a folder, with webpack's defaults, and prints its warnings as a JSON list.
import webpack from "webpack";

const [entry, path] = process.argv.slice(2);
webpack({ mode: "production", entry, output: { path } }, (error, stats) => {
  if (error) throw error;
  const { errors, warnings } = stats.toJson("errors-warnings");
  console.log(JSON.stringify([...errors, ...warnings].map(({ message }) => message)));
});
