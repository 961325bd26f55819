// The context for lowering one statement's concrete syntax tree to `ast` nodes: its tokens, their positions, and its
// blocks.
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

/**
 * The type of `lowerExpression`. The files that expressions.ts imports get that function as an argument, which avoids
 * an import cycle.
 */
export type LowerExpression = (tree: ConcreteTree, cstNode: CstNode) => ast.Expr;

/**
 * A table of lowering functions by node type. A `switch` would be slower: V8 compiles all its cases as one function,
 * and compiles it again whenever a rare case first runs.
 */
export type Lowerings<Node> = Readonly<Partial<Record<Term, (tree: ConcreteTree, cstNode: CstNode) => Node>>>;

/** Gives the lowering functions the text and positions of a statement's tokens, and makes their syntax errors. */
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

  /** Parses the indented block that a `Block` token stands for. Returns `undefined` for any other token. */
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

  /** Like {@link locate}, for a node that ends in a body. The newline after the body is not part of the node. */
  locateBlock<N extends ast.Position>(node: WithoutPosition<N>, from: number, to: number): N {
    return this.locate(node, from, to - 1);
  }

  errorAt(reason: string, token: number): Error {
    return this.source.syntaxError(reason, this.tokens.starts[token]);
  }

  /**
   * Reports a syntax error that is common in half-typed code and still leaves a valid tree. In recovery mode, lowering
   * continues.
   */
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
