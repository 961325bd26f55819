import { StubError } from "../errors.js";
import type * as ast from "./ast/index.js";
import { type LogicalLines, scanLogicalLines } from "./logical-lines.js";
import { outlineLines, stringOnLine } from "./outline/from-lines.js";
import type { Outline } from "./outline/index.js";
import { checkScan, parseModule } from "./parse.js";
import type { Source } from "./source.js";

/** Gives a file's outline without reading the file, if it was stored. */
export type RestoreOutline = (lines: () => LogicalLines) => Outline | undefined;

/** A file that is read and scanned on first use. Nothing in it depends on a version or a platform, so contexts share it. */
export class PythonFile {
  private scanned: LogicalLines | StubError | undefined;
  private cachedOutline: Outline | undefined;
  private wasRestored = false;
  private cachedTree: ast.Module | undefined;

  constructor(
    private readonly read: () => Source,
    private readonly restoreOutline?: RestoreOutline,
  ) {}

  /** What the top level binds. Throws for faults of indentation, brackets and strings. */
  get outline(): Outline {
    if (this.cachedOutline) return this.cachedOutline;
    const restored = this.restoreOutline?.(() => this.lines);
    // Most programs have one context, and keeping every restored outline would cost them more than restoring did.
    if (restored && !this.wasRestored) {
      this.wasRestored = true;
      return restored;
    }
    return (this.cachedOutline = restored ?? this.scanOutline());
  }

  /** The whole tree. Throws at the first error of any kind. */
  get tree(): ast.Module {
    return (this.cachedTree ??= parseModule(this.lines));
  }

  get rawDocstring(): string | undefined {
    return stringOnLine(this.lines, 0, 0);
  }

  get lineCount(): number {
    const { source } = this.lines;
    return source.lineAt(Math.max(source.text.length - 1, 0));
  }

  checkSyntax(): void {
    void this.tree;
  }

  mentions(word: string): boolean {
    return this.lines.source.text.includes(word);
  }

  private get lines(): LogicalLines {
    try {
      this.scanned ??= scanLogicalLines(this.read());
    } catch (error) {
      // A file that could not be read may be readable the next time.
      if (!(error instanceof StubError) || error.code === "unreadable-file") throw error;
      this.scanned = error;
    }
    if (this.scanned instanceof StubError) throw this.scanned;
    return this.scanned;
  }

  private scanOutline(): Outline {
    const { lines } = this;
    checkScan(lines);
    return outlineLines(lines, 0, lines.length);
  }
}
