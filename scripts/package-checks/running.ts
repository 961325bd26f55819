import { spawnSync } from "node:child_process";

// Drop the variables that `npm run` sets. They describe this project, and would mislead the npm that installs it.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/i.test(name)),
);

/** Runs a command and returns its stdout and stderr. Throws if the command fails. */
export function outputOf(cwd: string, command: string, ...args: string[]): { stdout: string; stderr: string } {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return { stdout: stdout.trim(), stderr: stderr.trim() };
}

export const run = (cwd: string, command: string, ...args: string[]): string => outputOf(cwd, command, ...args).stdout;

export const tally = { passed: 0 };

/** Runs one check and prints its title. If `test` returns a string, that is printed too. */
export function check(title: string, test: () => unknown): void {
  const start = performance.now();
  const remark = test();
  tally.passed++;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`ok: ${title} (${seconds} s)${typeof remark === "string" ? `: ${remark}` : ""}`);
}
