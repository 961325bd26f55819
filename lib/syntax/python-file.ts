import { StubError, type StubSyntaxError } from "../errors.js";
import { partitionPoint } from "../support/binary-search.js";
import { remember } from "../support/memoize.js";
import type * as ast from "./ast/index.js";
import { isWordCharacter } from "./tokens/characters.js";
import { type Comments, commentsAround } from "./lines/comments.js";
import { LogicalLines, scanLogicalLines } from "./lines/logical-lines.js";
import { outlineLines, stringOnLine } from "./outline/from-lines.js";
import type { Outline } from "./outline/index.js";
import type { StoredFile } from "./outline/stored.js";
import { parseLines } from "./parser.js";
import { checkScan, moduleOf, parseModule } from "./parse.js";
import { tolerantLines } from "./analysis.js";
import { Source } from "./source.js";
import { StoredTree } from "./ast/stored.js";
import { topLevelStarts } from "./lines/statement-extent.js";
import { namesUsedIn } from "./reading/used-names.js";

/** The outline and the tree that the build stored for a bundled stub, so that the stub itself need not be read. */
export interface StoredForms {
  outline(file: StoredFile): Outline | undefined;
  treeText(): string | undefined;
}

/**
 * A Python file that is read, scanned and parsed on demand. Nothing in it depends on a Python version or a platform, so
 * contexts share it.
 */
export class PythonFile {
  private scanned: Source | LogicalLines | StubError | undefined;
  private cachedOutline: Outline | undefined;
  private wasRestored = false;
  private cachedTree: ast.Module | undefined;
  private wasParsed = false;
  private cachedStoredTree: StoredTree | undefined;
  private cachedTolerant: PythonFile | undefined;
  private importsStar: boolean | undefined;
  private mentioned: Map<string, boolean> | undefined;
  private usedNames: ReadonlySet<string> | undefined;
  private statementStarts: readonly number[] | undefined;
  private topLevels: Map<number, readonly ast.Stmt[]> | undefined;

  constructor(
    private readonly read: () => Source | LogicalLines,
    private readonly stored?: StoredForms,
  ) {}

  /**
   * The outline of the module's top level. Throws for bad indentation, unbalanced brackets and unterminated strings.
   */
  get outline(): Outline {
    if (this.cachedOutline) return this.cachedOutline;
    const restored = this.stored?.outline(this);
    // Cache a restored outline only the second time. Most programs have one context and ask once, and keeping every
    // outline would cost them more than restoring it.
    if (restored && !this.wasRestored) {
      this.wasRestored = true;
      return restored;
    }
    return (this.cachedOutline = restored ?? this.scanOutline());
  }

  /** The whole tree, which is then kept. Throws at the first error of any kind. */
  get tree(): ast.Module {
    return (this.cachedTree ??= this.parse());
  }

  /** Like {@link tree}, for a caller that reads the tree once. A tree takes some 30 times the memory of its text. */
  parse(): ast.Module {
    const tree = this.cachedTree ?? (this.storedTree ? moduleOf(this.storedTree.body()) : parseModule(this.lines));
    this.wasParsed = true;
    return tree;
  }

  /** The tree that the build stored, if this is a bundled stub. */
  get storedTree(): StoredTree | undefined {
    const text = this.cachedStoredTree ? undefined : this.stored?.treeText();
    return text === undefined ? this.cachedStoredTree : (this.cachedStoredTree = new StoredTree(text));
  }

  /** False if the build found no docstrings in the file, so that its text need not be read. */
  get mayHaveDocstrings(): boolean {
    return this.storedTree?.mayHaveDocstrings ?? true;
  }

  get rawDocstring(): string | undefined {
    return stringOnLine(this.lines, 0, 0);
  }

  get lineCount(): number {
    const { source } = this.lines;
    return source.lineAt(Math.max(source.text.length - 1, 0));
  }

  /** The same file, parsed with error recovery. Its `faults` grow as more of it is parsed. */
  get tolerant(): PythonFile {
    return (this.cachedTolerant ??= new PythonFile(() => tolerantLines(this.lines)));
  }

  get isTolerant(): boolean {
    return this.scanned instanceof LogicalLines && this.scanned.recoveredErrors !== undefined;
  }

  /** The syntax errors recovered from so far, in order, with at most one for each line. */
  get syntaxErrors(): StubSyntaxError[] {
    const byLine = new Map(
      [...(this.lines.recoveredErrors?.values() ?? [])].reverse().map((fault) => [fault.line, fault]),
    );
    return [...byLine.values()].sort((a, b) => a.line - b.line);
  }

  /** Parses the whole file, and throws its first syntax error. */
  checkSyntax(): void {
    if (!this.wasParsed) this.parse();
  }

  /** Whether the text contains a substring anywhere. The result is cached. */
  mentions(word: string): boolean {
    return remember((this.mentioned ??= new Map<string, boolean>()), word, () => this.source.text.includes(word));
  }

  /** Whether the text contains a whole word, even in a comment or a string. This does not scan the file. */
  hasWord(word: string): boolean {
    const { text } = this.source;
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
      if (!isWordCharacter(text.charCodeAt(at - 1)) && !isWordCharacter(text.charCodeAt(at + word.length))) return true;
    return false;
  }

  get hasStarImport(): boolean {
    return (this.importsStar ??= /import[\s\\]*\*/.test(this.source.text));
  }

  /** Whether the file uses a name outside its imports. An attribute, as in `x.name`, does not count. */
  uses(name: string): boolean {
    return (this.usedNames ??= namesUsedIn(this.lines)).has(name);
  }

  /** The text of a physical line. Lines count from 1. */
  lineText(line: number): string {
    return this.lines.source.lineText(line);
  }

  /** The comments next to the logical line that starts on a line. */
  commentsAround(line: number): Comments {
    return commentsAround(this.lines, line);
  }

  /** Parses the top-level statement that contains a line, with its blocks. `a; b` gives several statements. */
  topLevelAt(line: number): readonly ast.Stmt[] {
    const { lines } = this;
    const index = lines.indexAt(lines.source.startOfLine(line + 1) - 1);
    const starts = (this.statementStarts ??= topLevelStarts(lines));
    const next = partitionPoint(starts.length, (each) => starts[each] > index);
    const parsed = (this.topLevels ??= new Map<number, readonly ast.Stmt[]>());
    return next === 0
      ? []
      : remember(parsed, next, () => parseLines(lines, starts[next - 1], starts.at(next) ?? lines.length));
  }

  get lines(): LogicalLines {
    return this.advance((text) => (text instanceof Source ? scanLogicalLines(text) : text));
  }

  private get source(): Source {
    const text = this.advance((known) => known);
    return text instanceof Source ? text : text.source;
  }

  /**
   * Reads the file if necessary, applies `step` and caches the result. An error in the file's content is cached too.
   */
  private advance<T extends Source | LogicalLines>(step: (text: Source | LogicalLines) => T): T {
    if (this.scanned instanceof StubError) throw this.scanned;
    try {
      return (this.scanned = step(this.scanned ?? this.read()));
    } catch (error) {
      // A file that could not be read may be readable the next time.
      if (error instanceof StubError && error.code !== "unreadable-file") this.scanned = error;
      throw error;
    }
  }

  private scanOutline(): Outline {
    const { lines } = this;
    checkScan(lines);
    return outlineLines(lines, 0, lines.length);
  }
}
