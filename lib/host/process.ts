import { nodeChildProcess } from "./node.js";

export type Env = Readonly<Record<string, string | undefined>>;

export type Outcome = { readonly ok: true; readonly stdout: string } | { readonly ok: false; readonly problem: string };

const timeLimitSeconds = 10;

/** Runs a program to its end, with no shell and no input. */
export function run(executable: string, args: readonly string[], cwd: string, env: Env): Outcome {
  const { error, status, signal, stdout, stderr } = nodeChildProcess().spawnSync(executable, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: timeLimitSeconds * 1000,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  if (!error && status === 0) return { ok: true, stdout };
  const isLate = error !== undefined && "code" in error && error.code === "ETIMEDOUT";
  const ending = isLate
    ? `it gave no answer in ${timeLimitSeconds} seconds`
    : (error?.message ?? `it ended with ${signal ?? `status ${status}`}`);
  const complaint = (stderr as string | null)?.trim().slice(-2000);
  return { ok: false, problem: complaint ? `${ending}, and said:\n${complaint}` : ending };
}

type Version = readonly [major: number, minor: number, micro?: number];

/** The `sys.platform` that Python would have on this machine. Without a version, the newest Python's. */
export const hostPlatform = (version?: Version): string =>
  process.platform === "sunos" ? "sunos5" : platformAt(process.platform, version);

/** What an older Python calls a platform: Android has had a name of its own only since 3.13. */
export const platformAt = (platform: string, version: Version | undefined): string =>
  platform === "android" && version && (version[0] < 3 || version[1] < 13) ? "linux" : platform;
