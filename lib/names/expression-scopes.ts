// The scopes of lambdas and comprehensions. A lambda has a scope for its parameters, and each `for` clause has a scope
// for its targets. Type inference and the editor share these scopes, so they resolve names alike.
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { functionNode, nameNode, positionOf } from "../syntax/ast/synthesized-nodes.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import type { Statement } from "../syntax/outline/index.js";
import { parametersOf } from "../syntax/reading/shapes.js";
import { parameterBinding, synthesizedFunctionBinding, variableBinding } from "./bindings.js";
import { localScope, type Scope } from "./scope.js";

const scopesIn = oncePer<Scope, WeakMap<ast.Lambda | ast.Comprehension, Scope>>(() => new WeakMap());

/** Returns the scope that binds a lambda's parameters. */
export function lambdaScope(outer: Scope, node: ast.Lambda): Scope {
  return remember(scopesIn(outer), node, () => {
    const owner = synthesizedFunctionBinding(outer, functionNode(node, "<lambda>", node.args, null));
    const scope = localScope(outer, owner, owner.statement);
    scope.bindings = new Map(
      parametersOf(node.args).map((parameter) => [parameter.arg, parameterBinding(scope, parameter, owner.statement)]),
    );
    return scope;
  });
}

/**
 * Returns the scope that binds the targets of a `for` clause. It has the same owner as the enclosing scope, because a
 * comprehension runs immediately.
 */
export function comprehensionScope(outer: Scope, clause: ast.Comprehension): Scope {
  return remember(scopesIn(outer), clause, () => {
    const names = targetsIn(clause.target).filter((target) => target.kind === "Name");
    const scope = localScope(outer, outer.owner, outer.statement ?? loopOver(clause.target));
    scope.bindings = new Map(names.map((name) => [name.id, variableBinding(name.id, scope, loopOver(name))]));
    return scope;
  });
}

/** Every binding needs a statement, so a comprehension's target gets an empty `for` loop at its own position. */
const loopOver = (target: ast.Expr): Statement =>
  statementOf({
    ...positionOf(target),
    kind: "For",
    target,
    iter: nameNode(target, ""),
    body: [],
    orelse: [],
    typeComment: null,
  });

/** Returns the names, attributes and subscripts in a target such as `a, (b.c, *d)`. */
export function targetsIn(target: ast.Expr): ast.Expr[] {
  if (target.kind === "Tuple" || target.kind === "List") return target.elts.flatMap(targetsIn);
  return target.kind === "Starred" ? targetsIn(target.value) : [target];
}
