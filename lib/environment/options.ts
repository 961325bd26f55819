import { ConfigError, type StubWarning } from "../errors.js";
import type { FileSystem } from "../host/file-system.js";
import { pathFromFileUrl } from "../host/file-urls.js";
import type { Paths } from "../host/node.js";
import { className } from "../support/argument-checks.js";
import { parseVersion, type PythonVersion } from "./python-version.js";

/** Docstrings of the standard library, by module and then by qualified name. A module's own docstring is under `""`. */
export type StandardDocstrings = Readonly<Record<string, Readonly<Record<string, string>> | undefined>>;

/** Where to look for modules, and which Python to assume. Relative paths start from `cwd`. */
export interface SearchOptions {
  /** Such as `"3.12"`, `[3, 12]` or `"3.13.0rc1"`. Default: the environment's, else 3.14. */
  readonly version?: string | readonly number[];
  /** A `sys.platform` value, such as `"linux"`, `"darwin"` or `"win32"`. Default: this machine's. */
  readonly platform?: string;
  /** What `sys.implementation` says. Default: `cpython` at `version`. */
  readonly implementation?: { readonly name: string; readonly version?: readonly number[] };
  /** A typeshed checkout, or a bare `stdlib` folder that holds `VERSIONS`. Default: the bundled copy. */
  readonly typeshed?: string;
  /** Folders of your own stubs. They are searched first, and the search goes on for any module that they lack. */
  readonly stubPath?: readonly string[];
  /** Folders of your own code. They come before the standard library. */
  readonly sourceRoots?: readonly string[];
  /** Site-packages folders, or zip archives such as wheels. `[]` means none, and turns discovery off. */
  readonly searchPath?: readonly string[];
  /** A venv, a conda environment, a `sys.prefix` or a Python executable. It is read from disk, never run. */
  readonly environment?: string;
  /** An interpreter to run once, to ask for its `sys.path` and version. No other option starts a process. */
  readonly pythonExecutable?: string;
  /** Which `.py` files count: none, those that are marked as typed (the default), or all. */
  readonly allowPyFiles?: boolean | "typed";
  /** Whether typeshed's stubs for third-party packages count. Default: `true`. */
  readonly thirdPartyStubs?: boolean;
  /** Values for names in conditions. `MYPY` is `false` unless it is given here. */
  readonly constants?: Readonly<Record<string, boolean | string>>;
  /** Throw {@link InvalidStubError} instead of warning, and check the syntax of each whole file at once. */
  readonly raiseOnWarnings?: boolean;
  /**
   * Warn about a statement with a syntax error, and read the rest of its file. The syntax of each file is then checked
   * in full. Default: `false`.
   */
  readonly tolerant?: boolean;
  /**
   * The standard library's docstrings, as `stubshed/docstrings` exports them. By default they are read from the
   * package's folder, so `stubshed/standalone` has none.
   */
  readonly docstrings?: StandardDocstrings;
  /** Receives each warning. Nothing is ever printed. */
  readonly onWarning?: (warning: StubWarning) => void;
  /** Default: the disk. The bundled typeshed is always read from the package, and not through this file system. */
  readonly fileSystem?: FileSystem;
  /** The environment variables that discovery reads. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The base of relative paths and of discovery. Default: `process.cwd()`. */
  readonly cwd?: string;
}

/** The options that say where the installed packages are. At most one of them may be given. */
export const environmentOptions = ["searchPath", "environment", "pythonExecutable"] as const;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string" && value !== "" && !value.includes("\0");
const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(isItem);

/** Parses the `version` option. Returns `undefined` if it is not valid. */
export function versionFrom(value: unknown): PythonVersion | undefined {
  if (typeof value === "string") return parseVersion(value);
  return Array.isArray(value) && value.every(Number.isInteger) ? parseVersion(value.join(".")) : undefined;
}

type Rule = readonly [isValid: (value: unknown) => boolean, cure: string];

const onePath: Rule = [isText, "Give a path."];
const pathList: Rule = [(value) => isListOf(value, isText), 'Give an array of paths, such as ["typings"].'];
const flag: Rule = [isBoolean, "Give true or false."];

