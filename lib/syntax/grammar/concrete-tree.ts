// One statement as lezer parsed it, with all that lowering it to `ast` needs to know of its tokens.
import type * as ast from "../ast/index.js";
import type { Term } from "../generated/terms.js";
import type { CstNode } from "./lezer.js";
import { maxNesting, tooDeeplyNested } from "../limits.js";
import type { LineIndex } from "../lines/line-index.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import type { Source } from "../source.js";
import type { StatementTokens } from "../tokens/token-stream.js";

/** An `ast` node that still lacks its position. */
export type WithoutPosition<N> = N extends unknown ? Omit<N, keyof ast.Position> : never;

/** Lowers an expression. The files that expressions.ts calls are handed it, so that imports form no cycle. */
export type LowerExpression = (tree: ConcreteTree, cstNode: CstNode) => ast.Expr;

/**
 * How to lower each type of branch. With a `switch`, V8 compiles all cases as one function, and starts again each time that a
 * rare one first runs.
 */
export type Lowerings<Node> = Readonly<Partial<Record<Term, (tree: ConcreteTree, cstNode: CstNode) => Node>>>;

export class ConcreteTree {
  private nesting = 0;

  readonly source: Source;
  readonly lineIndex: LineIndex;

  constructor(
    private readonly lines: LogicalLines,
    readonly tokens: StatementTokens,
    private readonly parseLines: (first: number, last: number) => ast.Stmt[],
  ) {
    this.source = lines.source;
    this.lineIndex = lines.source.lineIndex;
  }

  /** The statements that a token stands for, if it is a `Block`. */
  block(token: number): ast.Stmt[] | undefined {
    const lines = this.tokens.blocks?.get(token);
    return lines && this.parseLines(lines.first, lines.last);
  }

  kindOf(token: number): Term {
    return this.tokens.kinds[token];
  }

  textOf(token: number): string {
    return this.source.text.slice(this.tokens.starts[token], this.tokens.ends[token]);
  }

  identifier(token: number): string {
    const word = this.textOf(token);
    return this.tokens.hasOnlyAsciiNames ? word : word.normalize("NFKC");
  }

  /** The position of the tokens from `from` up to `to`. */
  span(from: number, to: number): ast.Position {
    return this.lineIndex.positionOf(this.tokens.starts[from], this.tokens.ends[to - 1]);
  }

  /** Gives a node the position of the tokens from `from` up to `to`. */
  locate<N extends ast.Position>(node: WithoutPosition<N>, from: number, to: number): N {
    return this.locateAtOffsets(node, this.tokens.starts[from], this.tokens.ends[to - 1]);
  }

  locateAtOffsets<N extends ast.Position>(node: WithoutPosition<N>, start: number, end: number): N {
    const { lineno, colOffset, endLineno, endColOffset } = this.lineIndex.positionOf(start, end);
    const located = node as Partial<Record<keyof ast.Position, number>>;
    located.lineno = lineno;
    located.colOffset = colOffset;
    located.endLineno = endLineno;
    located.endColOffset = endColOffset;
    return located as N;
  }

  /** Like {@link locate}, for what ends in a body, whose line end is not part of it. */
  locateBlock<N extends ast.Position>(node: WithoutPosition<N>, from: number, to: number): N {
    return this.locate(node, from, to - 1);
  }

  errorAt(reason: string, token: number): Error {
    return this.source.syntaxError(reason, this.tokens.starts[token]);
  }

  /** For a fault that half-typed text often has, and that leaves the tree sound. Where faults are mended, lowering goes on. */
  reportError(reason: string, token: number): void {
    this.lines.reportError(this.errorAt(reason, token));
  }

  errorOn(reason: string, node: ast.Position): Error {
    return this.source.syntaxError(reason, this.source.startOfLine(node.lineno) + node.colOffset);
  }

  /** Lowers something that nests without brackets, such as `- - x`, within the nesting limit. */
  nested<T>(token: number, lower: () => T): T {
    if (++this.nesting > maxNesting) throw this.source.limitError(tooDeeplyNested, this.tokens.starts[token]);
    const result = lower();
    this.nesting--;
    return result;
  }
}
