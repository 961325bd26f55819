// Node's built-in modules, loaded on first use. A static `import` of `node:fs` would load its streams and promises too.
import type { PlatformPath } from "node:path";

export type Paths = PlatformPath;

export const nodeFs = () => process.getBuiltinModule("node:fs");
export const nodePath = () => process.getBuiltinModule("node:path");
export const nodeUrl = () => process.getBuiltinModule("node:url");
export const nodeChildProcess = () => process.getBuiltinModule("node:child_process");
export const nodeZlib = () => process.getBuiltinModule("node:zlib");
