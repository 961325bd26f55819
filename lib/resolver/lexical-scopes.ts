// Lexical scoping: finds the binding that the first segment of a dotted name refers to.
import { historyOf } from "../names/binding-history.js";
import { typeParameterBinding, variableBinding } from "../names/bindings.js";
import { localsOf } from "../names/locals.js";
import type { Binding, Scope } from "../names/scope.js";
import { partitionPoint } from "../support/binary-search.js";
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { positionOf } from "../syntax/ast/synthesized-nodes.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import type { Statement } from "../syntax/outline/index.js";

/** Where a name is looked up: a scope, and optionally the definition whose statement contains the name. */
export interface LookupContext {
  readonly scope: Scope;
  readonly binding?: Binding;
  /** The statement that contains the name. It tells the overloads of `binding` apart. */
  readonly statement?: Statement;
  /** Whether the name is in an annotation. */
  readonly isType?: boolean;
}

/** An expression, with the context in which its names are looked up. */
export interface ScopedExpression {
  readonly node: ast.Expr;
  readonly context: LookupContext;
}

/** Returns the context for the names in a binding's statement. A parameter uses the context of its definition. */
export function contextOf(binding: Binding, statement = binding.statement): LookupContext {
  const { declaration } = binding;
  const scope = declaration.kind === "classAttribute" ? declaration.writtenIn : binding.scope;
  const isInHeader = binding.typeParameter ?? binding.parameter;
  return isInHeader && scope.owner ? contextOf(scope.owner, statement) : { scope, binding, statement, isType: false };
}

/** Returns the same context, marked as being inside an annotation. */
export const asAnnotationContext = ({ scope, binding, statement }: LookupContext): LookupContext => ({
  scope,
  binding,
  statement,
  isType: true,
});

/**
 * Finds a type parameter of a class, function or alias. Several overloads may declare the name: `statement` selects one
 * overload, and without it the first declaration wins.
 */
export function typeParameter(owner: Binding, name: string, statement?: Statement): Binding | undefined {
  const isGeneric = owner.kind === "class" || owner.kind === "function" || owner.kind === "typeAlias";
  if (!isGeneric || (!owner.isGroup && declaredIn(owner.statement).length === 0)) return undefined;
  const declarations = typeParametersOf(owner).get(name);
  return statement ? declarations?.get(statement) : declarations?.values().next().value;
}

const declaredIn = ({ head }: Statement): readonly ast.TypeParam[] => ("typeParams" in head ? head.typeParams : []);

const typeParametersOf = oncePer((owner: Binding) => {
  const byName = new Map<string, Map<Statement, Binding>>();
  for (const statement of owner.statements) {
    for (const node of declaredIn(statement)) {
      const binding = typeParameterBinding(owner, node, statement);
      remember(byName, node.name, () => new Map<Statement, Binding>()).set(statement, binding);
    }
  }
  return byName;
});

/**
 * Finds the binding of a name, searching outwards: type parameters, a class body if the name is directly inside it,
 * enclosing functions, and the module. Builtins are not searched.
 */
export function lexicalBinding(context: LookupContext, name: string): Binding | undefined {
  const { binding, statement } = context;
  const own = binding && (typeParameter(binding, name, statement) ?? inAssigningMethod(context, name));
  if (own) return own;
  for (let scope: Scope = context.scope; scope !== scope.module; scope = enclosing(scope)) {
    if (scope.outerNames?.get(name) === "global") return scope.module.bindings.get(name) ?? firstLocal(scope, name);
    const found = scope.outer
      ? (inLocals(context, scope, name) ?? (scope.owner && typeParameter(scope.owner, name, scope.statement)))
      : ((scope.owner && typeParameter(scope.owner, name)) ??
        (scope === context.scope ? inClassBody(context, name) : undefined));
    if (found) return found;
  }
  return inModule(context, name);
}

/**
 * `self.x = value` binds a member of the class, but the value sees the locals of its method. In the annotation, a
 * variable never shadows a type, as in `self.date: date = date`.
 */
