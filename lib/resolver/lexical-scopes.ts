// Lexical scoping: which binding the first segment of a name means at the place where it is written.
import { typeParameterBinding } from "../names/bindings.js";
import type { Binding, Scope } from "../names/scope.js";
import { firstAbove } from "../support/binary-search.js";
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";

/** A place where names are written: a scope, and perhaps one statement in it. */
export interface LookupContext {
  readonly scope: Scope;
  readonly binding?: Binding;
  /** Which of the binding's overloads it is. */
  readonly statement?: Statement;
  /** Whether the name stands in an annotation. */
  readonly isType?: boolean;
}

/** An expression, and where to read it. */
export interface ScopedExpression {
  readonly node: ast.Expr;
  readonly context: LookupContext;
}

export function contextOf(binding: Binding, statement = binding.statement): LookupContext {
  const { scope } = binding;
  const isInHeader = binding.typeParameter ?? binding.parameter;
  return isInHeader && scope.owner ? contextOf(scope.owner, statement) : { scope, binding, statement, isType: false };
}

/** The same place, for a name that stands in an annotation. */
export const asAnnotationContext = ({ scope, binding, statement }: LookupContext): LookupContext => ({
  scope,
  binding,
  statement,
  isType: true,
});

/** A definition's type parameters. Of those that several overloads declare, the statement's own come first. */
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

/** From the inside out: type parameters, a class body only if the name stands in it, functions, and the module. */
export function lexicalBinding(context: LookupContext, name: string): Binding | undefined {
  const { binding, statement } = context;
  const own = binding && typeParameter(binding, name, statement);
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

export const enclosing = (scope: Scope): Scope => scope.outer ?? scope.owner?.scope ?? scope.module;

/** The parameter or local that a name means, of the function at hand or of one around it. */
export function localBinding(context: LookupContext, name: string): Binding | undefined {
  const binding = lexicalBinding(context, name);
  return binding?.scope.outer && binding;
}

/** Of several assignments to a local, the first is its definition. A statement's own names mean what came before it. */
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

/** A binding and those that it replaced, from the first on. */
export const historyOf = oncePer((latest: Binding): readonly Binding[] => {
  const history: Binding[] = [];
  for (let binding: Binding | undefined = latest; binding; binding = binding.previous) history.push(binding);
  return history.reverse();
});

/** What the scope binds under a name that means nothing else there, as in `class Tree(list[Tree])`. */
export function forwardReference({ scope, binding }: LookupContext, name: string): Binding | undefined {
  const own = binding && scope.bindings.get(name);
  return own?.isInstanceAttribute ? undefined : own;
}

/** A method or a field never hides the type of its name, so `def list(self)` leaves `list[int]` alone. */
function inClassBody(context: LookupContext, name: string): Binding | undefined {
  const { scope, binding: current, isType } = context;
  const own = scope.bindings.get(name);
  if (own?.isInstanceAttribute || current?.isInstanceAttribute) return undefined;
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
  // Order means nothing in a stub, and a function's body runs after the whole module has.
  if (!current || (final && !isOwn && (scope.module.isStub || current.isInstanceAttribute || scope.outer)))
    return final;
  return boundBefore(scope.module, context, name) ?? (isOwn ? undefined : final);
}

/** The binding that holds when a statement runs, even if it is replaced or deleted later. Never the statement's own. */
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
  history[firstAbove(history.length, (index) => history[index].line > line) - 1];

/** Each occasion on which a name is bound or assigned in its scope, in the order of the file. */
export const allBindingsOf = oncePer((latest: Binding): readonly Binding[] => {
  const bindings = new Set([latest]);
  for (const { previous, fallbacks = [], updates = [] } of bindings) {
    if (previous) bindings.add(previous);
    for (const other of fallbacks) bindings.add(other);
    for (const other of updates) bindings.add(other);
  }
  return [...bindings].sort((a, b) => a.line - b.line);
});
