// Collects what one part of a docstring defines and another part refers to: link targets, footnotes and substitutions.
import { indentOf, type Lines } from "../../docstrings/lines.js";

const maxAliases = 8;

/** Names of targets ignore case and the amount of white space, in both markups. */
const keyOf = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();

/** The end of a target, a substitution or a directive's option. It may be wrapped, but a blank line ends it. */
export function definitionEnd(lines: Lines, start: number): number {
  const margin = indentOf(lines[start]);
  let end = start + 1;
  while (lines[end] && indentOf(lines[end]) > margin) end++;
  return end;
}

export class Definitions {
  readonly #targets = new Map<string, string>();
  readonly #substitutions = new Map<string, string>();
  readonly #footnotes = new Map<string, number>();
  /** Anonymous targets and unnamed footnotes pair with their references in order. */
  readonly #anonymousTargets: string[] = [];
  readonly #unnamedFootnotes: number[] = [];
  readonly #used = { targets: 0, reference: 0, footnote: 0 };

  /** How many more characters to hand out. Each reference copies its definition, which could take quadratic space. */
  #budget: number;

  constructor(lines: Lines) {
    const source = lines.join("\n");
    this.#budget = 20_000 + 20 * source.length;
    const labels: string[] = [];
    for (let at = 0; at < lines.length; at++) {
      const line = lines[at].trimStart();
      const footnote = /^\.\. +\[([^\]]+)\]/.exec(line);
      const reference = /^\[([^\]]+)\]: +<?([^\s>]+)/.exec(line);
      if (footnote) labels.push(footnote[1]);
      else if (reference) this.#addTarget(reference[1], reference[2]);
      else if (/^(?:\.\. +[_|]|__ )/.test(line)) {
        const block = lines.slice(at, definitionEnd(lines, at));
        this.#addExplicit(block.map((each) => each.trimStart()).join(" "));
        at += block.length - 1;
      }
    }
    for (const [, name, url] of source.matchAll(/`([^`<]{1,200})<([^`<>]{1,2000})>`_(?!_)/g))
      this.#addTarget(name, url);
    this.#numberFootnotes(labels);
  }

  #addExplicit(markup: string): void {
    const anonymous = /^(?:\.\. +__:|__) (.*)/.exec(markup);
    const target = /^\.\. +_(?:`([^`]+)`|((?:[^:\\]|\\.){1,200})):(.*)/.exec(markup);
    const substitution = /^\.\. +\|([^|]+)\| +replace:: (.*)/.exec(markup);
    if (anonymous) this.#anonymousTargets.push(anonymous[1]);
    else if (target) this.#addTarget(target[1] ?? target[2].replaceAll("\\", ""), target[3]);
    else if (substitution) this.#substitutions.set(keyOf(substitution[1]), substitution[2]);
  }

  #addTarget(name: string, url: string): void {
    if (!this.#targets.has(keyOf(name))) this.#targets.set(keyOf(name), url.trim());
  }

  /** Gives each `[#]` and `[#name]` the lowest number that no other footnote has. */
  #numberFootnotes(labels: readonly string[]): void {
    const taken = new Set(labels);
    let number = 0;
    for (const label of labels.filter((each) => each.startsWith("#"))) {
      do number++;
      while (taken.has(String(number)));
      if (label === "#") this.#unnamedFootnotes.push(number);
      else this.#footnotes.set(label, number);
    }
  }

  #lookUp(definitions: ReadonlyMap<string, string>, name: string): string | undefined {
    const value = definitions.get(keyOf(name));
    this.#budget -= value?.length ?? 0;
    return this.#budget < 0 ? undefined : value;
  }

  /** The URL of a named target. It is empty for a place within the document, and `undefined` for an unknown name. */
  target(name: string): string | undefined {
    const written = this.#lookUp(this.#targets, name);
    return written === undefined ? undefined : this.resolve(written);
  }

  nextAnonymousTarget(): string | undefined {
    const written = this.#anonymousTargets.at(this.#used.targets++);
    return written === undefined ? undefined : this.resolve(written);
  }

  /** The URL for a destination, which may be wrapped over lines or be another target's name, as in `python_`. */
  resolve(destination: string): string {
    let url = destination;
    for (let step = 0; step < maxAliases && /^[^/]+_$/.test(url); step++)
      url = this.#lookUp(this.#targets, url.slice(0, -1).replaceAll("`", "")) ?? "";
    return url.replace(/\s+|\\(?=_)/g, "");
  }

  substitution(name: string): string | undefined {
    return this.#lookUp(this.#substitutions, name);
  }

  /** The label to show for a footnote or a citation, or for a reference to one. */
  footnoteLabel(label: string, use: "footnote" | "reference"): string {
    const number = label === "#" ? this.#unnamedFootnotes.at(this.#used[use]++) : this.#footnotes.get(label);
    return `[${number ?? label}]`;
  }
}
