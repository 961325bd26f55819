// The build injects this `process` in place of the global throughout the standalone entry, dependencies included. Where
// Node's built-in modules exist, it is the real `process`. Elsewhere it imitates Linux with an empty disk.
import { loadPortablePaths } from "./dependencies.cjs";

function absent(): never {
  throw Object.assign(new Error("there is no such file"), { code: "ENOENT" });
}

const modules: Readonly<Record<string, () => unknown>> = {
  "node:path": () => loadPortablePaths().posix,
  "node:fs": () => ({ statSync: absent, readdirSync: absent, realpathSync: { native: absent } }),
  "node:child_process": () => ({ spawnSync: () => ({ error: new Error("programs cannot be run here") }) }),
};

const fallback = { platform: "linux", env: {}, cwd: () => "/", getBuiltinModule: (id: string) => modules[id]() };

// A page may have a `process` of its own, from a polyfill. `Reflect` keeps bundlers from adding one.
const real = Reflect.get(globalThis, "process") as Partial<NodeJS.Process> | undefined;

export const process = real?.getBuiltinModule?.("node:fs") ? real : fallback;
