// meson-python's loader names the top-level modules and the build folder. Meson's install plan, in that folder, says
// where each source or built file would go.
import type { FileCache } from "../../host/file-cache.js";
import { VirtualFolder, ListedFolder } from "../../host/folder.js";
import { stringValue } from "../../syntax/reading/shapes.js";
import { type CallParser, stringsIn, invalidHook } from "./hook.js";

type Table = Readonly<Record<string, unknown>>;

const isTable = (value: unknown): value is Table => value instanceof Object && !Array.isArray(value);

const tablesIn = (table: Table): [string, Table][] =>
  Object.entries(table).filter((entry): entry is [string, Table] => isTable(entry[1]));

export const readMesonInstall: CallParser = (name, args, { files, site }) => {
  // Early releases do not put the project's name first.
  const namesAt = args.findIndex((arg) => arg.kind === "Set");
  const build = namesAt < 0 ? undefined : stringValue(args.at(namesAt + 1));
  if ((name !== "install" && name !== "MesonpyMetaFinder") || build === undefined) return undefined;
  const { paths } = files;
  const topLevel = new Set(stringsIn(args[namesAt]));
  const isImportable = (entry: string): boolean => topLevel.has(entry.split(".")[0].replace(/-stubs$/, ""));
  const buildFolder = paths.resolve(site, build);
  const folder = new VirtualFolder(files, site);
  const sources: string[] = [];

  for (const [section, entries] of tablesIn(readPlan(files, buildFolder))) {
    for (const [given, entry] of tablesIn(entries)) {
      const [base, ...names] = typeof entry.destination === "string" ? entry.destination.split(/[\\/]/) : [];
      if (base !== "{py_platlib}" && base !== "{py_purelib}") continue;
      const destination = names.filter((part) => part !== "" && part !== ".");
      if (destination.length > 0 && !isImportable(destination[0])) continue;
      const source = paths.resolve(buildFolder, given);
      sources.push(source);
      if (section === "install_subdirs" || (section === "targets" && files.kindOf(source) === "directory")) {
        const excluded = [entry.exclude_files, entry.exclude_dirs].flat().filter((path) => typeof path === "string");
        const part = new ListedFolder(files, source, new Set(excluded.map((path) => paths.resolve(source, path))));
        folder.at(destination).join(part);
      } else if (destination.length > 0) {
        folder.at(destination.slice(0, -1)).place(destination[destination.length - 1], source);
      }
    }
  }
  return { folder, sources };
};

function readPlan(files: FileCache, buildFolder: string): Table {
  const path = files.paths.join(buildFolder, "meson-info", "intro-install_plan.json");
  const text = files.text(path);
  if (text === undefined) throw invalidHook(path, "is missing or unreadable. Install the project again.");
  try {
    const plan: unknown = JSON.parse(text);
    if (isTable(plan)) return plan;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw invalidHook(path, `is not JSON: ${error.message}`);
  }
  throw invalidHook(path, "does not hold an object.");
}
