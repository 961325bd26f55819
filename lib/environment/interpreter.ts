// Asks a running Python for its version and its import path.
import { ConfigError } from "../errors.js";
import { isWithin } from "../host/file-system.js";
import { run } from "../host/process.js";
import type { Installation } from "./installation.js";
import { parseVersion } from "./python-version.js";
import type { Host } from "./host.js";

// The script imports only modules that are loaded already, so no file in the current folder can shadow them. It prints
// strings as code points, which neither the output encoding nor output from `sitecustomize` can corrupt.
const script = `
import os, sys
texts = ["%d.%d.%d" % sys.version_info[:3], os.path.dirname(os.__file__)] + [p for p in sys.path if p]
sys.stdout.write("\\nstubshed:" + ";".join(",".join(str(ord(c)) for c in t) for t in texts) + "\\n")
`;

/** Runs `executable` to learn its version and `sys.path`. Throws a {@link ConfigError} if that fails. */
export function askInterpreter({ files, env, cwd }: Host, executable: string): Installation {
  const { paths } = files;
  const command = paths.basename(executable) === executable ? executable : paths.resolve(cwd, executable);
  // For `-c`, Python 3.13 imports `linecache`, and looks in the current folder first unless `PYTHONSAFEPATH` is set.
  const result = run(command, ["-B", "-c", script], cwd, { ...env, PYTHONSAFEPATH: "1" });
  const answer = result.ok ? /^stubshed:([\d,]+;[\d,;]+)/m.exec(result.stdout)?.[1] : undefined;
  if (answer === undefined) {
    const problem = result.ok ? "it did not answer as Python does" : result.problem;
    throw new ConfigError(
      `pythonExecutable "${executable}" failed: ${problem}\n` +
        'Point it at a working interpreter, or use "environment", which runs nothing.',
    );
  }
  const [version, standardLibrary, ...importPath] = answer.split(";").map((text) =>
    text
      .split(",")
      .map((point) => String.fromCodePoint(Math.min(Number(point), 0x10ffff)))
      .join(""),
  );
  const isOwnLibrary = (folder: string): boolean =>
    /[\\/](lib-dynload|DLLs)$/.test(folder) ||
    files.child(folder, "Lib") === standardLibrary ||
    (isWithin(paths, standardLibrary, folder) && !/[\\/](site|dist)-packages\b/.test(folder));
  const siteFolders = importPath
    .map((folder) => paths.resolve(cwd, folder))
    .filter((folder) => !isOwnLibrary(folder) && files.kindOf(folder) === "directory");
  return { version: parseVersion(version), siteFolders, standardLibrary, isVirtual: false };
}
