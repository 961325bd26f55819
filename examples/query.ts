// Resolves dotted names and prints each one's definition, file and line.
import { Resolver } from "stubshed";
import { runExample } from "./command-line.js";

const defaults = ["os.path.join", "collections.abc.Mapping", "pathlib.Path.suffix", "yaml.safe_load"];

runExample("npm start -- [OPTIONS] [NAME ...]", ({ names, context }) => {
  const resolver = new Resolver(context);
  for (const name of names.length > 0 ? names : defaults) {
    const resolved = resolver.getFullyQualifiedName(name);
    // A result knows how to print itself. Its fields are `module`, `qualname`, `path`, `line` and `info`.
    if (resolved) console.log("%s ->", name, resolved);
    else {
      console.log(`${name} was not found. ${resolver.explainName(name).message}`);
      process.exitCode = 1;
    }
  }
});
