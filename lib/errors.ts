// The errors that the library throws and the warnings that it reports. Every layer may import this file.
/** What a {@link StubError} is about. The values are stable, so a program may switch on them. */
export type StubErrorCode = "config" | "syntax" | "invalid-stub" | "limit" | "unreadable-file";

// Each entry is a bundle with its own copy of these classes. This mark is the same in all of them.
const errorMark = Symbol.for("stubshed.StubError");

/** The base class of every error that stubshed throws on purpose. */
export class StubError extends Error {
  override name = "StubError";

  constructor(
    /** What the error is about. */
    readonly code: StubErrorCode,
    message: string,
    options?: { cause?: unknown },
  ) {
    super(message, options);
  }

  /** @internal */
  get [errorMark](): true {
    return true;
  }

  /**
   * Makes `instanceof` hold for an error from another entry, such as a `ConfigError` that `stubshed/reference` throws.
   *
   * @internal
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (!(value instanceof Error && errorMark in value && "code" in value)) return false;
    const classes = {
      config: ConfigError,
      syntax: StubSyntaxError,
      "invalid-stub": InvalidStubError,
      limit: LimitError,
    };
    return this === StubError || this === Reflect.get(classes, String(value.code));
  }
}

/** An invalid option. The message names the option and its value, and says how to fix it. */
export class ConfigError extends StubError {
  override name = "ConfigError";

  constructor(message: string, options?: { cause?: unknown }) {
    super("config", message, options);
  }
}

/** A syntax error in a Python file. The message shows the line with a caret. */
export class StubSyntaxError extends StubError {
  override name = "StubSyntaxError";

  constructor(
    /** The description of the error, without the file, line and column. */
    readonly reason: string,
    /** The file, or `"<string>"` for text that was given without a path. */
    readonly path: string,
    /** Counts from 1. */
    readonly line: number,
    /** Counts UTF-16 code units from 1, as editors show it. */
    readonly column: number,
    lineText: string,
  ) {
    super("syntax", `${path}:${line}:${column}: ${reason}\n${withCaret(lineText, column)}`);
  }
}

/** A warning that `raiseOnWarnings` turned into an error. */
export class InvalidStubError extends StubError {
  override name = "InvalidStubError";

  constructor(
    /** The warning that would otherwise have been reported. */
    readonly warning: StubWarning,
  ) {
    const place = [warning.path, warning.line].filter((part) => part !== undefined).join(":");
    const namesFile = warning.path === undefined || warning.message.includes(warning.path);
    super("invalid-stub", namesFile ? warning.message : `${place}: ${warning.message}`);
  }
}

/** Input that is too large or too deeply nested to read safely. */
export class LimitError extends StubError {
  override name = "LimitError";

  constructor(message: string) {
    super("limit", message);
  }
}

/** What a {@link StubWarning} is about. The values are stable. */
export type StubWarningCode =
  | "missing-folder"
  | "unreadable-file"
  | "broken-environment"
  | "broken-config"
  | "unsupported-version"
  | "unknown-condition"
  | "unknown-dunder-all"
  | "unresolved-import"
  | "syntax-error";

/** A problem that did not prevent an answer, such as a missing folder or an unresolved import. */
export interface StubWarning {
  readonly code: StubWarningCode;
  readonly message: string;
  readonly path?: string;
  readonly line?: number;
}

/** A function that reports a warning. */
export type Warn = (warning: StubWarning) => void;

/**
 * Whether a warning mentions a Python file, by its path or in its message. A mention of `a.pyi` does not count for
 * `a.py`.
 */
export const mentionsFile = ({ path, message }: StubWarning, file: string): boolean =>
  path === file || (message.includes(file) && message.replaceAll(`${file}i`, "").includes(file));

/**
 * Wraps `warn` so that each message is reported once. If `warn` throws, the message does not count as reported, so it
 * throws again the next time.
 */
export function withoutRepeats(warn: Warn): Warn {
  const reported = new Set<string>();
  return (warning) => {
    if (reported.has(warning.message)) return;
    // Record the message first, because `onWarning` may ask the same question again.
    reported.add(warning.message);
    try {
      warn(warning);
    } catch (error) {
      reported.delete(warning.message);
      throw error;
    }
  };
}

/** The code under which an error is reported as a warning, when the broken file is only one part of an answer. */
export const warningCodeFor = (error: StubError): StubWarningCode =>
  error instanceof StubSyntaxError ? "syntax-error" : "unreadable-file";

/** The text of a caught value, for quoting in a warning or another error. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function withCaret(lineText: string, column: number): string {
  const reach = 80;
  const from = Math.max(0, column - 1 - reach);
  // eslint-disable-next-line no-control-regex -- control characters in a stub must not reach the user's terminal
  const shown = lineText.slice(from, column + reach).replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, " ");
  const padding = shown.slice(0, column - 1 - from).replace(/[^\t]/g, " ");
  return `    ${shown}\n    ${padding}^`;
}
