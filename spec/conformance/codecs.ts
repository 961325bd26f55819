// Coding lines, and the bytes under them.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { StubSyntaxError } from "stubshed";
import { runPython } from "../support/python.js";
import { Report } from "./report.js";
import type { Run } from "./run.js";

// The public API gives no file's bare text. These are required, since under tsx an imported `.cts` cannot load the tables.
const require = createRequire(import.meta.url);
const errors = require("../../lib/errors.ts") as typeof import("../../lib/errors.js");
const { decodeSource } =
  require("../../lib/syntax/decoding/decode.ts") as typeof import("../../lib/syntax/decoding/decode.js");
const { rawDocstring } =
  require("../../lib/syntax/reading/docstring.ts") as typeof import("../../lib/syntax/reading/docstring.js");
const { parseStub } = require("../../lib/syntax/parse.ts") as typeof import("../../lib/syntax/parse.js");

const oracle = fileURLToPath(new URL("codec-oracle.py", import.meta.url));

export function checkCodecs({ python, random, isSample, isVerbose }: Run): void {
  const ask = (...args: string[]): unknown => JSON.parse(runPython(python, ["-I", oracle, ...args]));
  const { modules, files } = ask("names") as { modules: string[]; files: [string, string, string | null][] };

  const names = new Report("coding lines");
  for (const [name, hex, theirs] of files) {
    const ours = attempt(() => rawDocstring(parseStub(textOf(Buffer.from(hex, "hex")))));
    const rule = isRefusedByName(ours) ? "the codec is refused by name" : mendedSince(name, ours, theirs);
    names.record(`${name} (${hex.slice(-8)})`, differenceBetween(ours, theirs), rule);
  }
  names.print(isVerbose);

  // Under its own name UTF-8 may have stray bytes, which the coding lines above try. Under an alias it may not.
  const lineFor = (codec: string): string => `# coding: ${codec === "utf_8" ? "utf8" : codec}\n`;
  const codecs = modules.filter(
    (codec) => codec !== "utf_8_sig" && typeof attempt(() => textOf(Buffer.from(lineFor(codec)))) === "string",
  );
  const report = new Report(`bytes in ${codecs.length} codecs`);
  for (const codec of isSample ? random.sample(codecs, 8) : codecs) {
    const line = lineFor(codec);
    const head = Buffer.from(line);
    const cases = ask(codec, String(random.below(2 ** 30)), isSample ? "5000" : "0") as [string, string | null][];
    for (const [hex, text] of cases) {
      const bytes = Buffer.from(hex, "hex");
      const ours = attempt(() => textOf(Buffer.concat([head, bytes])).slice(line.length));
      const theirs = text?.replace(/\r\n?/g, "\n") ?? null;
      const isOddEscape = ours instanceof errors.StubSyntaxError && codec.startsWith("iso2022") && hasOddEscape(bytes);
      report.record(
        `${codec} ${hex}`,
        differenceBetween(ours, theirs),
        isOddEscape
          ? "an escape that does not switch ISO-2022-JP's main character set is refused"
          : mendedSince(codec, ours, theirs),
      );
    }
  }
  report.print(isVerbose);
}

const textOf = (bytes: Uint8Array): string => decodeSource(bytes, "kiln.py").text;

// eslint-disable-next-line no-control-regex -- ISO 2022's escape is a control character
const hasOddEscape = (bytes: Buffer): boolean => /\x1b(?!(?:\$?\(|\$)[@-Z])/.test(bytes.toString("latin1"));

type Outcome = string | StubSyntaxError | undefined;

const isRefusedByName = (ours: Outcome): boolean =>
  ours instanceof errors.StubSyntaxError && ours.reason.startsWith("unsupported encoding");

/** The tables come from Python 3.14. */
function mendedSince(codec: string, ours: Outcome, theirs: string | null): string | undefined {
  const isMended = /palmos/i.test(codec) && ours === theirs?.replaceAll("\x9b", "\u203a");
  return isMended ? "Python has mended byte 9B of palmos since 3.13.0" : undefined;
}

function attempt(read: () => string | undefined): Outcome {
  const { stackTraceLimit } = Error;
  // Most sequences are refused, and their stack traces would be most of the run.
  Error.stackTraceLimit = 0;
  try {
    return read();
  } catch (error) {
    if (error instanceof errors.StubSyntaxError) return error;
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function differenceBetween(ours: Outcome, theirs: string | null): string | undefined {
  if (ours instanceof errors.StubSyntaxError) return theirs === null ? undefined : `refused: ${ours.reason}`;
  return ours === theirs ? undefined : `${JSON.stringify(ours)}, not ${JSON.stringify(theirs)}`;
}
