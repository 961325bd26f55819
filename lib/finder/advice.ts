// The notes of `explainModule` that are not about any one location: common mistakes in the options, and stubs that were
// written for another release.
import type { Settings } from "../environment/settings.js";
import type { Selection } from "./precedence.js";
import { moduleNameOf } from "./module-name.js";
import { metadataNotes, versionMismatchOf } from "./stub-versions.js";

/** The notes for a search. `selection` is `undefined` if `module` is not a valid module name. */
export function adviceOn(module: string, selection: Selection | undefined, settings: Settings): string[] {
  const [name] = module.split(".");
  const always = [
    ...misplacedFolders(settings, "stubPath", name),
    ...(selection ? stubNotes(settings, selection) : []),
  ];
  if (selection?.winner) return always;
  return [
    ...always,
    ...misplacedFolders(settings, "sourceRoots", name),
    ...distributionName(settings, module),
    ...missingPackages(settings),
  ];
}

function misplacedFolders(settings: Settings, option: "stubPath" | "sourceRoots", name: string): string[] {
  const { files } = settings;
  const isThePackage = (folder: string): boolean =>
    [name, `${name}-stubs`].includes(files.paths.basename(folder)) && !files.entry(folder, name);
  const isAPackage = (folder: string): boolean =>
    option === "stubPath" && files.entry(folder, "__init__.pyi") === "file";
  return settings[option]
    .filter((folder) => isThePackage(folder) || isAPackage(folder))
    .map(
      (folder) =>
        `${option} ${folder} is itself a package. ` +
        `Point ${option} at the folder above it: ${files.paths.dirname(folder)}`,
    );
}

function distributionName({ typeshed: { files, stubs } }: Settings, asked: string): string[] {
  const distribution = stubs && files.names(stubs).find((name) => name.toLowerCase() === asked.toLowerCase());
  const modules = distribution
    ? files.names(files.child(stubs, distribution)).flatMap((entry) => moduleNameOf(entry) ?? [])
    : [];
  return modules.length > 0 && !modules.includes(asked)
    ? [`${distribution} is the name that pip installs. It is imported as: ${modules.join(", ")}.`]
    : [];
}

function missingPackages({ files, siteFolders }: Settings): string[] {
  if (siteFolders().length === 0)
    return ["No installed packages were searched: set environment or searchPath to a path that exists."];
  return siteFolders()
    .filter(({ path }) => files.entry(path, "pyvenv.cfg") === "file")
    .map(({ path }) => `searchPath ${path} is a virtual environment. Give it as the environment option instead.`);
}

function stubNotes(settings: Settings, selection: Selection): string[] {
  const versionMismatch = versionMismatchOf(settings, selection);
  return [...(versionMismatch ? [versionMismatch.message] : []), ...metadataNotes(settings, selection)];
}
