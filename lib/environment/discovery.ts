// Which environment is meant when the options name none.
import { type Installation, readInstallation } from "./installation.js";
import { uvEnvironment } from "./project/uv.js";
import { followShim, shimIn } from "./shims/index.js";
import { isWindows, pathVariable, type Surroundings, variable } from "./host.js";

export function discoverInstallation(surroundings: Surroundings): Installation | undefined {
  const { files, cwd } = surroundings;
  const named = (source: string, path: string | undefined): Installation | undefined =>
    path === undefined ? undefined : readNamed(surroundings, source, files.paths.resolve(cwd, path));
  const fromUv = (): Installation | undefined => {
    const uv = uvEnvironment(surroundings);
    return uv && named(uv.source, uv.path);
  };
  const conda = variable(surroundings, "CONDA_PREFIX");
  const dotVenv = files.child(cwd, ".venv");
  const isBase = conda !== undefined && isCondaBase(surroundings, conda);
  return (
    named("VIRTUAL_ENV", variable(surroundings, "VIRTUAL_ENV")) ??
    named("CONDA_PREFIX", isBase ? undefined : conda) ??
    fromUv() ??
    named("The folder .venv", files.kindOf(dotVenv) === "directory" ? dotVenv : undefined) ??
    named("CONDA_PREFIX", isBase ? conda : undefined) ??
    firstOnPath(surroundings)
  );
}

/** Reads an environment that something other than the options named, so that a broken one is only a warning. */
export function readNamed(surroundings: Surroundings, source: string, path: string): Installation | undefined {
  const installation = readInstallation(surroundings, path);
  if (!installation) {
    surroundings.warn({
      code: "broken-environment",
      message: `${source} leads to ${path}, which is not a Python environment.`,
      path,
    });
  }
  return installation;
}

/** Conda activates its base environment in every shell, so that one says nothing about the project. */
function isCondaBase(surroundings: Surroundings, prefix: string): boolean {
  const { files, cwd } = surroundings;
  const name = variable(surroundings, "CONDA_DEFAULT_ENV");
  return (
    name === "base" || name === "root" || files.kindOf(files.paths.resolve(cwd, prefix, "condabin")) === "directory"
  );
}

function firstOnPath(surroundings: Surroundings): Installation | undefined {
  for (const folder of new Set(pathVariable(surroundings, "PATH"))) {
    const shim = shimIn(surroundings, folder);
    const installation = shim === undefined ? pythonIn(surroundings, folder) : followShim(surroundings, shim);
    if (installation) return installation;
  }
  return undefined;
}

/** A launcher, such as the Microsoft Store's, has no library around it, and is passed over. */
function pythonIn(surroundings: Surroundings, folder: string): Installation | undefined {
  for (const name of isWindows(surroundings) ? ["python3.exe", "python.exe"] : ["python3", "python"]) {
    const executable = surroundings.files.child(folder, name);
    if (surroundings.files.kindOf(executable) !== "file") continue;
    const installation = readInstallation(surroundings, executable);
    if (installation && (installation.isVirtual || installation.standardLibrary !== undefined)) return installation;
  }
  return undefined;
}
