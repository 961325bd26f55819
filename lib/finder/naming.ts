// Finds the module name of a file, by trying each name that its path suggests in the finder.
import { oncePerFileLayout, type Settings } from "../environment/settings.js";
import { isWithin, withCapitalDrive } from "../host/file-system.js";
import { remember } from "../support/memoize.js";
import type { Candidate } from "./candidate.js";
import { type Finder, sourceFinder, stubFinder } from "./finder.js";
import { sourceFileIn } from "./index.js";
import { moduleSegments } from "./module-name.js";

const namesIn = oncePerFileLayout(() => new Map<string, string | undefined>());

/** The name of the module that resolves to the absolute `path`, if there is one. */
export function moduleNameIn(settings: Settings, path: string): string | undefined {
  return /\.pyi?$/.test(path) ? remember(namesIn(settings), path, () => findName(settings, path)) : undefined;
}

/**
 * The module that a file's code runs as. A script is `__main__`, or `pkg.__main__` inside the package `pkg`, so that
 * its relative imports resolve.
 */
export function moduleIdentityOf(settings: Settings, path: string): { name: string; path: string; isPackage: boolean } {
  const { files } = settings;
  const name = moduleNameIn(settings, path);
  if (name !== undefined) return { name, path, isPackage: /[\\/]__init__\.pyi?$/.test(path) };
  const parent = ["__init__.py", "__init__.pyi"]
    .map((init) => moduleNameIn(settings, files.paths.join(files.paths.dirname(path), init)))
    .find(Boolean);
  return { name: parent === undefined ? "__main__" : `${parent}.__main__`, path, isPackage: false };
}

function findName(settings: Settings, path: string): string | undefined {
  const { files } = settings;
  const { paths } = files;
  const real = files.realPath(path);
  const leadsHere = (other: string | undefined): boolean =>
    other !== undefined && (withCapitalDrive(paths, other) === path || files.realPath(other) === real);
  const resolvesHere = (module: string): boolean =>
    leadsHere(stubFinder(settings).locate(module)?.path) ||
    (path.endsWith(".py") && leadsHere(sourceFileIn(settings, module)));

  const spelled = [path, real].flatMap((spelling) => suffixesOf(spelling, paths.sep).filter(resolvesHere));
  // A file under two roots has two names. The shorter name is preferred, unless its root is inside a package.
  const isWhole = (module: string): boolean => {
    const depth = module.split(".").length + Number(/^__init__\./.test(paths.basename(path)));
    const above = paths.resolve(path, ...Array<string>(depth).fill(".."));
    return !files.entry(above, "__init__.py") && !files.entry(above, "__init__.pyi");
  };
  return (
    spelled.find(isWhole) ??
    spelled.at(0) ??
    [stubFinder(settings), sourceFinder(settings)].flatMap((finder) => editableNames(finder, path)).find(resolvesHere)
  );
}

/** The dotted names that end a path, shortest first. */
function suffixesOf(path: string, separator: string): string[] {
  const segments = path
    .replace(/\.pyi?$/, "")
    .split(separator)
    .reverse()
    .slice(/[\\/]__init__\.pyi?$/.test(path) ? 1 : 0);
  const names: string[] = [];
  for (const segment of segments) {
    const name = segment.replace(/-stubs$/, "");
    if (moduleSegments(name)?.length !== 1) break;
    names.push(names.length > 0 ? `${name}.${names[names.length - 1]}` : name);
  }
  return names;
}

/** The names that editable installs give to a path. They need not resemble the path at all. */
function editableNames(finder: Finder, path: string): string[] {
  return [...finder.roots()].flatMap(({ root, folder }: Candidate) => {
    const { paths } = root.files;
    const stem = path.replace(/([\\/]__init__)?\.pyi?$/, "");
    if (root.mappedModule)
      return isWithin(paths, root.path, stem)
        ? [[...root.mappedModule, ...paths.relative(root.path, stem).split(paths.sep)].filter(Boolean).join(".")]
        : [];
    const tops = root.folder ? (folder?.names() ?? []) : [];
    return tops.flatMap((name) =>
      [...finder.below(name.replace(/\.pyi?$/, ""))]
        .filter((location) => location.path === path)
        .map(({ module }) => module),
    );
  });
}
