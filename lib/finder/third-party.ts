// typeshed's `stubs/` folder: one folder for each distribution, with its import names inside.
import { loadToml } from "../support/dependencies.cjs";
import type { Warn } from "../errors.js";
import { groupBy } from "../support/group-by.js";
import type { FileCache } from "../host/file-cache.js";
import type { Typeshed } from "../environment/typeshed.js";
import { moduleNameOf } from "./module-name.js";

/** The distributions that have each import name. */
export type ThirdPartyIndex = ReadonlyMap<string, readonly string[]>;

/** The build writes the bundled copy's index here, which saves listing some 200 folders in each process. */
export const indexFileName = "index.json";

let bundledIndex: ThirdPartyIndex | undefined;

/** The index of a typeshed's `stubs/` folder. The bundled copy's index is prebuilt. */
export function readThirdPartyIndex({ files, path, isBundled }: Typeshed, stubs: string): ThirdPartyIndex {
  const written = isBundled ? files.text(files.child(path, indexFileName)) : undefined;
  if (written === undefined) return listThirdParty(files, stubs);
  return (bundledIndex ??= new Map(JSON.parse(written) as [string, string[]][]));
}

/** Builds the index by listing the folder of every distribution. */
export function listThirdParty(files: FileCache, stubs: string): ThirdPartyIndex {
  return groupBy(files.names(stubs), (distribution) =>
    files.names(files.child(stubs, distribution)).flatMap((entry) => moduleNameOf(entry) ?? []),
  );
}

export interface StubMetadata {
  /** The releases that the stubs were written for, such as `2.32.*`. */
  readonly version: string | undefined;
  readonly isPartial: boolean;
  readonly requiresPython: string | undefined;
  /** The first release that has types of its own. */
  readonly obsoleteSince: string | undefined;
}

/** Reads a distribution's `METADATA.toml`. A file that does not parse gives a warning, and counts as empty. */
export function readStubMetadata(files: FileCache, distributionFolder: string, warn: Warn): StubMetadata {
  const table = readTable(files, files.child(distributionFolder, "METADATA.toml"), warn);
  // Older checkouts spell the keys with an underscore.
  const valueOf = (key: string): unknown => table[key] ?? table[key.replace("-", "_")];
  const asText = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
  const obsolete = valueOf("obsolete-since");
  return {
    version: asText(table.version),
    isPartial: valueOf("partial-stub") === true,
    requiresPython: asText(valueOf("requires-python")),
    // The value is either a version, or a table with the version and its date.
    obsoleteSince: asText(
      typeof obsolete === "object" && obsolete !== null && "version" in obsolete ? obsolete.version : obsolete,
    ),
  };
}

function readTable(files: FileCache, path: string, warn: Warn): Readonly<Record<string, unknown>> {
  const text = files.text(path);
  if (text === undefined) return {};
  const { parse, TomlError } = loadToml();
  try {
    return parse(text.replace(/\r\n?/g, "\n"));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const message = `${path} is left out: ${error.message.split("\n")[0]}`;
    warn({ code: "broken-config", message, path, line: error.line });
    return {};
  }
}
