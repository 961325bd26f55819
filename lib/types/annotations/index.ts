// annotations/ evaluates type expressions. Start at `annotationType`, whose `AnnotationReader` handles the special
// forms. aliases.ts expands aliases, type-variables.ts reads and scopes type variables, and literals.ts makes literal
// types. variable-kinds.ts tells aliases and type variables from ordinary variables.
import { Binding, type Scope } from "../../names/scope.js";
import { unquoted } from "../../resolver/declarations.js";
import type { Target } from "../../resolver/found.js";
import { enclosing, type LookupContext, type ScopedExpression } from "../../resolver/lexical-scopes.js";
import { typingName, wrapperNamed } from "../../resolver/special-forms.js";
import type * as ast from "../../syntax/ast/index.js";
import { dottedName, operandsOf, typeArguments } from "../../syntax/reading/shapes.js";
import type { Evaluator } from "../evaluator.js";
import {
  anonymousCallable,
  anonymousParameters,
  any,
  classObject,
  elementOf,
  flattenUnpacked,
  guard,
  instance,
  isGradual,
  isNamed,
  never,
  type Type,
  type TypeVariable,
  union,
  unknown,
  unpacked,
} from "../model/index.js";
import { substitute, substitutionOf } from "../model/substitution.js";
import { Query } from "../queries.js";
import { aliasType } from "./aliases.js";
import { constantType, enumLiteral, literalString } from "./literals.js";
import {
  defaultOf,
  selfVariable,
  typeParametersOf,
  typeVariableAt,
  typeVariableDeclarationOf,
} from "./type-variables.js";

/** The type that an annotation denotes. An invalid or unresolved annotation gives an unknown type. */
export function annotationType(evaluator: Evaluator, { node, context }: ScopedExpression): Type {
  return new AnnotationReader(evaluator, context).read(node);
}

const annotationTypes = new Query<ScopedExpression, Type>();

/** Like {@link annotationType}, but cached for as long as the `ScopedExpression` object lives. */
export const cachedAnnotationType = (evaluator: Evaluator, written: ScopedExpression): Type =>
  evaluator.query(
    annotationTypes,
    written,
    () => unknown("it is defined by itself"),
    () => annotationType(evaluator, written),
  );

/** Evaluates the type argument for one type parameter. Type variables in the argument are scoped to `owner`. */
export function typeArgument(
  evaluator: Evaluator,
  { node, context }: ScopedExpression,
  parameter: TypeVariable,
  owner: Binding,
): Type {
  const reader = new AnnotationReader(evaluator, context, owner);
  if (parameter.form === "TypeVarTuple") return evaluator.tupleOf([reader.read(node)]);
  return parameter.form === "ParamSpec" ? reader.parameters(node) : reader.read(node);
}

/** A type argument for each type parameter of a class or an alias, from the expressions between its brackets. */
export function argumentsFor(
  evaluator: Evaluator,
  owner: Binding,
  context: LookupContext,
  nodes: readonly ast.Expr[] | undefined,
): Type[] {
  return new AnnotationReader(evaluator, context).arguments(typeParametersOf(evaluator, owner), nodes);
}

/**
 * An instance of a class that is named without type arguments. Each type parameter takes its default, or else `Any`.
 */
export function unspecializedInstance(evaluator: Evaluator, cls: Binding): Type {
  return instance(cls, argumentsFor(evaluator, cls, { scope: cls.scope }, undefined));
}

const isEllipsis = (node: ast.Expr | undefined): boolean => node?.kind === "Constant" && node.literal === "Ellipsis";

