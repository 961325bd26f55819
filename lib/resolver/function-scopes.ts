// A scope that is given by name. For a function that is two places at once: its signature and its body.
import { localsOf } from "../names/locals.js";
import { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments, type FunctionNode, isFunction, parametersOf } from "../syntax/reading/shapes.js";
import { walk } from "../syntax/reading/walk.js";
import { unquoted } from "./declarations.js";
import type { Target } from "./found.js";
import type { Lookup } from "./lookup.js";
import { localBinding, type LookupContext, contextOf } from "./lexical-scopes.js";

/** What follows a function in a scope's name: `inner`, `<locals>.inner` or `Local.method`. */
export function nestedDefinition(outer: Target | undefined, segments: readonly string[]): Target | undefined {
  for (const name of segments) {
    if (!(outer instanceof Binding)) return undefined;
    if (name === "<locals>") continue;
    outer = (outer.kind === "function" ? bodyContext(outer).scope : outer.members)?.bindings.get(name);
  }
  return outer;
}

/** Overloads run their implementation, and a property its getter. */
export function bodyContext(fn: Binding): LookupContext {
  const { statements } = fn;
  return { scope: localsOf(fn, statements[fn.hasImplementation ? statements.length - 1 : 0]) };
}

export const signatureContext = (binding: Binding): LookupContext => ({ ...contextOf(binding), statement: undefined });

/** Where a reference is read in a function: in its body if it names a local, unless the signature means it otherwise. */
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
