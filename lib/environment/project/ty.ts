import type { CheckerSettings } from "./checker-settings.js";
import { type ConfigTable, withSlashes } from "./config-table.js";
import { expandAsShell } from "./expansion.js";

/** Reads the `environment` table of `ty.toml` or of `[tool.ty]`. */
export function tySettings(config: ConfigTable): CheckerSettings {
  const expand = (path: string): string => config.resolve(expandAsShell(config.host, withSlashes(path)));
  const roots = config.list("root")?.map(expand);
  const platform = config.text("python-platform");
  const [python, typeshed] = [config.text("python"), config.text("typeshed")];
  return {
    path: config.path,
    version: config.version("python-version"),
    platform: platform === undefined || platform === "all" ? undefined : config.option("platform", "python-platform"),
    stubPath: config.list("extra-paths")?.map(expand),
    sourceRoots: roots && (() => roots),
    environment: python && expand(python),
    typeshed: typeshed && expand(typeshed),
  };
}