const rules: Readonly<Record<keyof SearchOptions, Rule>> = {
  version: [(value) => versionFrom(value) !== undefined, 'Give a Python version, such as "3.12" or [3, 12].'],
  platform: [
    (value) => isText(value) && /^[a-z][a-z\d_-]*$/.test(value) && !/^(windows|win|win64|mac|macos|osx)$/.test(value),
    'Give a sys.platform value, such as "linux", "darwin" or "win32".',
  ],
  implementation: [
    (value) =>
      isRecord(value) &&
      isText(value.name) &&
      (value.version === undefined || isListOf(value.version, Number.isInteger)),
    'Give a name and perhaps a version, such as { name: "pypy", version: [7, 3] }.',
  ],
  typeshed: onePath,
  stubPath: pathList,
  sourceRoots: pathList,
  searchPath: pathList,
  environment: onePath,
  pythonExecutable: onePath,
  allowPyFiles: [(value) => isBoolean(value) || value === "typed", 'Give true, false or "typed".'],
  thirdPartyStubs: flag,
  constants: [
    (value) => isRecord(value) && Object.values(value).every((item) => isBoolean(item) || typeof item === "string"),
    "Give an object whose values are booleans or strings.",
  ],
  raiseOnWarnings: flag,
  tolerant: flag,
  docstrings: [
    (value) => isRecord(value) && !("docstrings" in value || "then" in value) && Object.values(value).every(isRecord),
    'Give what "stubshed/docstrings" exports under the name docstrings.',
  ],
  onWarning: [(value) => typeof value === "function", "Give a function."],
  fileSystem: [
    (value) =>
      isRecord(value) &&
      ["readFile", "readDirectory", "kindOf", "realPath"].every((name) => typeof value[name] === "function"),
    "Give an object with the methods readFile, readDirectory, kindOf and realPath, such as a MemoryFileSystem.",
  ],
  env: [isRecord, "Give an object like process.env."],
  cwd: onePath,
};

const isOptionName = (name: string): name is keyof SearchOptions => Object.hasOwn(rules, name);

/** A sentence that says how to correct an option's value, or `undefined` if the value is valid. */
export function hintFor(name: keyof SearchOptions, value: unknown): string | undefined {
  const [isValid, hint] = rules[name];
  return isValid(value) ? undefined : hint;
}

/** Validates the caller's options and copies them, leaving out those that are `undefined`. */
export function checkOptions(options: SearchOptions): SearchOptions {
  if (!isRecord(options)) {
    throw new ConfigError(
      `${show(options)} is not an object of options or a SearchContext. For a folder, use SearchContext.fromProject.`,
    );
  }
  if ("getFullyQualifiedName" in options) throw new ConfigError("A Resolver is not a context. Give its `context`.");
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!isOptionName(name)) {
      throw new ConfigError(
        `There is no option ${name} (given ${show(value)}). The options are: ${Object.keys(rules).join(", ")}.`,
      );
    }
    const hint = hintFor(name, value);
    if (hint !== undefined) throw new ConfigError(`${name} cannot be ${show(value)}. ${hint}`);
    checked[name] = Array.isArray(value) ? value.slice() : value;
  }
  const conflicting = environmentOptions
    .filter((name) => name in checked)
    .map((name) => `${name} ${show(checked[name])}`);
  if (conflicting.length > 1)
    throw new ConfigError(`${conflicting.join(" and ")} each say where the packages are. Give only one of them.`);
  return checked;
}

/** Replaces each `file:` URL among the options by its path. */
export function withoutFileUrls(options: SearchOptions, paths: Paths): SearchOptions {
  const converted = Object.entries(options).map(([name, value]: [string, unknown]): [string, unknown] => {
    const rule = isOptionName(name) ? rules[name] : undefined;
    if (rule !== onePath && rule !== pathList) return [name, value];
    const convert = (item: unknown): unknown => (typeof item === "string" ? pathFromFileUrl(paths, item) : item);
    try {
      return [name, Array.isArray(value) ? value.map(convert) : convert(value)];
    } catch (cause) {
      throw cause instanceof TypeError ? new ConfigError(`${name}: ${cause.message}`, { cause }) : cause;
    }
  });
  return Object.fromEntries(converted);
}

/** Applies overrides to options. Overriding any of the {@link environmentOptions} clears the other two. */
export function mergeOptions(base: SearchOptions, overrides: SearchOptions): SearchOptions {
  if (!environmentOptions.some((name) => overrides[name] !== undefined)) return { ...base, ...overrides };
  return { ...base, searchPath: undefined, environment: undefined, pythonExecutable: undefined, ...overrides };
}

/** Formats any value for an error message. */
export function show(value: unknown): string {
  // As JSON, a URL would look like a string, and a Set like an empty object.
  const named = (item: unknown): string | undefined => (typeof item === "function" ? "a function" : className(item));
  try {
    const item = Array.isArray(value) ? value.map(named).find(Boolean) : undefined;
    if (item !== undefined) return `an array that holds ${item}`;
    return named(value) ?? (JSON.stringify(value) ?? String(value)).slice(0, 500);
  } catch {
    return `this ${typeof value}`;
  }
}
