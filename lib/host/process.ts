import { ConfigError } from "../errors.js";
import { pathFromFileUrl } from "./file-urls.js";
import { nodeChildProcess, nodeFs, type Paths } from "./node.js";

export type Env = Readonly<Record<string, string | undefined>>;

export type RunResult =
  { readonly ok: true; readonly stdout: string } | { readonly ok: false; readonly problem: string };

const timeLimitSeconds = 10;
const outputLimitMegabytes = 64;

/** Runs a program and waits for it to exit, with no shell and no input. */
export function run(executable: string, args: readonly string[], cwd: string, env: Env): RunResult {
  const { error, status, signal, stdout, stderr } = nodeChildProcess().spawnSync(executable, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: timeLimitSeconds * 1000,
    maxBuffer: outputLimitMegabytes * 2 ** 20,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  if (!error && status === 0) return { ok: true, stdout };
  const ending = error ? failureOf(error, cwd) : `it ended with ${signal ?? `status ${status}`}`;
  const errorOutput = (stderr as string | null)?.trim().slice(-2000);
  return { ok: false, problem: errorOutput ? `${ending}, and said:\n${errorOutput}` : ending };
}

function failureOf(error: NodeJS.ErrnoException, cwd: string): string {
  if (error.code === "ETIMEDOUT") return `it gave no answer in ${timeLimitSeconds} seconds`;
  if (error.code === "ENOBUFS") return `it printed more than ${outputLimitMegabytes} MB`;
  if (error.code !== "ENOENT") return `it cannot be started (${error.code ?? error.message})`;
  // Node reports `ENOENT` both for a missing program and for a missing working folder.
  return nodeFs().existsSync(cwd) ? "there is no such program (ENOENT)" : `the folder to run it in, ${cwd}, is missing`;
}

/**
 * Like `paths.resolve`, but follows `file:` URLs. Throws a {@link ConfigError} if it needs the current folder and that
 * has been deleted.
 */
export function absolutePath(paths: Paths, ...parts: string[]): string {
  try {
    return paths.resolve(...parts.map((part) => pathFromFileUrl(paths, part)));
  } catch (cause) {
    if (!(cause instanceof Error && "syscall" in cause && cause.syscall === "uv_cwd")) throw cause;
    throw new ConfigError(
      `The current folder has been deleted or cannot be reached, so "${paths.join(...parts)}" leads nowhere. ` +
        'Give an absolute path as "cwd".',
      { cause },
    );
  }
}

type Version = readonly [major: number, minor: number, micro?: number];

/** The `sys.platform` that a version of Python (by default the newest) would have on this machine. */
export const hostPlatform = (version?: Version): string =>
  process.platform === "sunos" ? "sunos5" : platformAt(process.platform, version);

/** A platform's name in a given version of Python. Before 3.13, Android's `sys.platform` is `"linux"`. */
export const platformAt = (platform: string, version: Version | undefined): string =>
  platform === "android" && version && (version[0] < 3 || version[1] < 13) ? "linux" : platform;
