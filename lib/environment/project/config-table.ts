// Typed access to the settings in a configuration file.
import { once, remember } from "../../support/memoize.js";
import { hintFor, isRecord, type SearchOptions, show } from "../options.js";
import type { Host } from "../host.js";
import { parseConfig } from "./config-formats.js";

/** A table of a configuration file. An invalid setting gives a warning, and counts as absent. */
export class ConfigTable {
  private readonly tables = new Map<string, ConfigTable | undefined>();
  private readonly reported = new Set<string>();
  private readonly spellings = once(() => new Map(Object.keys(this.values).map((key) => [looseKey(key), key])));

  private constructor(
    readonly host: Host,
    readonly path: string,
    private readonly values: Readonly<Record<string, unknown>>,
  ) {}

  /** Reads a TOML, JSON or INI file. `undefined` if it is missing, unreadable or broken. */
  static read(host: Host, path: string): ConfigTable | undefined {
    const { files, warn } = host;
    if (files.kindOf(path) !== "file") return undefined;
    const text = files.text(path);
    // The file cache has already warned that the file is unreadable.
    if (text === undefined) return undefined;
    const parsed = parseConfig(text, path);
    if ("values" in parsed) return new ConfigTable(host, path, parsed.values);
    const { problem, ...place } = parsed;
    const message = `${path} is left out: ${problem}${place.line === undefined ? "" : ` (line ${place.line})`}`;
    warn({ code: "broken-config", message, path, ...place });
    return undefined;
  }

  get folder(): string {
    return this.host.files.paths.dirname(this.path);
  }

  resolve(path: string): string {
    return this.host.files.paths.resolve(this.folder, path);
  }

  get entries(): [key: string, value: unknown][] {
    return Object.entries(this.values);
  }

  has(key: string): boolean {
    return this.value(key) !== undefined;
  }

  /**
   * A setting's raw value. A near miss, such as `python_version` for `python-version`, is ignored as the checker would
   * ignore it, but gives a warning.
   */
  value(key: string): unknown {
    const value = this.values[key];
    const written = value === undefined ? this.spellings().get(looseKey(key)) : undefined;
    if (written !== undefined) this.warn(`${show(written)} is left out, since it must be spelled ${show(key)}.`);
    return value;
  }

  table(key: string, ...inner: string[]): ConfigTable | undefined {
    const table = remember(this.tables, key, () => {
      const values = this.value(key);
      return isRecord(values) ? new ConfigTable(this.host, this.path, values) : undefined;
    });
    return inner.reduce((outer, name) => outer?.table(name), table);
  }

  text(key: string): string | undefined {
    const value = this.value(key);
    if (value === undefined || value === "") return undefined;
    if (!isText(value)) return this.reject(key, "Give a string.");
    return this.isDecoded(key, value) ? value : undefined;
  }

  /** A list of strings. With `separator`, one string may hold several. */
  list(key: string, separator?: RegExp): string[] | undefined {
    const value = this.value(key);
    if (value === undefined) return undefined;
    const items: unknown = typeof value === "string" && separator ? value.split(separator) : value;
    if (!Array.isArray(items) || !items.every(isText)) return this.reject(key, "Give a list of strings.");
    return items.map((item) => item.trim()).filter((item) => item !== "" && this.isDecoded(key, item));
  }

  file(key: string): string | undefined {
    const path = this.text(key);
    return path && this.resolve(withSlashes(path));
  }

  version(key: string): SearchOptions["version"] {
    const value = this.value(key);
    if (value !== 3.1) return this.option("version", key, typeof value === "number" ? String(value) : value);
    this.warn(`${key} is the number 3.1, which is taken for 3.10. Put it in quotes: "3.10".`);
    return "3.10";
  }

  /** The setting `key`, if it is a valid value for the search option `name`. */
  option<Name extends keyof SearchOptions>(
    name: Name,
    key: string,
    value = this.value(key),
  ): SearchOptions[Name] | undefined {
    if (value === undefined) return undefined;
    const hint = hintFor(name, value);
    return hint === undefined ? (value as SearchOptions[Name]) : this.reject(key, hint);
  }

  /** Warns that a setting is invalid. `hint` says how to correct it. */
  reject(key: string, hint: string): undefined {
    this.warn(`${key} cannot be ${show(this.values[key])}, so it is left out. ${hint}`);
    return undefined;
  }

  warn(problem: string): void {
    if (this.reported.has(problem)) return;
    this.reported.add(problem);
    this.host.warn({ code: "broken-config", message: `${this.path}: ${problem}`, path: this.path });
  }

  /** A file does not declare its code page, so a value with bytes that are not UTF-8 is rejected and not guessed at. */
  private isDecoded(key: string, text: string): boolean {
    if (!text.includes("\ufffd")) return true;
    this.warn(`${show(text)} in ${key} is left out, since it has bytes that are not UTF-8. Save the file as UTF-8.`);
    return false;
  }
}

const isText = (value: unknown): value is string => typeof value === "string" && !value.includes("\0");

const looseKey = (key: string): string => key.toLowerCase().replace(/[-_\s]/g, "");

/** Replaces backslashes, since a project that was configured on Windows may be checked out on another system. */
export const withSlashes = (path: string): string => path.replaceAll("\\", "/");
