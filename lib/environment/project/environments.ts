// Lists the environments that a project keeps for itself, in the places where its tools put them.
import { homeFolder, type Host, variable } from "../host.js";
import { uvEnvironment } from "./uv.js";

/** A path that should lead to an environment. `source` names the reason to think so, for a warning if it does not. */
export interface ProjectEnvironment {
  readonly source: string;
  readonly path: string;
}

/** The environments of the project in `cwd`, the likeliest first. Each is looked for only if the earlier ones fail. */
export function* projectEnvironments(host: Host): Iterable<ProjectEnvironment> {
  const { files, cwd } = host;
  const uv = uvEnvironment(host);
  if (uv) yield uv.isDefault ? dotVenvAt(host, uv.path, uv.source) : uv;

  // PDM records the interpreter that `pdm use` chose, and prefers it to any folder.
  const pdmFile = files.child(cwd, ".pdm-python");
  const interpreter = pathIn(host, pdmFile);
  if (interpreter !== undefined) yield { source: pdmFile, path: files.paths.resolve(cwd, interpreter) };

  const dotVenv = files.child(cwd, ".venv");
  if (files.kindOf(dotVenv) === "directory" || pathIn(host, dotVenv) !== undefined)
    yield dotVenvAt(host, dotVenv, "The folder .venv");

  const pixi = files.paths.join(cwd, ".pixi", "envs", "default");
  if (files.kindOf(files.child(cwd, ".pixi")) === "directory" && files.kindOf(pixi) === "directory")
    yield { source: "The folder .pixi", path: pixi };

  // A folder with one of these names may just as well hold code or settings.
  for (const name of ["venv", "env", ".env"]) {
    const path = files.child(cwd, name);
    if (files.kindOf(path) === "directory" && files.kindOf(files.child(path, "pyvenv.cfg")) === "file")
      yield { source: `The folder ${name}`, path };
  }
}

/**
 * Follows a `.venv`, which may be a file. uv writes the environment's path there, and Pipenv and virtualenvwrapper's
 * users write its name in `WORKON_HOME`.
 */
function dotVenvAt(host: Host, path: string, source: string): ProjectEnvironment {
  const { files, cwd } = host;
  const { paths } = files;
  const written = pathIn(host, path);
  if (written === undefined) return { source, path };
  const [home, workonHome] = [homeFolder(host) ?? cwd, variable(host, "WORKON_HOME")];
  const stores = workonHome ? [workonHome] : [".virtualenvs", ".local/share/virtualenvs"];
  const targets = [
    paths.resolve(paths.dirname(path), written),
    ...(/[\\/]/.test(written) ? [] : stores.map((store) => paths.resolve(home, store, written))),
  ];
  return { source: path, path: targets.find((target) => files.kindOf(target) === "directory") ?? targets[0] };
}

/** The path that a file holds on its first line that is not blank. */
function pathIn({ files }: Host, file: string): string | undefined {
  const text = files.kindOf(file) === "file" ? files.text(file) : undefined;
  // A file that holds no path at all must not fill a warning, and no path has a NUL.
  return (
    text
      ?.trim()
      .split(/[\r\n]/, 1)[0]
      .trim()
      .slice(0, 4096)
      .replaceAll("\0", "\ufffd") || undefined
  );
}
