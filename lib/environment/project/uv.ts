// Where uv keeps a project's environment, when that is not in the project's own `.venv`.
import { foldersUpward, type Host, variable } from "../host.js";
import { ConfigTable } from "./config-table.js";
import { matchesPath } from "./wildcards.js";

/** The environment that uv would use for the project in `cwd`, and what says so. */
export function uvEnvironment(host: Host): { source: string; path: string } | undefined {
  const { files, cwd } = host;
  const own = files.child(cwd, "pyproject.toml");
  if (files.kindOf(own) !== "file") return undefined;
  const named = variable(host, "UV_PROJECT_ENVIRONMENT");
  const workspace = enclosingWorkspace(host);
  if (named === undefined && workspace === undefined) return undefined;

  // What is wrong in the project's own file is told where it is read as a project.
  const uv = ConfigTable.read({ ...host, warn: () => undefined }, own)?.table("tool", "uv");
  if (uv?.value("managed") === false) return undefined;
  const root = workspace === undefined || uv?.table("workspace") ? cwd : workspace;
  if (named !== undefined) return { source: "UV_PROJECT_ENVIRONMENT", path: files.paths.resolve(root, named) };
  const path = files.child(root, ".venv");
  return root !== cwd && files.kindOf(path) === "directory" ? { source: "The uv workspace", path } : undefined;
}

/** Only the nearest `pyproject.toml` above can make a project a member. */
function enclosingWorkspace(host: Host): string | undefined {
  const { files, cwd } = host;
  const { paths } = files;
  const path = foldersUpward(host)
    .slice(1)
    .map((folder) => files.child(folder, "pyproject.toml"))
    .find((file) => files.kindOf(file) === "file");
  // Most files have no workspace, and are not worth loading a parser for.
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
