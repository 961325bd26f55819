// Finds the Python environment to use when the options do not name one.
import { type Installation, readInstallation } from "./installation.js";
import { projectEnvironments } from "./project/environments.js";
import { followShim } from "./shims/index.js";
import { isWindows, pathVariable, type Host, variable } from "./host.js";

/** Tries an activated environment, the project's own, conda's base environment and `PATH`, in that order. */
export function discoverInstallation(host: Host): Installation | undefined {
  const { files, cwd } = host;
  const named = (source: string, path: string | undefined): Installation | undefined =>
    path === undefined ? undefined : readDiscovered(host, source, files.paths.resolve(cwd, path));
  const ofProject = (): Installation | undefined => {
    for (const { source, path } of projectEnvironments(host)) {
      const installation = readDiscovered(host, source, path);
      if (installation) return installation;
    }
    return undefined;
  };
  const conda = variable(host, "CONDA_PREFIX");

  const isBase = conda !== undefined && isCondaBase(host, conda);
  return (
    named("VIRTUAL_ENV", variable(host, "VIRTUAL_ENV")) ??
    named("CONDA_PREFIX", isBase ? undefined : conda) ??
    ofProject() ??
    named("CONDA_PREFIX", isBase ? conda : undefined) ??
    firstOnPath(host)
  );
}

/** Reads an environment that `source` names, such as a variable. It is not an option, so a broken one only warns. */
export function readDiscovered(host: Host, source: string, path: string): Installation | undefined {
  const installation = readInstallation(host, path);
  if (!installation) {
    const cause = path.includes("\ufffd") ? " The path has bytes that are not UTF-8. Save it as UTF-8." : "";
    host.warn({
      code: "broken-environment",
      message: `${source} leads to ${path}, which is not a Python environment.${cause}`,
      path,
    });
  }
  return installation;
}

/** Conda activates its base environment in every shell, so an active base says nothing about the project. */
function isCondaBase(host: Host, prefix: string): boolean {
  const { files, cwd } = host;
  const name = variable(host, "CONDA_DEFAULT_ENV");
  return (
    name === "base" || name === "root" || files.kindOf(files.paths.resolve(cwd, prefix, "condabin")) === "directory"
  );
}

function firstOnPath(host: Host): Installation | undefined {
  for (const folder of new Set(pathVariable(host, "PATH"))) {
    const shim = shimIn(host, folder);
    const installation = shim === undefined ? pythonIn(host, folder) : followShim(host, shim);
    if (installation) return installation;
  }
  return undefined;
}

/** The Python shim in a folder of `PATH`, if that is a folder of shims. */
function shimIn(host: Host, folder: string): string | undefined {
  const { files } = host;
  if (files.paths.basename(folder) !== "shims") return undefined;
  const extensions = isWindows(host) ? [".exe", ".bat", ".cmd"] : [""];
  return ["python3", "python"]
    .flatMap((name) => extensions.map((extension) => files.child(folder, name + extension)))
    .find((path) => files.kindOf(path) === "file");
}

/**
 * The installation whose executable is in `folder`. A launcher, such as the Microsoft Store's, has no standard library
 * beside it and is skipped.
 */
function pythonIn(host: Host, folder: string): Installation | undefined {
  for (const name of isWindows(host) ? ["python3.exe", "python.exe"] : ["python3", "python"]) {
    const executable = host.files.child(folder, name);
    if (host.files.kindOf(executable) !== "file") continue;
    const installation = readInstallation(host, executable);
    if (installation && (installation.isVirtual || installation.standardLibrary !== undefined)) return installation;
  }
  return undefined;
}
