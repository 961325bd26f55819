import type * as ast from "../syntax/ast/index.js";

/** The kind of statement that binds a name. `X = int` is a `"variable"`; `"typeAlias"` needs `type` or `TypeAlias`. */
export type NameKind = "class" | "function" | "variable" | "typeAlias" | "import";

/** The target of an import: a name in a module, or the module itself if `name` is `undefined`. */
export interface ImportedName {
  readonly kind: "ImportedName";
  /** The module's absolute name, even for a relative import. */
  readonly module: string;
  readonly name: string | undefined;
}

/** Several statements that define one name: overloads, or a property with its setter and deleter. */
export interface OverloadedName {
  readonly kind: "OverloadedName";
  readonly definitions: readonly ast.Stmt[];
}

/** A name that a module or a class binds. */
export interface NameInfo {
  readonly name: string;
  readonly kind: NameKind;
  /** Whether other modules may import it, by the typing specification's rules. */
  readonly isExported: boolean;
  /**
   * The statement or import that binds the name. It is parsed on first read, which throws {@link StubSyntaxError} if
   * the statement is broken.
   */
  readonly ast: ast.Stmt | ImportedName | OverloadedName;
  /** For a class: the names that it declares itself, without inherited ones. */
  readonly childNodes?: NameDict;
}

/** Names in the order of their first binding. */
export type NameDict = ReadonlyMap<string, NameInfo>;
