// An outline lists what each statement of a block binds, without its expressions, so that a module's names can be found
// with little parsing. This file has the types. Start at from-lines.ts, which reads the first words of each logical
// line, and falls back on from-tree.ts when a statement has to be parsed. stored.ts saves and restores outlines.
import type * as ast from "../ast/index.js";

/** The statements of a block that bind names or decide which of them are reachable, in order. */
export type Outline = readonly OutlineItem[];

export type OutlineItem =
  | {
      readonly kind: "function";
      readonly name: string;
      readonly decorators: readonly string[];
      readonly statement: Statement;
    }
  | { readonly kind: "class" | "typeAlias"; readonly name: string; readonly statement: Statement }
  | Assignment
  /** An augmented assignment, such as `name += value`. */
  | { readonly kind: "augmented"; readonly name: string; readonly statement: Statement }
  | { readonly kind: "import"; readonly aliases: readonly ImportAlias[]; readonly statement: Statement }
  | ImportFrom
  | DunderAllStatement
  | { readonly kind: "delete"; readonly names: readonly string[] }
  | ExceptName
  /** A `global` or `nonlocal` statement. */
  | { readonly kind: "outer"; readonly keyword: "global" | "nonlocal"; readonly names: readonly string[] }
  | { readonly kind: "raise" }
  | { readonly kind: "assert"; readonly test: Test }
  | Branches
  | Try
  /**
   * The body of a loop or a `with`. A `raise` in it does not make the code after it unreachable. For the `else` of a
   * `while`, `unless` is the loop's condition: the block never runs if that is always true.
   */
  | { readonly kind: "block"; readonly body: Outline; readonly unless?: Test }
  /** A statement whose bindings are unknown, because it had to be parsed and has a syntax error. */
  | { readonly kind: "unreadable"; readonly reason: string; readonly line: number };

/** One target of an assignment, or of another statement that binds a variable, such as `for` or `with`. */
export interface Assignment {
  readonly kind: "assignment";
  /** A name, `owner.attribute`, or a longer dotted name that ends in `.__doc__`. */
  readonly target: string;
  readonly isAnnotated: boolean;
  /** The annotation, when it is a dotted name and a value follows, as in `X: TypeAlias = int`. */
  readonly qualifier: string | undefined;
  readonly statement: Statement;
}

/** The name of `except E as name`, which lives only as long as its handler. */
export interface ExceptName {
  readonly kind: "caught";
  readonly name: string;
  /** The whole `try` statement. */
  readonly statement: Statement;
  /** The line of the `except` clause. */
  readonly line: number;
}

/** A statement that starts with `__all__`. */
export interface DunderAllStatement {
  readonly kind: "dunderAll";
  readonly statement: Statement;
  /** Present if the statement only assigns or adds a list of plain strings, so that it need not be parsed. */
  readonly literal?: { readonly isAddition: boolean; readonly names: readonly string[] };
}

export interface ImportAlias {
  readonly name: string;
  readonly asname: string | null;
}

export interface ImportFrom {
  readonly kind: "importFrom";
  readonly module: string | null;
  readonly level: number;
  readonly aliases: readonly ImportAlias[];
  readonly statement: Statement;
}

/** Alternatives of which at most one runs: an `if` chain, the cases of a `match`, or the body of a `while`. */
export interface Branches {
  readonly kind: "branches";
  /** An `else` has no test. */
  readonly clauses: readonly { readonly test: Test | undefined; readonly body: Outline }[];
}

export interface Try {
  readonly kind: "try";
  readonly body: Outline;
  readonly handlers: readonly Outline[];
  readonly orelse: Outline;
  readonly finalbody: Outline;
}

/** The condition of a branch or of an `assert`, named after the `test` field in Python's `ast`. */
export interface Test {
  readonly line: number;
  /** `undefined` for a test with a syntax error. */
  readonly expression: ast.Expr | undefined;
  readonly isBroken?: boolean;
}

/** A statement that is parsed only when its `ast` or `head` is read. */
export interface Statement {
  /** For a decorated definition, the line of its `def` or `class`. */
  readonly line: number;
  readonly endLine: number;
  /** The column of the single name that the statement defines or assigns, if it is known without parsing. */
  readonly nameColumn?: number;
  readonly ast: ast.Stmt;
  /** Like `ast`, but cheaper: the body of a `def` or `class` may be cut off after its docstring. */
  readonly head: ast.Stmt;
  /** The outline of a definition's body. */
  readonly body: Outline;
  /** The conditions anywhere in a definition's body, found without outlining it. */
  readonly innerTests: readonly Test[];
  /** False if a quick scan shows that a definition's body assigns to no attribute. */
  readonly mayAssignAttribute?: boolean;
  /** The string literal that follows as a statement of its own, which is an attribute's docstring. */
  readonly followingString: string | undefined;
}
