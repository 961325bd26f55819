// hatchling and pdm-backend use the `editables` library, whose hook calls `F.map_module(name, file)` for each top-level
// name.
import { stringValue } from "../../syntax/reading/shapes.js";
import type { CallParser } from "./hook.js";

export const readMapModule: CallParser = (name, args, { files: { paths }, site }) => {
  const [module, file] = [stringValue(args.at(0)), stringValue(args.at(1))];
  if (name !== "map_module" || module === undefined || file === undefined) return undefined;
  const source = paths.resolve(site, file);
  const stem = source.replace(/\.pyi?$/, "");
  const target = paths.basename(stem) === "__init__" ? paths.dirname(stem) : stem;
  return { mappings: [{ module, target }], sources: [source, `${stem}.pyi`] };
};
