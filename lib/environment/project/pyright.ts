import { platformAt } from "../../host/process.js";
import type { CheckerSettings } from "./checker-settings.js";
import { ConfigTable } from "./config-table.js";
import { expandGlobs } from "./glob.js";

const platforms = new Map([["windows", "win32"]]);

/** Reads `pyrightconfig.json` or `[tool.pyright]`, with the files that it extends. */
export function pyrightSettings(config: ConfigTable): CheckerSettings {
  const chain = withExtended(config);
  const tableWith = (key: string): ConfigTable => chain.find((table) => table.has(key)) ?? config;

  const stubPath = tableWith("stubPath").file("stubPath");
  const extraPaths = expandGlobs(tableWith("extraPaths"), "extraPaths");
  const venv = tableWith("venv").text("venv");
  const venvPath = tableWith("venvPath").file("venvPath") ?? tableWith("venv").folder;
  const platform = tableWith("pythonPlatform").text("pythonPlatform")?.toLowerCase() ?? "all";
  // Unlike other settings, constants are merged along the `extends` chain.
  const constants = chain.toReversed().flatMap(definedConstants);
  return {
    path: config.path,
    version: tableWith("pythonVersion").version("pythonVersion"),
    platform:
      platform === "all"
        ? undefined
        : tableWith("pythonPlatform").option("platform", "pythonPlatform", platforms.get(platform) ?? platform),
    platformFor: platform === "android" ? (version) => platformAt(platform, version) : undefined,
    stubPath: stubPath === undefined ? undefined : [stubPath],
    replacesTypings: stubPath !== undefined,
    // pyright searches the project folder and then `extraPaths`, so default roots such as `src` come last.
    sourceRoots: extraPaths && ((defaults) => [config.host.cwd, ...extraPaths, ...defaults]),
    environment: venv && config.host.files.paths.resolve(venvPath, venv),
    typeshed: tableWith("typeshedPath").file("typeshedPath"),
    constants: constants.length > 0 ? Object.fromEntries(constants) : undefined,
  };
}

function definedConstants(config: ConfigTable): [string, boolean | string][] {
  const table = config.table("defineConstant");
  if (!table && config.has("defineConstant")) config.reject("defineConstant", "Give a table of booleans and strings.");
  return (table?.entries ?? []).flatMap(([name, value]): [string, boolean | string][] => {
    return typeof value === "boolean" || typeof value === "string"
      ? [[name, value]]
      : (table?.reject(name, "Give a boolean or a string.") ?? []);
  });
}

/** The `extends` chain: this configuration, then the configuration that it extends, and so on. */
function withExtended(config: ConfigTable): ConfigTable[] {
  const { host } = config;
  const { files } = host;
  const chain = [config];
  const seen = new Set([files.realPath(config.path)]);
  for (const table of chain) {
    const path = table.file("extends");
    if (path === undefined) break;
    if (files.kindOf(path) !== "file") table.reject("extends", "There is no such file.");
    else if (seen.has(files.realPath(path))) table.reject("extends", "It leads in a circle.");
    else {
      seen.add(files.realPath(path));
      const file = ConfigTable.read(host, path);
      const extended = path.endsWith(".toml") ? file?.table("tool", "pyright") : file;
      if (extended) chain.push(extended);
    }
  }
  return chain;
}
