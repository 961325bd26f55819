// scikit-build-core's hook calls `install` with two dictionaries from module to file: the source files and the built
// files. From version 1.0, a third dictionary has each package's folders.
import { VirtualFolder, ListedFolder } from "../../host/folder.js";
import { type CallParser, pathTable } from "./hook.js";

export const readScikitBuildInstall: CallParser = (name, args, hook) => {
  // An in-place install is found through its `.pth` lines. Its hook only rebuilds.
  if (name === "install_inplace" && args.at(0)?.kind === "List") return { sources: [] };
  if (name !== "install" || args.at(0)?.kind !== "Dict" || args.at(1)?.kind !== "Dict") return undefined;
  const { files, site } = hook;
  const { paths } = files;
  const [sources, built, packageFolders] = [0, 1, 2].map((index) => pathTable(args.at(index), hook));
  const folder = new VirtualFolder(files, site);
  const join = (packageName: readonly string[], path: string): void => {
    // The other files in a top-level module's folder are not installed.
    if (packageName.length > 0) folder.at(packageName).join(new ListedFolder(files, path));
  };

  // If a module has both a source file and a built file, Python imports the built file.
  for (const [module, path] of [...sources, ...built]) {
    const [stem] = paths.basename(path).split(".");
    const segments = module.split(".");
    const installedStem = stem === "__init__" ? stem : segments.pop();
    // The dictionaries list neither stubs nor `py.typed`, so those are looked for beside the listed files.
    join(segments, paths.dirname(path));
    const stub = new ListedFolder(files, paths.dirname(path)).file(`${stem}.pyi`);
    if (stub !== undefined) folder.at(segments).place(`${installedStem}.pyi`, stub);
    if (path.endsWith(".py")) folder.at(segments).place(`${installedStem}.py`, path);
  }
  for (const [module, path] of packageFolders) join(module.split("."), path);
  return { folder, sources: sources.map(([, path]) => path) };
};
