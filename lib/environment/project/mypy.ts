import { isWindows } from "../host.js";
import type { CheckerSettings } from "./checker-settings.js";
import type { ConfigTable } from "./config-table.js";
import { expandAsPython } from "./expansion.js";

/** Reads the `[mypy]` section of an INI file, or `[tool.mypy]`. */
export function mypySettings(config: ConfigTable): CheckerSettings {
  const { host } = config;
  const own = new Map([["MYPY_CONFIG_FILE_DIR", config.folder]]);
  const expand = (path: string): string => config.resolve(expandAsPython(host, path, own));
  const expandedFile = (key: string): string | undefined => {
    const path = config.text(key);
    return path && expand(path);
  };
  // On Windows, the colon after a drive letter is not a separator.
  const separator = isWindows(host) ? /[,\n]|(?<!(?:^|[,:\s])[A-Za-z]):/ : /[,:\n]/;
  const constants = [true, false].flatMap((value) =>
    (config.list(`always_${value}`, /[,\n]/) ?? []).map((name) => [name, value] as const),
  );
  return {
    path: config.path,
    version: config.version("python_version"),
    platform: config.option("platform", "platform"),
    stubPath: config.list("mypy_path", separator)?.map(expand),
    environment: expandedFile("python_executable"),
    typeshed: expandedFile("custom_typeshed_dir"),
    constants: constants.length > 0 ? Object.fromEntries(constants) : undefined,
  };
}
