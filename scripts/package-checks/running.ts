import { spawnSync } from "node:child_process";

// What `npm run` sets describes this project, and would mislead the npm that installs it.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/i.test(name)),
);

/** Both streams of a command. It throws if that fails. */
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

/** What the test returns is shown after its title, if it is a text. */
export function check(title: string, test: () => unknown): void {
  const start = performance.now();
  const remark = test();
  tally.passed++;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`ok: ${title} (${seconds} s)${typeof remark === "string" ? `: ${remark}` : ""}`);
}
