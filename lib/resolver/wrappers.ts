// Finds the function behind a wrapper that `functools.wraps` made, and the signature that the wrapper has through it.
import { localsOf } from "../names/locals.js";
import { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedName, isFunction, keywordValue, returnedValues, statementsIn } from "../syntax/reading/shapes.js";
import { assignedValue, declaredType } from "./declarations.js";
import { type Definition, definitionsOf, isPositional, overloadsOf, withDeclaringBindings } from "./definitions.js";
import { forwardingOf } from "./forwarding.js";
import { isClass } from "./found.js";
import { contextOf, type LookupContext, type ScopedExpression } from "./lexical-scopes.js";
import { methodWrapperOf } from "./method-wrappers.js";
import type { NameLookup } from "./name-lookup.js";
import { calleeOf, qualifiedNamesOf, targetOf } from "./qualified-names.js";

export interface Wrapping {
  /** The `def` that runs when the name is called. */
  readonly wrapper: Definition;
  /** The function whose name and docstring the wrapper takes. */
  readonly wrapped: Binding;
  /** Whether `wrapped` is a method whose first parameter is bound already, as in `wraps(kiln.fire)`. */
  readonly isBound: boolean;
}

const wrappings = new WeakMap<Binding, Wrapping | undefined>();

/**
 * Recognises a `def` under `@wraps(f)`, and a variable such as `old = renamed(f)` or `old = renamed("old")(f)`, whose
 * helper returns an inner function under `@wraps` of its parameter.
 */
export function wrappingOf(lookup: NameLookup, binding: Binding): Wrapping | undefined {
  if (binding.scope.module.isStub || (binding.kind !== "function" && binding.kind !== "variable")) return undefined;
  return lookup.cycleGuard.memoize(wrappings, binding, undefined, () =>
    lookup.tolerateBrokenFile(() => {
      const found = binding.kind === "function" ? wrapsIn(lookup, binding) : wrapperFromHelper(lookup, binding);
      const wrapped = found && functionNamed(lookup, found.argument);
      if (!found || !wrapped || wrapped === binding) return undefined;
      return { wrapper: found.wrapper, wrapped, isBound: isBoundMethod(lookup, wrapped, found.argument) };
    }),
  );
}

/** A wrapper, and the expression that names what it wraps. */
interface WrapsCall {
  readonly wrapper: Definition;
  readonly argument: ScopedExpression;
}

function functionNamed(lookup: NameLookup, { node, context }: ScopedExpression): Binding | undefined {
  const target = targetOf(lookup, context, node);
  return target instanceof Binding && target.kind === "function" ? target : undefined;
}

function isBoundMethod(lookup: NameLookup, fn: Binding, { node, context }: ScopedExpression): boolean {
  if (!fn.ownerClass) return false;
  const kind = methodWrapperOf(lookup, fn);
  if (node.kind !== "Attribute") return context.scope !== fn.scope && kind !== "staticMethod";
  return kind ? kind === "classMethod" : !isClass(targetOf(lookup, context, node.value));
}

const calls = (lookup: NameLookup, context: LookupContext, node: ast.Expr | null, name: string): node is ast.Call =>
  node?.kind === "Call" && qualifiedNamesOf(lookup, context, node.func)[0] === name;

function wrapsIn(lookup: NameLookup, fn: Binding): WrapsCall | undefined {
  if (fn.isGroup) return undefined;
  const [wrapper] = definitionsOf(fn);
  const { context } = wrapper;
  const call = wrapper.node.decoratorList.find((each) => calls(lookup, context, each, "functools.wraps"));
  const node = call && (call.args.at(0) ?? keywordValue(call, "wrapped"));
  return node && { wrapper, argument: { node, context } };
}

function wrapperFromHelper(lookup: NameLookup, variable: Binding): WrapsCall | undefined {
  const call = variable.isInstanceAttribute || declaredType(variable) ? undefined : assignedValue(variable);
  if (call?.kind !== "Call") return undefined;
  const context = contextOf(variable);
  // The helper's body is only parsed if the call passes a function at all.
  const values = [...call.args, ...call.keywords.map(({ value }) => value)];
  if (!values.some((node) => functionNamed(lookup, { node, context }))) return undefined;
  const callee = { node: call.func.kind === "Call" ? call.func.func : call.func, context };
  const outer = functionNamed(lookup, callee);
  if (!outer || outer.ownerClass || outer.scope.module.isStub) return undefined;
  const helper = call.func.kind === "Call" ? returnedFunction(lookup, outer)?.fn : outer;
  const returned = helper && returnedFunction(lookup, helper);
  if (!helper || !returned) return undefined;
  const name = returned.wraps ?? wrapsIn(lookup, returned.fn)?.argument.node;
  const parameters = definitionsOf(helper).at(-1)?.parameters ?? [];
  const index = parameters.findIndex(({ node }) => name?.kind === "Name" && node.arg === name.id);
  if (index < 0) return undefined;
  const positional = isPositional(parameters[index]) ? call.args.at(index) : undefined;
  const node = positional ?? keywordValue(call, parameters[index].node.arg);
  return node && { wrapper: definitionsOf(returned.fn)[0], argument: { node, context } };
}

