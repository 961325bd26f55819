// What an editor asks of stubshed, answered as plain data. Nothing here knows of CodeMirror or of workers.
import {
  type Description,
  getAllStubFiles,
  getAvailability,
  getFileText,
  MemoryFileSystem,
  parseDocstring,
  type Place,
  Resolver,
  SearchContext,
  type SearchOptions,
} from "stubshed/standalone";
import { wrapSignature } from "./wrapping.js";

/** A place in the text that is being edited. */
export interface Question {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface Suggestion {
  /** The text to insert. That of a keyword argument ends in `=`. */
  readonly label: string;
  /** A `Completion`'s kind, or else `keyword` or `argument`. */
  readonly kind: string;
  readonly definedAs?: string;
}

export interface Hover {
  readonly code: string;
  /** As it is written, in reStructuredText, Markdown or plain text. */
  readonly docstring?: string;
  /** Where the name exists, or why it does not here. */
  readonly availability?: string;
  /** What "go to" would open. */
  readonly target?: string;
}

export interface Definition {
  readonly line: number;
  readonly column: number;
  /** `undefined` for the text that is being edited. */
  readonly file: { readonly path: string; readonly text: string } | undefined;
}

const path = "/project/main.py";

const keywords =
  `False None True and as assert async await break case class continue def del elif else except finally for
from global if import in is lambda match nonlocal not or pass raise return try while with yield`.split(/\s/);

const docstringOf = (description: Description | undefined): string | undefined =>
  description?.docstring ?? description?.inheritedDocstring?.text;

function codeOf({ kind, module, name, constructors, signatures, declaration }: Description): string {
  if (kind === "module") return `module ${module}`;
  const texts = (constructors ?? signatures ?? []).map(({ text }) =>
    wrapSignature(constructors ? `class ${text}` : text),
  );
  // The last overload is the most general, as a rule.
  if (texts.length > 2) return `# the last of ${texts.length} overloads\n${texts.at(-1)}`;
  return texts.join("\n") || (declaration?.text ?? name);
}

export class Answers {
  private readonly fileSystem: MemoryFileSystem;
  private resolver: Resolver;

  /** @param packages - What `collectStubs` gave. */
  constructor(packages: Record<string, string>) {
    this.fileSystem = new MemoryFileSystem({ ...packages, "/site/": "", [path]: "" });
    const options = { fileSystem: this.fileSystem, sourceRoots: ["/project"], searchPath: ["/site"], tolerant: true };
    this.resolver = new Resolver(new SearchContext(options));
  }

  configure(options: SearchOptions): void {
    this.resolver = new Resolver(this.resolver.context.with(options));
  }

  /** Puts a wheel first on the search path. Returns its top-level modules, and any problems with it. */
  addWheel(name: string, bytes: Uint8Array): { modules: string[]; problems: string[] } {
    if (!/\.(whl|zip|egg|pyz)$/i.test(name)) return { modules: [], problems: [`${name} is not a wheel.`] };
    const [wheel, { context }] = [`/wheels/${name}`, this.resolver];
    this.fileSystem.writeFile(wheel, bytes);
    context.invalidate(wheel);
    const problems: string[] = [];
    // Many packages have no `py.typed`.
    const options = { searchPath: [wheel, ...context.searchPath], allowPyFiles: true };
    const files = getAllStubFiles(context.with({ ...options, onWarning: ({ message }) => problems.push(message) }));
    const modules = [...files].flatMap(([module, file]) => (file.startsWith(`${wheel}/`) ? module.split(".", 1) : []));
    this.configure(options);
    return { modules: [...new Set(modules)], problems };
  }

  /** `completeAt` gives names. Python's keywords, and the `=` of a keyword argument, are left to the editor. */
  complete(question: Question): Suggestion[] {
    const place = this.placeOf(question);
    const line = question.text.split("\n")[question.line - 1];
    const [before, after] = [line.slice(0, question.column), line.slice(question.column)];
    if (/^\s*from\s+[\w.]+\s+$/.test(before)) return [{ label: "import", kind: "keyword" }];

    const completions = this.resolver.completeAt(place);
    const equals = /^\w*\s*=(?!=)/.test(after) ? "" : "=";
    const names = completions.flatMap(({ name, kind, definedAs, isKeywordArgument }): Suggestion[] => {
      if (!isKeywordArgument) return [{ label: name, kind, definedAs }];
      // A variable often has the name of the parameter that it is passed to.
      const variable = equals && this.resolver.resolveInScope(place, name) ? [{ label: name, kind }] : [];
      return [{ label: name + equals, kind: "argument" }, ...variable];
    });
    // A keyword fits where the built-in names do: not after a dot, in an import or a string, or as a new name.
    const takesKeyword =
      completions.some(({ definedAs }) => definedAs === "builtins.isinstance") && !before.endsWith(".");
    return [...names, ...(takesKeyword ? keywords.map((label) => ({ label, kind: "keyword" })) : [])];
  }

  describe(definedAs: string): Hover | undefined {
    const description = this.resolver.describe(definedAs);
    const docstring = docstringOf(description);
    return description && { code: codeOf(description), docstring: docstring && parseDocstring(docstring).summary };
  }

  /** @param dotted - The dotted name as it is written, by which a missing one is explained. */
  hover(question: Question, dotted: string): Hover | undefined {
    const { resolver } = this;
    const place = this.placeOf(question);
    const [resolved, type] = [resolver.resolveAt(place), resolver.typeAt(place)];
    if (!resolved) {
      if (!type) return undefined;
      const { reason, message } = resolver.explainName(dotted);
      const isElsewhere = reason === "otherVersion" || reason === "otherPlatform";
      return { code: `${dotted}: ${type.text}`, availability: isElsewhere ? message : undefined };
    }
    const description = resolver.describe(resolved, { specialize: true });
    const isValue = !description || description.kind === "variable" || description.kind === "property";
    const availability =
      description && resolved.path !== path && getAvailability(description.definedAs, resolver.context);
    // `collections.Mapping` resolves to a class that every version has, but not under that name.
    const warning = (resolved.isExported ? [] : resolved.via)
      .filter((name) => resolver.getFullyQualifiedName(name)?.isExported === false)
      .map((name) => resolver.explainName(name))
      .find(({ reason }) => reason === "notExported")?.message;
    return {
      code: isValue ? `${dotted.split(".").at(-1)}: ${type?.text ?? "Unknown"}` : codeOf(description),
      docstring: docstringOf(description),
      availability: warning ?? (availability ? `Availability: ${availability.toString()}` : undefined),
      target: resolved.path === path ? "its definition" : description?.definedAs,
    };
  }

  call(question: Question) {
    const call = this.resolver.callAt(this.placeOf(question));
    return call && { signatures: call.signatures, matched: call.matched, parameter: call.parameter };
  }

  definition(question: Question): Definition | undefined {
    const resolved = this.resolver.resolveAt(this.placeOf(question));
    if (resolved?.path === undefined) return undefined;
    const { line, column } = resolved.kind === "definition" ? resolved : { line: 1, column: 0 };
    const text = resolved.path === path ? undefined : getFileText(resolved.path, this.resolver.context);
    return { line, column, file: text === undefined ? undefined : { path: resolved.path, text } };
  }

  private placeOf({ text, line, column }: Question): Place {
    if (text !== this.fileSystem.readFile(path)) {
      this.fileSystem.writeFile(path, text);
      this.resolver.context.invalidate(path);
    }
    return { path, line, column };
  }
}
