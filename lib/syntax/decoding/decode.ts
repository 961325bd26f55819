// decoding/ turns bytes into text as Python does for a source file (PEP 263). It also accepts UTF-16 and UTF-32 with a
// byte order mark. Start at `decodeSource`.
import { decodeByTable } from "./codec-tables.js";
import { codecNamed, tokenizerName } from "./codec-names.js";
import { checkFileSize } from "../limits.js";
import { Source } from "../source.js";
import { firstInvalidInCode } from "./invalid-bytes.js";
import {
  guessForm,
  decodeMarkingErrors,
  decodeForm,
  formFromBom,
  textOfCodes,
  type UnicodeForm,
} from "./unicode-forms.js";

const codingLine = /^((?:[ \t\f]*(?:#[^\n]*)?\n)??[ \t\f]*)#[^\n]*?coding[:=][ \t]*([-\w.]+)/;

/** Decodes the content of a Python file. A string has been decoded already, and is used unchanged. */
export function decodeSource(content: Uint8Array | string, path: string): Source {
  if (typeof content === "string") return new Source(content, path);
  checkFileSize(content.length, path);
  const marked = formFromBom(content);
  const form = marked ?? "UTF-8";
  const source = new Source(decodeForm(content, form), path);
  // An editor that saves a file as UTF-16 leaves its coding line as it was.
  if (form !== "UTF-8") return checkDecoded(source, content, form, firstInvalid);
  const declaration = codingLine.exec(source.text);
  if (!declaration || tokenizerName(declaration[2]) === "utf_8") {
    return checkDecoded(source, content, form, firstInvalidInCode);
  }

  const [, { length: offset }, name] = declaration;
  if (marked) {
    const reason = `the file starts with a UTF-8 byte order mark but declares "${name}"; remove one of them`;
    throw source.syntaxError(reason, offset);
  }
  const codec = codecNamed(name);
  if (codec === "utf_8" || codec === "utf_8_sig") return checkDecoded(source, content, form, firstInvalid);
  if (codec === "latin_1") return new Source(textOfCodes(content), path);
  const decoded = codec === undefined ? undefined : decodeByTable(content, codec);
  if (!decoded) {
    const kind = codec === undefined ? "unknown" : "unsupported";
    throw source.syntaxError(`${kind} encoding "${name}" in the coding line; save the file as UTF-8`, offset);
  }
  if (decoded.isWhole) return new Source(decoded.text, path);
  const readable = new Source(`${decoded.text}\ufffd`, path);
  throw readable.syntaxError(undecodable(name), readable.text.length - 1);
}

/**
 * Decodes a configuration or metadata file as UTF-8, UTF-16 or UTF-32, with or without a byte order mark. An invalid
 * byte becomes U+FFFD, so that one accent in a comment, saved in a local code page, does not make the file unreadable.
 */
export function decodeText(content: Uint8Array | string): string {
  if (typeof content === "string") return content.replace(/^\ufeff/, "");
  return decodeForm(content, formFromBom(content) ?? guessForm(content));
}

const firstInvalid = ({ text }: Source): number => text.indexOf("\ufffd");

/** Returns `source`, or throws a syntax error if `find` locates invalid bytes in it. */
function checkDecoded(source: Source, bytes: Uint8Array, form: UnicodeForm, find: (faults: Source) => number): Source {
  const offset = firstInvalid(source) < 0 ? -1 : find(new Source(decodeMarkingErrors(bytes, form), source.path));
  if (offset >= 0) throw source.syntaxError(undecodable(form), offset);
  return source;
}

const undecodable = (encoding: string): string =>
  `these bytes cannot be decoded as ${encoding.toUpperCase()}; save the file as UTF-8, ` +
  `or name its encoding on the first line, as in "# coding: latin-1"`;
