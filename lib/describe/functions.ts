// Functions, methods and properties.
import { accessorOf } from "../names/accessors.js";
import { type Binding, isDunder } from "../names/scope.js";
import type { Lookup } from "../resolver/lookup.js";
import { siteOf } from "../resolver/sites.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";
import { dottedName, dottedSegments, type FunctionNode, isFunction } from "../syntax/shapes.js";
import { unparse } from "../syntax/unparse/index.js";
import { layOutHeader } from "../syntax/unparse/statements.js";
import { deprecationOf, isPropertyClass, meaningsOf } from "./decorators.js";
import type { Details, Parameter, Signature, TypeText } from "./description.js";
import { Linker, mentionsIncomplete } from "./links.js";
import { describeTypeParameter } from "./type-variables.js";

export function functionKind(lookup: Lookup, binding: Binding): "function" | "method" | "property" {
  if (!binding.ownerClass) return "function";
  const meanings = binding.decorators?.flatMap((decorator) =>
    meaningsOf(lookup, siteOf(binding), decorator.split(".")),
  );
  // Only a property has accessors, whatever made it: `@x.setter` after it, or `@Base.x.setter` in a subclass.
  const hasAccessor = binding.isGroup && !binding.isOverloaded;
  const replacesAccessor = binding.decorators?.some((decorator) => accessorOf(decorator, binding.name));
  return hasAccessor || replacesAccessor || meanings?.some(isPropertyClass) ? "property" : "method";
}

interface Definition {
  readonly node: FunctionNode;
  readonly signature: Signature;
  /** What its decorators mean. */
  readonly meanings: readonly string[];
}

const implicitClassMethods = new Set(["__init_subclass__", "__class_getitem__"]);

export function functionDetails(lookup: Lookup, binding: Binding, kind: "function" | "method" | "property"): Details {
  const definitions = binding.statements.flatMap((statement) => readDefinition(lookup, binding, statement) ?? []);
  const accessor = (name: string): Definition | undefined => definitions.findLast(({ node }) => isAccessor(node, name));
  const implementation = binding.hasImplementation ? definitions.at(-1) : undefined;
  const shown =
    kind === "property"
      ? [accessor("getter") ?? definitions[0]]
      : definitions.filter((each) => each !== implementation);
  const signatures = shown.map(({ signature }) => signature);
  const has = (pattern: RegExp): boolean =>
    definitions.some(({ meanings }) => meanings.some((meaning) => pattern.test(meaning)));

  const isStatic = has(/^builtins\.staticmethod$/);
  const hasSelf = kind !== "function" && !isStatic;
  const details: Details = {
    deprecated:
      implementation?.signature.deprecated ??
      (signatures.every((each) => each.deprecated !== null) ? signatures[0].deprecated : null),
    isIncomplete: signatures.some((signature) => isIncomplete(signature, hasSelf, binding.name)),
    signatures,
  };
  const isAbstract = has(/^abc\.abstract/);
  if (kind === "function") return details;
  if (kind === "method") {
    return {
      ...details,
      isStatic,
      isClassMethod: has(/^builtins\.classmethod$/) || implicitClassMethods.has(binding.name),
      isAbstract,
    };
  }
  return {
    ...details,
    annotation: propertyType(shown[0]),
    isAbstract,
    isSettable: accessor("setter") !== undefined || has(/\.cached_property$/),
  };
}

const isAccessor = ({ name, decoratorList }: FunctionNode, kind: string): boolean =>
  decoratorList.some((decorator) => accessorOf(dottedName(decorator), name) === kind);

/** A subclass that only replaces the setter has no getter of its own. */
function propertyType({ node, signature }: Definition): TypeText | null {
  return isAccessor(node, "setter") ? (signature.parameters.at(1)?.annotation ?? null) : signature.returns;
}

function isIncomplete({ parameters, returns }: Signature, hasSelf: boolean, name: string): boolean {
  const isSelf = ({ kind }: Parameter, index: number): boolean =>
    hasSelf && index === 0 && kind.startsWith("positional");
  const lacksType = parameters.some((each, index) =>
    each.annotation ? mentionsIncomplete(each.annotation) : !isSelf(each, index),
  );
  // Type checkers take `__init__` to return `None`.
  return lacksType || (returns ? mentionsIncomplete(returns) : !hasSelf || name !== "__init__");
}

function readDefinition(lookup: Lookup, binding: Binding, statement: Statement): Definition | undefined {
  const node = statement.head;
  if (!isFunction(node)) return undefined;
  const site = siteOf(binding, statement);
  const linker = new Linker(lookup, site);
  const meanings = node.decoratorList.flatMap((decorator) => meaningsOf(lookup, site, dottedSegments(decorator)));
  const hasSelf = binding.ownerClass !== undefined && !meanings.includes("builtins.staticmethod");
  const parts = {
    parameters: describeParameters(linker, node.args, hasSelf),
    returns: linker.optionalType(node.returns),
    deprecated: deprecationOf(lookup, site, node.decoratorList),
    isAsync: node.kind === "AsyncFunctionDef",
    typeParameters: node.typeParams.map((parameter) => describeTypeParameter(linker, parameter)),
    decorators: node.decoratorList.map((decorator) => linker.value(decorator)),
  };
  const { text, links } = linker.text(layOutHeader(node));
  return { node, meanings, signature: { text, links, ...parts } };
}

function describeParameters(linker: Linker, list: ast.Arguments, hasSelf: boolean): Parameter[] {
  const parameter = ({ arg, annotation }: ast.Arg, kind: Parameter["kind"], value?: ast.Expr | null): Parameter => ({
    name: arg,
    kind,
    annotation: linker.optionalType(annotation),
    default: value ? unparse(value) : null,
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