class AnnotationReader {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly context: LookupContext,
    private readonly owner?: Binding,
  ) {}

  read(written: ast.Expr): Type {
    const { evaluator } = this;
    const node = unquoted(written);
    if (!node) return unknown("a quoted annotation is no expression");
    return evaluator.nested(() => {
      if (node.kind === "Constant" && node.literal === "None") return evaluator.none;
      if (node.kind === "BinOp" && node.op === "BitOr")
        return union(operandsOf(node, "BitOr").map((member) => this.read(member)));
      if (node.kind === "Starred") return unpacked(this.read(node.value));
      if (node.kind === "Subscript") return this.named(node.value, typeArguments(node));
      return node.kind === "Name" || node.kind === "Attribute"
        ? this.named(node, undefined)
        : unknown("the expression is no type");
    });
  }

  /** Reads the argument for a `ParamSpec`: a list of types, `...`, another `ParamSpec`, or `Concatenate[...]`. */
  parameters(written: ast.Expr): Type {
    const node = unquoted(written) ?? written;
    if (isEllipsis(node)) return anonymousParameters([], any);
    return node.kind === "List" ? anonymousParameters(node.elts.map((item) => this.read(item))) : this.read(node);
  }

  arguments(parameters: readonly TypeVariable[], nodes: readonly ast.Expr[] | undefined): Type[] {
    const { evaluator } = this;
    const takesList = parameters.some(({ form }) => form === "ParamSpec");
    const written = nodes?.map((node) => (takesList ? this.parameters(node) : this.read(node)));
    const distributed = written ? this.distributeArguments(parameters, written) : [];
    const values = new Map<TypeVariable, Type>();
    parameters.forEach((parameter, index) => {
      const byDefault = (): Type =>
        substitute(defaultOf(evaluator, parameter) ?? this.gradualArgument(parameter), substitutionOf(new Map(values)));
      values.set(parameter, distributed.at(index) ?? byDefault());
    });
    return [...values.values()];
  }

  /** Distributes the written type arguments over the type parameters. Trailing parameters may get none. */
  private distributeArguments(parameters: readonly TypeVariable[], written: readonly Type[]): readonly Type[] {
    const isList = (type: Type | undefined): boolean =>
      type?.kind === "parameters" || (type?.kind === "typeVar" && type.form === "ParamSpec");
    // For a lone `ParamSpec`, `Z[int, str]` is short for `Z[[int, str]]`.
    if (parameters.length === 1 && parameters[0].form === "ParamSpec")
      return isList(written[0]) || (written.length === 1 && isGradual(written[0]))
        ? written
        : [anonymousParameters(written)];
    const start = parameters.findIndex(({ form }) => form === "TypeVarTuple");
    if (start < 0) return written;
    const hasDefault = (parameter: TypeVariable): boolean => defaultOf(this.evaluator, parameter) !== undefined;
    const items = flattenUnpacked(written);
    const later = parameters.slice(start + 1);
    const after = later.every(hasDefault) ? items.slice(start).filter(isList).length : later.length;
    // `*tuple[int, ...]` supplies an `int` to each ordinary type parameter that it overlaps.
    const unboundedAt = items.findIndex((item) => item.kind === "unpacked" && item.of.kind === "instance");
    if (unboundedAt >= 0) {
      const copies = (count: number): Type[] => Array<Type>(Math.max(count, 0)).fill(elementOf(items[unboundedAt]));
      items.splice(
        unboundedAt,
        1,
        ...copies(start - unboundedAt),
        items[unboundedAt],
        ...copies(after - (items.length - unboundedAt - 1)),
      );
    }
    if (items.length < start || (items.length === start && start > 0 && hasDefault(parameters[start]))) return items;
    const end = Math.max(items.length - after, start);
    return [...items.slice(0, start), this.evaluator.tupleOf(items.slice(start, end)), ...items.slice(end)];
  }

  private gradualArgument({ form }: TypeVariable): Type {
    if (form === "TypeVarTuple") return this.evaluator.instanceOf("tuple", [any]);
    return form === "ParamSpec" ? anonymousParameters([], any) : any;
  }

  private named(name: ast.Expr, args: readonly ast.Expr[] | undefined): Type {
    const { evaluator, context } = this;
    const { lookup } = evaluator;
    const found = lookup.tolerateBrokenFile(() => lookup.resolveExpression(context, name));
    if (!found || found.isDynamic) {
      const variable = name.kind === "Attribute" && /^(kw)?args$/.test(name.attr) ? this.read(name.value) : undefined;
      return variable?.kind === "typeVar" && variable.form === "ParamSpec"
        ? variable
        : unknown(`${dottedName(name) ?? "the name"} is not found`);
    }
    return (
      lookup.tolerateBrokenFile(() => this.typeOfTarget(found.target, args)) ??
      unknown(`the definition of ${dottedName(name)} cannot be read`)
    );
  }

  private typeOfTarget(target: Target, args: readonly ast.Expr[] | undefined): Type {
    const { evaluator, context } = this;
    if (!(target instanceof Binding)) return unknown(`${target.module} is a module, not a type`);
    const special = this.specialForm(target, args);
    if (special) return special;
    const declaration = typeVariableDeclarationOf(evaluator, target);
    if (declaration) return typeVariableAt(evaluator, target, declaration.form, context, this.owner);
    const cls = evaluator.lookup.types.asClass(target);
    if (cls) return this.instanceOf(cls, args);
    // After `X = list`, `X[int]` means `list[int]`. The same goes for another name for a special form.
    const renamed = args && evaluator.lookup.types.followPlainAlias(target);
    // `Annotated[T, ...]` leads to `T` too, but it is an alias with that parameter.
    if (renamed && !typeVariableDeclarationOf(evaluator, renamed))
      return evaluator.nested(() => this.typeOfTarget(renamed, args));
    return aliasType(evaluator, target, (parameters) => this.arguments(parameters, args));
  }

  private instanceOf(cls: Binding, args: readonly ast.Expr[] | undefined): Type {
    if (args && isNamed(cls, "tuple")) {
      if (args.length === 2 && isEllipsis(args[1])) return instance(cls, [this.read(args[0])]);
      return this.evaluator.tupleOf(args.map((item) => this.read(item)));
    }
    if (args?.length === 1 && isNamed(cls, "type")) return classObject(this.read(args[0]));
    return instance(cls, this.arguments(typeParametersOf(this.evaluator, cls), args));
  }

  private specialForm(target: Binding, args: readonly ast.Expr[] | undefined): Type | undefined {
    const { evaluator } = this;
    // `KW_ONLY` is only a marker. Unlike the other qualifiers, it wraps no type.
    const wrapper = target.name === "KW_ONLY" ? undefined : wrapperNamed(target.definedAs);
    const form = wrapper ?? typingName(target);
    const first = (): Type => (args?.length ? this.read(args[0]) : unknown(`${form} has no argument`));
    if (form === undefined) return undefined;
    if (wrapper) return first();
    switch (form) {
      case "Any":
        return any;
      case "Never":
      case "NoReturn":
        return never;
      case "Optional":
        return union([first(), evaluator.none]);
      case "Union":
        return args ? union(args.map((member) => this.read(member))) : first();
      case "Literal":
        return args ? union(args.map((value) => this.literal(value))) : first();
      case "LiteralString":
        return literalString(evaluator);
      case "Unpack":
        return unpacked(first());
      case "Callable":
        return this.callable(args);
      case "Concatenate":
        return args?.length ? this.concatenated(args) : first();
      case "TypeGuard":
      case "TypeIs": {
        const bool = evaluator.classNamed("bool");
        return bool && guard(bool, form, first());
      }
      case "Self": {
        const cls = classAround(this.context.scope);
        return cls ? selfVariable(cls) : unknown("Self stands outside a class");
      }
      case "TypeForm":
        return unknown("TypeForm is not modelled");
      default:
        return undefined;
    }
  }

  private literal(node: ast.Expr): Type {
    const { evaluator, context } = this;
    const isName = node.kind === "Name" || node.kind === "Attribute";
    const target = isName ? evaluator.lookup.resolveExpression(context, node)?.target : undefined;
    const member = target instanceof Binding ? enumLiteral(evaluator, target) : undefined;
    return member ?? constantType(evaluator, node) ?? this.read(node);
  }

  private callable(args: readonly ast.Expr[] | undefined): Type {
    if (args?.length !== 2)
      return args ? unknown("Callable takes two arguments") : anonymousCallable(anonymousParameters([], any), any);
    const list = this.parameters(args[0]);
    // In `f: Callable[[T], T]`, `T` is scoped to the variable, and each call of `f` solves it.
    const { binding } = this.context;
    const typeVariableScopes = binding?.kind === "variable" && binding.isDeclaration ? [binding] : [];
    return anonymousCallable(
      list.kind === "parameters" ? list : anonymousParameters([], list),
      this.read(args[1]),
      typeVariableScopes,
    );
  }

  private concatenated(args: readonly ast.Expr[]): Type {
    const leading = args.slice(0, -1).map((item) => this.read(item));
    const last = this.parameters(args[args.length - 1]);
    if (last.kind !== "parameters") return anonymousParameters(leading, last);
    return anonymousParameters([...leading, ...last.parameters.map(({ type }) => type())], last.rest);
  }
}

/** The innermost class whose body contains a scope. */
export function classAround(start: Scope): Binding | undefined {
  for (let scope = start; scope !== scope.module; scope = enclosing(scope))
    if (scope.owner?.kind === "class") return scope.owner;
  return undefined;
}
