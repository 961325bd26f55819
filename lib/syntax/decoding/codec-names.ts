// Maps the name in a `# coding:` line to one of Python's codecs. A codec is identified by its module's name in
// `encodings`.
import { loadCodecNames } from "../../support/dependencies.cjs";

/**
 * Recognises the two codecs that are built into CPython's tokenizer. Any suffix may follow the name, as in Emacs's
 * `utf-8-unix`.
 */
export function tokenizerName(name: string): "utf_8" | "latin_1" | undefined {
  if (/^utf[-_]8(?:$|[-_])/i.test(name)) return "utf_8";
  return /^(?:latin|iso[-_]8859|iso[-_]latin)[-_]1(?:$|[-_])/i.test(name) ? "latin_1" : undefined;
}

/**
 * The codec for an encoding's name. It is looked up as CPython's tokenizer does, and then as
 * `encodings.search_function` does.
 */
export function codecNamed(name: string): string | undefined {
  const known = tokenizerName(name);
  if (known) return known;
  const normal = name.toLowerCase().split(/[-_]/).filter(Boolean).join("_");
  const { aliases, modules } = loadCodecNames();
  const alias = [normal, normal.replaceAll(".", "_")].find((spelling) => Object.hasOwn(aliases, spelling));
  if (alias !== undefined) return aliases[alias];
  return modules.includes(normal) ? normal : undefined;
}