function inAssigningMethod({ binding, isType }: LookupContext, name: string): Binding | undefined {
  const method = binding?.method;
  if (!method) return undefined;
  const scope = localsOf(method.owner, method.statement);
  const local = scope.outerNames?.has(name) ? undefined : firstLocal(scope, name);
  return local && !(isType && local.kind === "variable") ? local : typeParameter(method.owner, name, method.statement);
}

/** Returns the scope that directly contains a scope. */
export const enclosing = (scope: Scope): Scope => scope.outer ?? scope.owner?.scope ?? scope.module;

/** Returns the binding of a name if it is a parameter or a local of the current function or an enclosing one. */
export function localBinding(context: LookupContext, name: string): Binding | undefined {
  const binding = lexicalBinding(context, name);
  return binding?.scope.outer && binding;
}

/**
 * The first assignment to a local is its definition. But a name inside a binding's statement, such as the second `x` of
 * `x = x + 1`, refers to the last binding before that statement.
 */
function inLocals(context: LookupContext, scope: Scope, name: string): Binding | undefined {
  if (scope.outerNames?.has(name)) return undefined;
  if (!context.binding || context.scope !== scope) return firstLocal(scope, name);
  const found = boundBefore(scope, context, name) ?? firstLocal(scope, name);
  return found === context.binding ? undefined : found;
}

function firstLocal(scope: Scope, name: string): Binding | undefined {
  const last = scope.bindings.get(name);
  return last?.previous ? historyOf(last)[0] : last;
}

/**
 * The last resort for an unresolved name: the scope's own binding, even a later one, as in `class Tree(list[Tree])`.
 */
export function forwardReference({ scope, binding }: LookupContext, name: string): Binding | undefined {
  const own = binding && scope.bindings.get(name);
  return own?.isBoundOutsideBody ? undefined : own;
}

/** In an annotation, a method or field never shadows a type: `def list(self)` does not affect `list[int]`. */
function inClassBody(context: LookupContext, name: string): Binding | undefined {
  const { scope, binding: current, isType } = context;
  const own = scope.bindings.get(name);
  if (own?.isBoundOutsideBody || current?.method) return undefined;
  if (!current) return own;
  const earlier = boundBefore(scope, context, name);
  if (earlier) return isType && earlier.isDeclaration && !declaresType(earlier) ? undefined : earlier;
  return own && own !== current && declaresType(own) ? own : undefined;
}

const declaresType = ({ kind }: Binding): boolean => kind === "class" || kind === "typeAlias";

function inModule(context: LookupContext, name: string): Binding | undefined {
  const { scope, binding: current } = context;
  const final = scope.module.bindings.get(name);
  const isOwn = current?.name === name && current.scope === scope.module;
  // Order does not matter in a stub, nor in a function body, which runs after the whole module.
  if (!current || (final && !isOwn && (scope.module.isStub || current.method || scope.outer))) return final;
  return boundBefore(scope.module, context, name) ?? (isOwn ? undefined : final);
}

/**
 * Returns the binding in effect when the context's statement runs, even if it is replaced or deleted later. The
 * context's own binding is never the result.
 */
function boundBefore(scope: Scope, { binding: current, statement }: LookupContext, name: string): Binding | undefined {
  if (current?.name === name && current.scope === scope) return current.previous;
  const line = (statement ?? current?.statement)?.line ?? Infinity;
  for (const latest of [scope.bindings.get(name), scope.deleted?.get(name)]) {
    const binding = latest && (latest.line <= line ? latest : latest.previous && lastUpTo(historyOf(latest), line));
    if (binding) return binding;
  }
  return undefined;
}

const lastUpTo = (history: readonly Binding[], line: number): Binding | undefined =>
  history[partitionPoint(history.length, (index) => history[index].line > line) - 1];

/** The context of an expression at a position. In a module or a class body, it sees the names bound up to there. */
export function contextAt(scope: Scope, at: ast.Position): LookupContext {
  return scope.outer
    ? { scope }
    : contextOf(variableBinding("", scope, statementOf({ ...positionOf(at), kind: "Pass" })));
}
