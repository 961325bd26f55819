// Finds the environment that uv keeps for a project, when it is not the project's own `.venv`.
import { foldersUpward, type Host, variable } from "../host.js";
import { ConfigTable } from "./config-table.js";
import { matchesPath } from "./wildcards.js";

/**
 * The environment that uv would use for the project in `cwd`. `source` names the cause, for warnings, and `isDefault`
 * says that the path is a workspace's `.venv`.
 */
export function uvEnvironment(host: Host): { source: string; path: string; isDefault?: true } | undefined {
  const { files, cwd } = host;
  const own = files.child(cwd, "pyproject.toml");
  if (files.kindOf(own) !== "file") return undefined;
  const named = variable(host, "UV_PROJECT_ENVIRONMENT");
  const workspace = enclosingWorkspace(host);
  if (named === undefined && workspace === undefined) return undefined;

  // Warnings are dropped here, because `readProject` reports the mistakes in the project's own file.
  const uv = ConfigTable.read({ ...host, warn: () => undefined }, own)?.table("tool", "uv");
  if (uv?.value("managed") === false) return undefined;
  const root = workspace === undefined || uv?.table("workspace") ? cwd : workspace;
  if (named !== undefined) return { source: "UV_PROJECT_ENVIRONMENT", path: files.paths.resolve(root, named) };
  const path = files.child(root, ".venv");
  return root !== cwd && files.kindOf(path) !== undefined
    ? { source: "The uv workspace", path, isDefault: true }
    : undefined;
}

/** The root of the uv workspace that `cwd` is a member of. Only the nearest `pyproject.toml` above can declare it. */
function enclosingWorkspace(host: Host): string | undefined {
  const { files, cwd } = host;
  const { paths } = files;
  const path = foldersUpward(host)
    .slice(1)
    .map((folder) => files.child(folder, "pyproject.toml"))
    .find((file) => files.kindOf(file) === "file");
  // Most files do not mention a workspace, so the TOML parser need not be loaded for them.
  if (path === undefined || !/workspace/i.test(files.text(path) ?? "")) return undefined;
  const workspace = ConfigTable.read(host, path)?.table("tool", "uv", "workspace");
  if (!workspace) return undefined;
  const relative = (target: string): string =>
    paths.relative(workspace.folder, workspace.resolve(target)).replaceAll(paths.sep, "/");
  const member = relative(cwd);
  const isIn = (key: string): boolean =>
    (workspace.list(key) ?? []).some((glob) => matchesPath(relative(glob), member));
  return isIn("members") && !isIn("exclude") ? workspace.folder : undefined;
}
