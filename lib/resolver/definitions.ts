// One `def` as it is written: its parameters with their kinds, and each annotation with the place to read it in.
import { type Binding, isDunder } from "../names/scope.js";
import { oncePer } from "../remember.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";
import { dottedName, type FunctionNode, isFunction } from "../syntax/reading/shapes.js";
import { typeCommentsOf } from "../syntax/reading/type-comments.js";
import { fieldOf } from "./records/index.js";
import { type Site, siteOf, type Written } from "./sites.js";

export type ParameterKind = "positionalOnly" | "positionalOrKeyword" | "varPositional" | "keywordOnly" | "varKeyword";

export interface WrittenParameter {
  readonly node: ast.Arg;
  readonly kind: ParameterKind;
  /** From a `# type:` comment too. */
  readonly annotation: Written | undefined;
  readonly default: Written | undefined;
}

export interface Definition {
  readonly binding: Binding;
  readonly statement: Statement;
  readonly node: FunctionNode;
  readonly site: Site;
  readonly parameters: readonly WrittenParameter[];
  readonly returns: Written | undefined;
}

export const isPositional = ({ kind }: { readonly kind: ParameterKind }): boolean =>
  kind === "positionalOnly" || kind === "positionalOrKeyword";

export const isStarred = ({ kind }: { readonly kind: ParameterKind }): boolean =>
  kind === "varPositional" || kind === "varKeyword";

export const takesKeyword = ({ kind }: { readonly kind: ParameterKind }): boolean =>
  kind === "positionalOrKeyword" || kind === "keywordOnly";

/** Each `def` of a function: its overloads and their implementation, or a property's accessors. */
export const definitionsOf = oncePer((binding: Binding): readonly Definition[] =>
  binding.statements.flatMap((statement) => {
    const node = statement.head;
    return isFunction(node) ? [readDefinition(binding, statement, node)] : [];
  }),
);

/** Those that callers see. */
export const overloadsOf = (binding: Binding): readonly Definition[] =>
  definitionsOf(binding).slice(0, binding.hasImplementation ? -1 : undefined);

function readDefinition(binding: Binding, statement: Statement, node: FunctionNode): Definition {
  const site = siteOf(binding, statement);
  const typeSite = { ...site, isType: true };
  const { file } = binding.scope.module;
  const hasSelf =
    binding.ownerClass !== undefined && !node.decoratorList.some((each) => dottedName(each) === "staticmethod");
  const comments = file && !node.returns && !binding.isSynthesized ? typeCommentsOf(file, node, hasSelf) : undefined;
  const parameters = writtenParameters(node.args, site, hasSelf).map((parameter): WrittenParameter => {
    const field = binding.isSynthesized ? fieldOf(parameter.node) : undefined;
    if (field) return { ...parameter, annotation: field.annotation, default: field.default };
    const annotation = parameter.node.annotation ?? comments?.parameters.get(parameter.node);
    return { ...parameter, annotation: annotation && { node: annotation, site: typeSite } };
  });
  const returns = node.returns ?? comments?.returns;
  return { binding, statement, node, site, parameters, returns: returns && { node: returns, site: typeSite } };
}

/** The kinds and defaults of the parameters of a `def` or a `lambda`. */
export function writtenParameters(list: ast.Arguments, site: Site, hasSelf: boolean): WrittenParameter[] {
  const parameter = (node: ast.Arg, kind: ParameterKind, value?: ast.Expr | null): WrittenParameter => ({
    node,
    kind,
    annotation: undefined,
    default: value ? { node: value, site } : undefined,
  });
  const positional = [...list.posonlyargs, ...list.args];
  const positionalOnly = list.posonlyargs.length || countOldPositionalOnly(list.args, hasSelf);
  const firstDefault = positional.length - list.defaults.length;
  return [
    ...positional.map((arg, index) =>
      parameter(
        arg,
        index < positionalOnly ? "positionalOnly" : "positionalOrKeyword",
        index < firstDefault ? null : list.defaults[index - firstDefault],
      ),
    ),
    ...(list.vararg ? [parameter(list.vararg, "varPositional")] : []),
    ...list.kwonlyargs.map((arg, index) => parameter(arg, "keywordOnly", list.kwDefaults[index])),
    ...(list.kwarg ? [parameter(list.kwarg, "varKeyword")] : []),
  ];
}

/** Before PEP 570, leading parameters named `__x` were positional-only, and so was a `self` before them. */
function countOldPositionalOnly(args: readonly ast.Arg[], hasSelf: boolean): number {
  const first = hasSelf ? 1 : 0;
  let end = first;
  while (end < args.length && args[end].arg.startsWith("__") && !isDunder(args[end].arg)) end++;
  return end > first ? end : 0;
}
