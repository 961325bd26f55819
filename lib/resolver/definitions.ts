// Reads a `def` as it is written: its parameters with their kinds, and each annotation with its lookup context.
import { historyOf } from "../names/binding-history.js";
import { localsOf } from "../names/locals.js";
import { type Binding, isDunder } from "../names/scope.js";
import { tight } from "../support/arrays.js";
import { oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";
import { type FunctionNode, isFunction } from "../syntax/reading/shapes.js";
import { typeCommentsOf } from "../syntax/reading/type-comments.js";
import { asAnnotationContext, contextOf, type LookupContext, type ScopedExpression } from "./lexical-scopes.js";

export type ParameterKind = "positionalOnly" | "positionalOrKeyword" | "varPositional" | "keywordOnly" | "varKeyword";

export interface DeclaredParameter {
  readonly node: ast.Arg;
  readonly kind: ParameterKind;
  /** The parameter's annotation, which may come from a `# type:` comment. */
  readonly annotation: ScopedExpression | undefined;
  readonly default: ScopedExpression | undefined;
  /** In a signature that no `def` spells out: the field, or the parameter of another function, that this stands for. */
  readonly declaredBy?: Binding;
  /** Further keywords that fill the parameter, such as the field's own name beside its alias. */
  readonly otherKeywords?: readonly string[];
  /** Whether a call may leave it out although it has no default, as it may a setting that the environment supplies. */
  readonly mayBeOmitted?: boolean;
}

/** One `def` statement of a function. */
export interface Definition {
  readonly binding: Binding;
  readonly statement: Statement;
  readonly node: FunctionNode;
  readonly context: LookupContext;
  readonly parameters: readonly DeclaredParameter[];
  readonly returns: ScopedExpression | undefined;
  /** For a wrapper under `functools.wraps`: the `def` whose parameters it has. */
  readonly wrapped?: Definition;
  /** For such a wrapper: the `def` whose result it gives, which is the wrapped one or its own. */
  readonly resultFrom?: Definition;
}

export const isPositional = ({ kind }: { readonly kind: ParameterKind }): boolean =>
  kind === "positionalOnly" || kind === "positionalOrKeyword";

export const isStarred = ({ kind }: { readonly kind: ParameterKind }): boolean =>
  kind === "varPositional" || kind === "varKeyword";

export const takesKeyword = ({ kind }: { readonly kind: ParameterKind }): boolean =>
  kind === "positionalOrKeyword" || kind === "keywordOnly";

/** Returns every `def` of a function: its overloads and their implementation, or a property's accessors. */
export const definitionsOf = oncePer((binding: Binding): readonly Definition[] => {
  const definitions: Definition[] = [];
  for (const statement of binding.statements) {
    const node = statement.head;
    if (isFunction(node)) definitions.push(readDefinition(binding, statement, node));
  }
  return tight(definitions);
});

/** Returns the definitions that callers see, which excludes the implementation of an overloaded function. */
export const overloadsOf = (binding: Binding): readonly Definition[] =>
  binding.hasImplementation ? definitionsOf(binding).slice(0, -1) : definitionsOf(binding);

const synthesizedParameters = new WeakMap<FunctionNode, readonly DeclaredParameter[]>();

/** Gives a synthesized `def` its parameters, whose annotations and defaults each have a context of their own. */
export function setParameters(node: FunctionNode, parameters: readonly DeclaredParameter[]): void {
  synthesizedParameters.set(node, parameters);
}

/** Returns a definition's parameters for use in another signature, where each must still lead back to its own `def`. */
export function withDeclaringBindings({ binding, statement, parameters }: Definition): DeclaredParameter[] {
  const locals = localsOf(binding, statement).bindings;
  return parameters.map((parameter) => {
    const last = locals.get(parameter.node.arg);
    return { ...parameter, declaredBy: parameter.declaredBy ?? (last && historyOf(last)[0]) };
  });
}

function readDefinition(binding: Binding, statement: Statement, node: FunctionNode): Definition {
  const context = contextOf(binding, statement);
  const annotationContext = asAnnotationContext(context);
  const { file } = binding.scope.module;
  // This is lazy because it resolves decorators, and most signatures are read the same with or without a `self`.
  const hasSelf = (): boolean =>
    binding.ownerClass !== undefined && !binding.scope.module.methods.isStaticMethod(binding);
  const comments = file && !node.returns && !binding.isSynthesized ? typeCommentsOf(file, node, hasSelf()) : undefined;
  const parameters =
    synthesizedParameters.get(node) ??
    declaredParameters(node.args, context, hasSelf).map(({ node, kind, default: value }): DeclaredParameter => {
      const annotation = node.annotation ?? comments?.parameters.get(node);
      return { node, kind, annotation: annotation && { node: annotation, context: annotationContext }, default: value };
    });
  const returns = node.returns ?? comments?.returns;
  return {
    binding,
    statement,
    node,
    context,
    parameters,
    returns: returns && { node: returns, context: annotationContext },
  };
}

/** Returns the parameters of a `def` or a `lambda` with their kinds and defaults, but without annotations. */
export function declaredParameters(
  list: ast.Arguments,
  context: LookupContext,
  hasSelf = (): boolean => false,
): DeclaredParameter[] {
  const parameter = (node: ast.Arg, kind: ParameterKind, value?: ast.Expr | null): DeclaredParameter => ({
    node,
    kind,
    annotation: undefined,
    default: value ? { node: value, context } : undefined,
  });
  const positional = list.posonlyargs.concat(list.args);
  const positionalOnly = list.posonlyargs.length || countOldPositionalOnly(list.args, hasSelf);
  const firstDefault = positional.length - list.defaults.length;
  const parameters = positional.map((arg, index) =>
    parameter(
      arg,
      index < positionalOnly ? "positionalOnly" : "positionalOrKeyword",
      index < firstDefault ? null : list.defaults[index - firstDefault],
    ),
  );
  if (list.vararg) parameters.push(parameter(list.vararg, "varPositional"));
  list.kwonlyargs.forEach((arg, index) => parameters.push(parameter(arg, "keywordOnly", list.kwDefaults[index])));
  if (list.kwarg) parameters.push(parameter(list.kwarg, "varKeyword"));
  return parameters;
}

/** Before PEP 570, leading parameters named `__x` were positional-only, and so was a `self` before them. */
function countOldPositionalOnly(args: readonly ast.Arg[], hasSelf: () => boolean): number {
  const isPrivateName = ({ arg }: ast.Arg): boolean => arg.startsWith("__") && !isDunder(arg);
  const first = args.some(isPrivateName) && hasSelf() ? 1 : 0;
  let end = first;
  while (end < args.length && isPrivateName(args[end])) end++;
  return end > first ? end : 0;
}
