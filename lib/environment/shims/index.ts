// Follows the shim of a version manager (pyenv, asdf or mise) to the Python that it would run, without running it.
// Start at `followShim`. selection.ts and mise.ts read which version each manager is configured to use.
//
// In Node, this file is an entry point of dist/configuration.cjs, so it may export only functions.
import { isWithin } from "../../host/file-system.js";
import { type Host, variable } from "../host.js";
import { type Installation, readInstallation } from "../installation.js";
import { show } from "../options.js";
import { expandAsShell } from "../project/expansion.js";
import { miseSelection } from "./mise.js";
import { asdfSelection, pyenvSelection, type Selection } from "./selection.js";

interface VersionManager {
  readonly name: string;
  /** The environment variable that names the manager's root, which is the folder that holds `shims`. */
  readonly rootVariable: string;
  /** The folder of the installed Pythons, relative to the root. */
  readonly installs: string;
  readonly selection: (host: Host, root: string) => Selection | undefined;
}

// asdf and mise use the same folders. If nothing else tells them apart, asdf is assumed.
const managers: readonly VersionManager[] = [
  { name: "pyenv", rootVariable: "PYENV_ROOT", installs: "versions", selection: pyenvSelection },
  { name: "asdf", rootVariable: "ASDF_DATA_DIR", installs: "installs/python", selection: asdfSelection },
  { name: "mise", rootVariable: "MISE_DATA_DIR", installs: "installs/python", selection: miseSelection },
];

/**
 * The installation that a shim would run. Returns `undefined` if the shim defers to the rest of `PATH`, or, with a
 * warning, if it cannot be followed.
 */
export function followShim(host: Host, shim: string): Installation | undefined {
  const { files, warn } = host;
  const { paths } = files;
  const skip = (reason: string): undefined => {
    const message = `The shim ${shim} is passed over: ${reason}. Give "environment", or "pythonExecutable" to run it.`;
    warn({ code: "broken-environment", message, path: shim });
    return undefined;
  };
  const root = paths.dirname(paths.dirname(shim));
  const manager = managerOf(host, root, shim);
  if (!manager) return skip("it belongs to none of pyenv, asdf and mise");
  const selection = manager.selection(host, root);
  if (!selection) return manager.name === "asdf" ? skip("asdf has no version of Python set") : undefined;

  const installs = paths.join(root, manager.installs);
  const missing: string[] = [];
  for (const version of new Set(selection.versions)) {
    if (version.toLowerCase() === "system") break;
    const folder = folderOf(host, installs, version);
    const installation = folder === undefined ? undefined : readInstallation(host, folder);
    if (!installation) missing.push(version);
    // Python 2 has no `python3`, so that shim goes on to the next version.
    else if (installation.version?.[0] !== 2 || !paths.basename(shim).startsWith("python3")) return installation;
  }
  if (missing.length === 0) return undefined;
  return skip(`${selection.source} asks for ${show(missing.join(", "))}, which is not installed in ${installs}`);
}

function managerOf(host: Host, root: string, shim: string): VersionManager | undefined {
  const { files, cwd } = host;
  const { paths } = files;
  // mise's shims are links to mise itself.
  const names = [paths.basename(root), paths.basename(files.realPath(shim))];
  const isNamed = ({ name, rootVariable }: VersionManager): boolean => {
    const named = variable(host, rootVariable);
    return (named !== undefined && paths.resolve(cwd, named) === root) || names.some((other) => other.includes(name));
  };
  return managers.find(isNamed) ?? managers.find(({ installs }) => files.kindOf(paths.join(root, installs)));
}

/** The installed folder that is named `version`, or else the newest final release whose name starts with it. */
function folderOf(host: Host, installs: string, version: string): string | undefined {
  const { files, cwd } = host;
  if (version.startsWith("path:")) return files.paths.resolve(cwd, expandAsShell(host, version.slice(5)));
  const name = version.replace(/^(python-|prefix:|latest:)/, "").replace(/^ref:/, "ref-");
  // A name may have slashes, as pyenv-virtualenv's `3.12.1/envs/shop` has.
  const exact = [version, name]
    .map((spelling) => files.paths.resolve(installs, spelling))
    .find((path) => isWithin(files.paths, installs, path) && files.kindOf(path) === "directory");
  if (exact !== undefined) return exact;

  const isFreeThreaded = (text: string): boolean => /\dt$/.test(text);
  const start = isFreeThreaded(name) ? name.slice(0, -1) : name;
  const newest = [...(files.list(installs)?.keys() ?? [])]
    .filter((other) => (name === "latest" ? /^\d/.test(other) : [".", "-"].some((c) => other.startsWith(start + c))))
    .filter(
      (other) => isFreeThreaded(other) === isFreeThreaded(name) && !/(-dev|-src|-latest|\d(a|b|rc)\d+t?)$/.test(other),
    )
    .sort((a, b) => (sortable(a) < sortable(b) ? -1 : 1))
    .at(-1);
  return newest && files.child(installs, newest);
}

const sortable = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(10, "0"));
