import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Runs a Python program, and gives what it prints. */
export function runPython(python: string, args: readonly string[], input?: string, env = process.env): string {
  const { status, stdout, stderr, error } = spawnSync(python, args, {
    input,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 29,
  });
  if (status !== 0) throw new Error(`${python} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** The value of a Python expression, which may use `sys`, `site` and `sysconfig`. */
export function askPython<T>(python: string, expression: string, env = process.env): T {
  return JSON.parse(
    runPython(python, ["-c", `import json, site, sys, sysconfig; print(json.dumps(${expression}))`], undefined, env),
  ) as T;
}

function isCPython313(python: string): boolean {
  try {
    return askPython(python, 'sys.implementation.name == "cpython" and sys.version_info[:2] == (3, 13)');
  } catch {
    return false;
  }
}

/** A CPython 3.13: the one that `STUBSHED_PYTHON` names, or one on `PATH`, or one of pyenv's or uv's. */
export function findCPython313(): string {
  const named = process.env.STUBSHED_PYTHON;
  const managers = [
    path.join(process.env.PYENV_ROOT ?? path.join(os.homedir(), ".pyenv"), "versions"),
    ...(process.env.PATH ?? "")
      .split(path.delimiter)
      .filter((folder) => folder.endsWith("shims"))
      .map((shims) => path.join(shims, "../versions")),
    path.join(os.homedir(), ".local/share/uv/python"),
  ];
  const managed = managers.flatMap((folder) =>
    (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
      .filter((name) => name.includes("3.13"))
      .map((name) => path.join(folder, name, "bin/python3")),
  );
  const python = (named ? [named] : ["python3.13", "python3", "python", ...managed]).find(isCPython313);
  if (python) return askPython(python, "sys.executable");
  throw new Error(
    `${named ? `${named} is not` : "There is no"} CPython 3.13. Name one: STUBSHED_PYTHON=/path/to/python3.13`,
  );
}

/** The folder of a package, if a Python can import it. */
export function packageFolder(python: string, name: string): string | undefined {
  try {
    return path.dirname(askPython(python, `__import__("importlib.util").util.find_spec("${name}").origin`));
  } catch {
    return undefined;
  }
}
