import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { fileURLToPath } from "node:url";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));

/** Runs Node in the project, where `stubshed` is the built package. It finds no Python environment. */
export function runNode(
  args: readonly string[],
  input?: string | Uint8Array,
  env: NodeJS.ProcessEnv = {},
): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, args, { cwd: projectRoot, input, env, encoding: "utf8", maxBuffer: 2 ** 26 });
}

export const runScript = (script: string, ...args: string[]): SpawnSyncReturns<string> =>
  runNode(["--import", "tsx", script, ...args]);
