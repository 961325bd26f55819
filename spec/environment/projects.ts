import { SearchContext, type StubWarning } from "stubshed";
import { type Files, memoryWith, warningLog } from "../support/contexts.js";

export function project(files: Files, env = {}, folder = "/app"): { context: SearchContext; warnings: StubWarning[] } {
  const { warnings, onWarning } = warningLog();
  const fileSystem = memoryWith({ "app/stubs/": "", ...files });
  return { context: SearchContext.fromProject(folder, { fileSystem, env, onWarning }), warnings };
}

/** Empty folders. */
export const folders = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [`${path}/`, ""]));
