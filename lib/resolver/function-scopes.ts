// Resolves names in a function that the user specifies by its dotted name. A function has two scopes to choose from:
// that of its signature and that of its body.
import { localsOf } from "../names/locals.js";
import { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments, type FunctionNode, isFunction, parametersOf } from "../syntax/reading/shapes.js";
import { walk } from "../syntax/reading/walk.js";
import { unquoted } from "./declarations.js";
import type { Target } from "./found.js";
import type { Lookup } from "./lookup.js";
import { localBinding, type LookupContext, contextOf } from "./lexical-scopes.js";

/** Finds a definition that is nested in a function, by a path such as `inner`, `<locals>.inner` or `Local.method`. */
export function nestedDefinition(outer: Target | undefined, segments: readonly string[]): Target | undefined {
  for (const name of segments) {
    if (!(outer instanceof Binding)) return undefined;
    if (name === "<locals>") continue;
    outer = (outer.kind === "function" ? bodyContext(outer).scope : outer.members)?.bindings.get(name);
  }
  return outer;
}

/**
 * Returns the context of a function's body. That is the implementation for overloads, and the getter for a property.
 */
export function bodyContext(fn: Binding): LookupContext {
  const { statements } = fn;
  return { scope: localsOf(fn, statements[fn.hasImplementation ? statements.length - 1 : 0]) };
}

/** Returns the context of a definition's header, which sees the type parameters of all its overloads. */
export const signatureContext = (binding: Binding): LookupContext => ({ ...contextOf(binding), statement: undefined });

/**
 * Chooses the context for a reference in a function. A local name is resolved in the body, unless the signature uses
 * the same name for something else, as in `def f(date: date)`. `isNode` says that the reference is a node of the file,
 * so that its position can decide.
 */
export function contextInFunction(
  lookup: Lookup,
  fn: Binding,
  reference: ast.Expr,
  name: ast.Expr,
  isNode: boolean,
): LookupContext {
  const [signature, body] = [signatureContext(fn), bodyContext(fn)];
  const first = dottedSegments(name)?.[0];
  if (first === undefined) return signature;
  const heads = fn.statements.map(({ head }) => head).filter(isFunction);
  const isReference = (node: ast.Node): boolean =>
    node.kind === reference.kind && node.lineno === reference.lineno && node.colOffset === reference.colOffset;
  if (isNode && heads.some((head) => headerNodes(head).some(isReference))) return signature;
  if (body.scope.outerNames?.has(first)) return body;
  if (!localBinding(body, first)) return signature;
  const isInBody =
    isNode && fn.statements.some(({ line, endLine }) => reference.lineno > line && reference.lineno <= endLine);
  const isType =
    !isInBody && heads.some((head) => annotationsMention(head, first)) && lookup.resolveName(signature, [first]);
  return isType ? signature : body;
}

const headerNodes = ({ args, returns, decoratorList }: FunctionNode): ast.Node[] =>
  [args, returns, ...decoratorList].flatMap((part) => (part ? [...walk(part)] : []));

function annotationsMention({ args, returns }: FunctionNode, name: string): boolean {
  return [...parametersOf(args).map(({ annotation }) => annotation), returns].some((annotation) => {
    const node = annotation && unquoted(annotation);
    return node && [...walk(node)].some((part) => part.kind === "Name" && part.id === name);
  });
}