/** The inner function that a function always returns. `wraps` is the `f` of its `update_wrapper(inner, f)`. */
function returnedFunction(lookup: NameLookup, outer: Binding): { fn: Binding; wraps?: ast.Expr } | undefined {
  const statement = outer.statements.at(-1) ?? outer.statement;
  if (!isFunction(statement.ast)) return undefined;
  const scope = localsOf(outer, statement);
  const isUpdate = (node: ast.Expr | null): node is ast.Call =>
    calls(lookup, { scope }, node, "functools.update_wrapper");
  const values = returnedValues(statement.ast);
  const names = new Set(values.map((value) => value && dottedName((isUpdate(value) && value.args.at(0)) || value)));
  const [name] = names;
  const fn = names.size === 1 && name ? scope.bindings.get(name) : undefined;
  if (fn?.kind !== "function" || fn.previous) return undefined;
  const update = statementsIn(statement.ast.body, false)
    .map((node) => (node.kind === "Expr" || node.kind === "Return" ? node.value : null))
    .filter(isUpdate)
    .find(({ args }) => args.length > 1 && dottedName(args[0]) === name);
  return { fn, wraps: update?.args[1] };
}

const signatures = new WeakMap<Binding, readonly Definition[] | undefined>();

/**
 * If a wrapper takes `(*args, **kwargs)` and passes them on unchanged, returns it with the parameters of what it wraps,
 * once for each overload. A wrapper that adds or removes an argument keeps its own signature, and gives `undefined`.
 */
export function wrappedDefinitions(lookup: NameLookup, binding: Binding): readonly Definition[] | undefined {
  const wrapping = wrappingOf(lookup, binding);
  if (!wrapping) return undefined;
  return lookup.cycleGuard.memoize(signatures, binding, undefined, () =>
    lookup.tolerateBrokenFile(() => withWrappedParameters(lookup, binding, wrapping)),
  );
}

function withWrappedParameters(
  lookup: NameLookup,
  binding: Binding,
  { wrapper, wrapped, isBound }: Wrapping,
): Definition[] | undefined {
  const forwarding = forwardingOf(wrapper);
  const call = forwarding?.calls.at(0);
  if (!forwarding || !call || forwarding.changesArguments) return undefined;
  const self = wrapper.parameters.slice(0, -2);
  // The wrapper's `self` stands for the first parameter, whether it is passed or is the receiver of the call.
  const isMethod = wrapped.ownerClass !== undefined && methodWrapperOf(lookup, wrapped) !== "staticMethod";
  const fillsFirst = self.length > 0 && (call.args.length > 1 || (isMethod && !isBound));
  const skipped = Number(isBound) + Number(fillsFirst);
  const { ast: body } = wrapper.statement;
  const values = isFunction(body) ? returnedValues(body) : [];
  const returnsCall =
    values.length > 0 &&
    values.every((value) => forwarding.calls.some((each) => each === (value?.kind === "Await" ? value.value : value)));
  const isAsync = wrapper.node.kind === "AsyncFunctionDef";
  const awaits = values.every((value) => value?.kind === "Await");
  // A helper's annotation speaks of its own type variables, so only that of a plain `def` is kept.
  const ownReturns = binding.kind === "function" ? wrapper.returns : undefined;
  return (wrappedDefinitions(lookup, wrapped) ?? overloadsOf(wrapped)).map((original) => {
    const parameters = withDeclaringBindings(original).filter((each, index) => index >= skipped || !isPositional(each));
    const keepsResult =
      !ownReturns &&
      returnsCall &&
      (!isAsync || (awaits && original.node.kind === "AsyncFunctionDef")) &&
      hasPlainResult(lookup, original);
    return {
      ...wrapper,
      // The `self` of a variable's signature is that of the wrapped function.
      binding: binding.kind === "function" ? binding : wrapped,
      node: {
        ...wrapper.node,
        kind: (keepsResult ? original : wrapper).node.kind,
        name: binding.name,
        args: original.node.args,
        decoratorList: binding.kind === "function" ? wrapper.node.decoratorList : [],
      },
      parameters: [...self, ...parameters],
      returns: keepsResult ? original.returns : ownReturns,
      wrapped: original,
      resultFrom: keepsResult ? original : wrapper,
    };
  });
}

const plainDecorators =
  /^(builtins\.(static|class)method|abc\.abstractmethod|functools\.wraps|typing(_extensions)?\.\w+|warnings\.deprecated)$/;

/** Whether a call gives what the `def` returns. A decorator such as `contextmanager` may give something else. */
const hasPlainResult = (lookup: NameLookup, { node, context }: Definition): boolean =>
  node.decoratorList.every((each) => plainDecorators.test(qualifiedNamesOf(lookup, context, calleeOf(each))[0] ?? ""));
