// The machine as this folder sees it, with helpers for reading its environment variables.
import type { Warn } from "../errors.js";
import type { FileCache } from "../host/file-cache.js";
import type { Env } from "../host/process.js";

/** The files, environment variables and working folder that discovery may read, and the receiver of its warnings. */
export interface Host {
  readonly files: FileCache;
  readonly env: Env;
  readonly cwd: string;
  readonly warn: Warn;
}

export const isWindows = ({ files }: Host): boolean => files.paths.sep === "\\";

/** The value of an environment variable, even if it is empty. On Windows, the name is case-insensitive. */
export function rawVariable(host: Host, name: string): string | undefined {
  const { env, warn } = host;
  try {
    const key = isWindows(host) ? Object.keys(env).find((other) => other.toUpperCase() === name.toUpperCase()) : name;
    const value = key === undefined ? undefined : env[key];
    return typeof value === "string" ? value : undefined;
  } catch (error) {
    // Deno throws this error when it is run without `--allow-env`.
    if (!(error instanceof Error && error.name === "NotCapable")) throw error;
    const message =
      `The variable ${name} may not be read, so it counts as unset. ` + `Allow that, or give the option "env".`;
    warn({ code: "broken-environment", message });
    return undefined;
  }
}

/** The value of an environment variable. As in Python, an empty variable counts as unset. */
export const variable = (host: Host, name: string): string | undefined => rawVariable(host, name) || undefined;

/** The folders that a variable such as `PATH` lists, as absolute paths. */
export function pathVariable(host: Host, name: "PATH" | "PYTHONPATH" | "MYPYPATH"): string[] {
  const { paths } = host.files;
  const entries = variable(host, name)?.split(paths.delimiter) ?? [];
  // Python takes each entry literally, so an empty entry means the current folder.
  const folders =
    name === "PYTHONPATH" ? entries : entries.filter(Boolean).map((entry) => entry.replace(/^"(.*)"$/, "$1"));
  return folders.map((folder) => paths.resolve(host.cwd, folder));
}

/** `cwd` and each folder above it, the nearest first. */
export function foldersUpward({ files, cwd }: Host): string[] {
  const folders = new Set([cwd]);
  for (const folder of folders) folders.add(files.paths.dirname(folder));
  return [...folders];
}

export const homeFolder = (host: Host): string | undefined => variable(host, isWindows(host) ? "USERPROFILE" : "HOME");
