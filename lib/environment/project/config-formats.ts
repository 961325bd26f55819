// Parses the text of a configuration file. Only a parser's syntax error is reported as a problem with the file. Any
// other error is rethrown.
import { loadJson5, loadToml } from "../../support/dependencies.cjs";
import { parseConfigFile } from "../ini-files.js";
import { isRecord } from "../options.js";

export type Parsed =
  { readonly values: Readonly<Record<string, unknown>> } | { readonly problem: string; readonly line?: number };

/** Parses TOML, INI or JSON, depending on the file's name. */
export function parseConfig(text: string, path: string): Parsed {
  if (/(mypy\.ini|setup\.cfg)$/.test(path)) return parseConfigFile(text);
  text = text.replace(/\r\n?/g, "\n");
  if (/\.(toml|lock)$/.test(path)) {
    const { parse, TomlError } = loadToml();
    return attempt(() => parse(text, { integersAsBigInt: "asNeeded" }), TomlError);
  }
  const json5 = loadJson5();
  // JSON5 prints a warning for these two characters in a string.
  return attempt(() => json5.parse(text.replace(/[\u2028\u2029]/g, " ")), SyntaxError);
}

function attempt(parse: () => unknown, ParseError: new (...args: never[]) => Error): Parsed {
  try {
    const values = parse();
    return isRecord(values) ? { values } : { problem: "it does not hold an object" };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const [problem] = error.message.split("\n", 1);
    const line = isRecord(error) ? (error.line ?? error.lineNumber) : undefined;
    return typeof line === "number" ? { problem, line } : { problem };
  }
}
