// Creates bindings, with one function for each kind of declaration. `classBinding` is in binder.ts, because it needs
// the binder for the class body.
import type * as ast from "../syntax/ast/index.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import type { Assignment, ExceptName, Statement } from "../syntax/outline/index.js";
import type { FunctionNode } from "../syntax/reading/shapes.js";
import {
  Binding,
  type Declaration,
  type FunctionDeclaration,
  type ImportDeclaration,
  innerScope,
  type MethodDefinition,
  type Scope,
} from "./scope.js";

// A declaration never changes, so the common ones are shared.
const plainAssignment: Declaration = { kind: "assignment", isAnnotated: false };
const annotatedAssignment: Declaration = { kind: "assignment", isAnnotated: true };
const typeAlias: Declaration = { kind: "typeAlias" };
const reexport: ImportDeclaration = {
  kind: "import",
  isReexportable: true,
  starOrigin: undefined,
  priorBinding: undefined,
  followsSubmodule: false,
};
const internalImport: ImportDeclaration = { ...reexport, isReexportable: false };
const plainFunction: FunctionDeclaration = {
  kind: "function",
  decorators: undefined,
  later: undefined,
  overloads: "none",
  reassignment: undefined,
  isSynthesized: false,
};

/** A variable that a statement assigns, by `=`, `for`, `with`, `:=` or a pattern. */
export const variableBinding = (name: string, scope: Scope, statement: Statement, isAnnotated = false): Binding =>
  new Binding(name, scope, statement, isAnnotated ? annotatedAssignment : plainAssignment);

/** The `x` of `self.x = ...`. It belongs to the scope of the method's class. */
export const instanceAttributeBinding = (
  name: string,
  method: MethodDefinition,
  { statement, isAnnotated }: Assignment,
): Binding => new Binding(name, method.owner.scope, statement, { kind: "instanceAttribute", isAnnotated, method });

/** A name that `__slots__` or `_fields_` lists. */
export const slotBinding = (name: string, scope: Scope, statement: Statement): Binding =>
  new Binding(name, scope, statement, { kind: "slot" });

/** The `x` of `Cls.x = ...`. It belongs to the class's scope, but its value is looked up where it is written. */
export const classAttributeBinding = (
  name: string,
  scope: Scope,
  statement: Statement,
  writtenIn: Scope,
  method?: MethodDefinition,
): Binding => new Binding(name, scope, statement, { kind: "classAttribute", writtenIn, method });

export const parameterBinding = (scope: Scope, node: ast.Arg, statement: Statement): Binding =>
  new Binding(node.arg, scope, statement, { kind: "parameter", node });

/** The `T` of `def f[T]()`, `class C[T]` or `type A[T]`. It gets its own scope inside the generic definition. */
export const typeParameterBinding = (owner: Binding, node: ast.TypeParam, statement: Statement): Binding =>
  new Binding(node.name, innerScope(owner.scope.module, owner), statement, { kind: "typeParameter", node });

/** The `error` of `except OSError as error`. */
export const exceptHandlerBinding = (scope: Scope, { name, statement, line }: ExceptName): Binding =>
  new Binding(name, scope, statement, { kind: "exceptHandler", line });

/** The `X` of `type X = ...` or `X: TypeAlias = ...`. */
export const typeAliasBinding = (name: string, scope: Scope, statement: Statement): Binding =>
  new Binding(name, scope, statement, typeAlias);

/** Creates the binding of a function from its first `def`. {@link withDefinition} adds any further ones. */
export function functionBinding(
  name: string,
  scope: Scope,
  statement: Statement,
  decorators: readonly string[] = [],
  isOverload = false,
): Binding {
  const declaration: FunctionDeclaration =
    decorators.length === 0 ? plainFunction : { ...plainFunction, decorators, overloads: isOverload ? "open" : "none" };
  return new Binding(name, scope, statement, declaration);
}

/** A function that no `def` in the file declares, such as a dataclass's `__init__` or a lambda. */
export const synthesizedFunctionBinding = (scope: Scope, node: FunctionNode): Binding =>
  new Binding(node.name, scope, statementOf(node), { ...plainFunction, isSynthesized: true });

/** Returns a function's declaration with one more `def`: an overload, the implementation, or a property accessor. */
export function withDefinition(
  group: FunctionDeclaration,
  statement: Statement,
  isOverload: boolean,
): FunctionDeclaration {
  const overloads = isOverload ? "open" : group.overloads === "none" ? "none" : "implemented";
  return { ...group, later: { statement, before: group.later }, overloads };
}

/** An import to which no special rule applies. */
export const plainImport = (isReexportable: boolean): ImportDeclaration => (isReexportable ? reexport : internalImport);

/** Creates the binding for `from module import name as bound`, or for the module itself if `name` is `undefined`. */
export function importBinding(
  scope: Scope,
  bound: string,
  statement: Statement,
  module: string,
  name: string | undefined,
  declaration = reexport,
): Binding {
  return new Binding(bound, scope, statement, declaration, { kind: "ImportedName", module, name });
}
