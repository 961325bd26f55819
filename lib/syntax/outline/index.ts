// An outline says what each statement of a block binds, without its expressions. It is made from logical lines where
// their first words suffice (from-lines.ts), and from a syntax tree where they do not (from-tree.ts).
import type * as ast from "../ast/index.js";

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
  /** `name += value` and its kin. */
  | { readonly kind: "augmented"; readonly name: string; readonly statement: Statement }
  | { readonly kind: "import"; readonly aliases: readonly ImportAlias[]; readonly statement: Statement }
  | ImportFrom
  | DunderAllStatement
  | { readonly kind: "delete"; readonly names: readonly string[] }
  | Caught
  /** Names that a function leaves to a scope around it. */
  | { readonly kind: "outer"; readonly keyword: "global" | "nonlocal"; readonly names: readonly string[] }
  | { readonly kind: "raise" }
  | { readonly kind: "assert"; readonly test: Test }
  | Branches
  | Try
  /**
   * The body of a loop or a `with`, which a `raise` may leave without ending the block around it. The `else` of a
   * `while` runs `unless` that test always holds.
   */
  | { readonly kind: "block"; readonly body: Outline; readonly unless?: Test }
  /** A statement that had to be parsed to learn what it binds, and could not be. */
  | { readonly kind: "unreadable"; readonly reason: string; readonly line: number };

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
export interface Caught {
  readonly kind: "caught";
  readonly name: string;
  /** The whole `try`. */
  readonly statement: Statement;
  /** That of the `except`. */
  readonly line: number;
}

/** A statement that starts with `__all__`. */
export interface DunderAllStatement {
  readonly kind: "dunderAll";
  readonly statement: Statement;
  /** Present when it only assigns or adds a list of plain strings, which spares parsing it. */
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

export interface Branches {
  readonly kind: "branches";
  /** An `else` has no test. */
  readonly arms: readonly { readonly test: Test | undefined; readonly body: Outline }[];
}

export interface Try {
  readonly kind: "try";
  readonly body: Outline;
  readonly handlers: readonly Outline[];
  readonly orelse: Outline;
  readonly finalbody: Outline;
}

export interface Test {
  readonly line: number;
  /** `undefined` for a test with a syntax error. */
  readonly expression: ast.Expr | undefined;
  readonly isBroken?: boolean;
}

/** A statement that is parsed when it is read. */
export interface Statement {
  /** For a decorated definition, the line of its `def` or `class`. */
  readonly line: number;
  readonly endLine: number;
  /** That of the one name which it defines or assigns, where that is known without parsing. */
  readonly nameColumn?: number;
  readonly ast: ast.Stmt;
  /** Like `ast`, but a definition's body may be missing after its docstring. */
  readonly head: ast.Stmt;
  /** The outline of a definition's body. */
  readonly body: Outline;
  /** The conditions anywhere in a definition's body, found without outlining it. */
  readonly innerTests: readonly Test[];
  /** False if a glance at a definition's body shows that it assigns to no attribute. */
  readonly mayAssignAttribute?: boolean;
  /** A string that stands next as a statement of its own: an attribute's docstring. */
  readonly followingString: string | undefined;
}
