// Type variables: their declarations, their bounds and defaults, and the class, function or alias that scopes each use.
import { Binding, type Scope } from "../../names/scope.js";
import { assignedValue, unquoted } from "../../resolver/declarations.js";
import { definitionsOf } from "../../resolver/definitions.js";
import type { Target } from "../../resolver/found.js";
import {
  asAnnotationContext,
  contextOf,
  enclosing,
  type LookupContext,
  type ScopedExpression,
  typeParameter,
} from "../../resolver/lexical-scopes.js";
import type * as ast from "../../syntax/ast/index.js";
import { booleanValue, keywordValue, operandsOf, typeArguments } from "../../syntax/reading/shapes.js";
import type { Evaluator } from "../evaluator.js";
import { any, instance, type Instance, type Type, typeVariable, type TypeVariable } from "../model/index.js";
import { Query } from "../queries.js";
import { annotationType, typeArgument } from "./index.js";

export type TypeVariableForm = Exclude<TypeVariable["form"], "Self">;

export type Variance = "invariant" | "covariant" | "contravariant" | "inferred";

/** The declaration of a type variable, from either `T = TypeVar(...)` or the `[T]` syntax of PEP 695. */
export interface TypeVariableDeclaration {
  readonly form: TypeVariableForm;
  readonly bound: ast.Expr | undefined;
  readonly constraints: readonly ast.Expr[];
  readonly variance: Variance;
  readonly default: ast.Expr | undefined;
}

const declarations = new Query<Binding, TypeVariableDeclaration | undefined>();

/** The declaration of a type variable, or `undefined` if the binding is not one. */
export function typeVariableDeclarationOf(
  evaluator: Evaluator,
  binding: Target | undefined,
): TypeVariableDeclaration | undefined {
  if (!(binding instanceof Binding) || binding.kind !== "variable") return undefined;
  if (binding.typeParameter) return typeParameterDeclaration(binding.typeParameter);
  return evaluator.query(
    declarations,
    binding,
    () => undefined,
    () => {
      const call = assignedValue(binding);
      const form =
        call?.kind === "Call" ? evaluator.lookup.types.specialForm(contextOf(binding), call.func) : undefined;
      if (call?.kind !== "Call" || (form !== "TypeVar" && form !== "ParamSpec" && form !== "TypeVarTuple"))
        return undefined;
      const isSet = (name: string): boolean => booleanValue(keywordValue(call, name)) === true;
      const bound = keywordValue(call, "bound");
      return {
        form,
        bound: bound?.kind === "Constant" && bound.literal === "None" ? undefined : bound,
        constraints: call.args.slice(1),
        variance:
          (["covariant", "contravariant"] as const).find(isSet) ?? (isSet("infer_variance") ? "inferred" : "invariant"),
        default: keywordValue(call, "default"),
      };
    },
  );
}

/** The declaration of a PEP 695 type parameter, such as `[T: int = bool]`. */
export function typeParameterDeclaration(node: ast.TypeParam): TypeVariableDeclaration {
  const bound = node.kind === "TypeVar" ? (node.bound ?? undefined) : undefined;
  return {
    form: node.kind,
    bound: bound?.kind === "Tuple" ? undefined : bound,
    constraints: bound?.kind === "Tuple" ? bound.elts : [],
    variance: "inferred",
    default: node.defaultValue ?? undefined,
  };
}

export interface TypeVariableBounds {
  readonly bound?: Type;
  readonly constraints: readonly Type[];
}

const declaredBounds = new Query<Binding, TypeVariableBounds>();

/** The declared bound and constraints of a type variable. The bound of `Self` is its class. */
export function boundsOf(evaluator: Evaluator, { form, declaration }: TypeVariable): TypeVariableBounds {
  if (form === "Self") return { bound: selfSpecializedInstance(evaluator, declaration), constraints: [] };
  return evaluator.query(
    declaredBounds,
    declaration,
    () => ({ constraints: [] }),
    () => {
      const { bound, constraints = [] } = typeVariableDeclarationOf(evaluator, declaration) ?? {};
      const read = (node: ast.Expr): Type =>
        annotationType(evaluator, { node, context: asAnnotationContext(contextOf(declaration)) });
      return { bound: bound && read(bound), constraints: constraints.map(read) };
    },
  );
}

const defaults = new Query<TypeVariable, Type | undefined>();

/** The default of a type variable (PEP 696). It may refer to earlier type parameters of the same owner. */
export function defaultOf(evaluator: Evaluator, variable: TypeVariable): Type | undefined {
  const { form, declaration, owner } = variable;
  const node = form === "Self" ? undefined : typeVariableDeclarationOf(evaluator, declaration)?.default;
  if (!node) return undefined;
  return evaluator.query(
    defaults,
    variable,
    () => any,
    () => typeArgument(evaluator, { node, context: asAnnotationContext(contextOf(declaration)) }, variable, owner),
  );
}

const typeParameters = new Query<Binding, readonly TypeVariable[]>();

/**
 * The type parameters of a class or an alias, in order. They are found from syntax and names, without evaluating types.
 */
export function typeParametersOf(evaluator: Evaluator, owner: Binding): readonly TypeVariable[] {
  return evaluator.query(
    typeParameters,
    owner,
    () => [],
    () => {
      const { head } = owner.statement;
      const context = contextOf(owner);
      let declared = ("typeParams" in head ? head.typeParams : []).flatMap(
        ({ name }) => typeParameter(owner, name) ?? [],
      );
      if (declared.length === 0) {
        const nodes =
          head.kind === "ClassDef" ? orderingBases(evaluator, context, head.bases) : aliasParameterNodes(owner);
        declared = variablesIn(
          evaluator,
          nodes.map((node) => ({ node, context })),
        ).filter(
          (declaration) =>
            !declaration.typeParameter &&
            (head.kind === "ClassDef" || !enclosingOwner(evaluator, declaration, owner.scope)),
        );
      }
      return declared.map((declaration) =>
        typeVariable(typeVariableDeclarationOf(evaluator, declaration)?.form ?? "TypeVar", declaration, owner),
      );
    },
  );
}

/**
 * The subscripts that order a class's type parameters: that of `Generic[...]` or `Protocol[...]`, or else all bases'.
 */
function orderingBases(evaluator: Evaluator, context: LookupContext, bases: readonly ast.Expr[]): readonly ast.Expr[] {
  const subscripted = bases.filter((base) => base.kind === "Subscript");
  const listing = subscripted.find((base) =>
    /^(Generic|Protocol)$/.test(evaluator.lookup.types.specialForm(context, base.value) ?? ""),
  );
  return (listing ? [listing] : subscripted).map(({ slice }) => slice);
}

function aliasParameterNodes(alias: Binding): readonly ast.Expr[] {
  const value = assignedValue(alias);
  const listed = value?.kind === "Call" ? keywordValue(value, "type_params") : value;
  return listed ? [listed] : [];
}

/** The declarations of the type variables that appear in some annotations, in order of first appearance. */
function variablesIn(evaluator: Evaluator, annotations: readonly ScopedExpression[]): Binding[] {
  const { lookup } = evaluator;
  const found = new Set<Binding>();
  const pending = annotations.toReversed();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { context } = next;
    const node = unquoted(next.node);
    const add = (parts: readonly ast.Expr[]): void =>
      parts.toReversed().forEach((part) => pending.push({ node: part, context }));
    if (node?.kind === "Subscript") {
      const form = lookup.tolerateBrokenFile(() => lookup.types.specialForm(context, node.value));
      add(typeArguments(node).slice(0, form === "Literal" ? 0 : form === "Annotated" ? 1 : undefined));
    } else if (node?.kind === "BinOp") add(operandsOf(node, node.op));
    else if (node?.kind === "Tuple" || node?.kind === "List") add(node.elts);
    else if (node?.kind === "Starred") add([node.value]);
    else if (node?.kind === "Name" || node?.kind === "Attribute") {
      const target = lookup.tolerateBrokenFile(() => lookup.resolveExpression(context, node))?.target;
      if (target instanceof Binding && typeVariableDeclarationOf(evaluator, target)) found.add(target);
      else if (node.kind === "Attribute" && /^(kw)?args$/.test(node.attr)) add([node.value]);
    }
  }
  return [...found];
}

const signatureVariables = new Query<Binding, readonly Binding[]>();

/** The enclosing class or function that already binds a type variable, if there is one. */
function enclosingOwner(evaluator: Evaluator, declaration: Binding, start: Scope): Binding | undefined {
  let outermost: Binding | undefined;
  for (let scope = start; scope !== scope.module; scope = enclosing(scope)) {
    const { owner } = scope;
    if (owner?.kind === "class" && typeParametersOf(evaluator, owner).some((each) => each.declaration === declaration))
      return owner;
    if (owner?.kind !== "function") continue;
    const used = evaluator.query(
      signatureVariables,
      owner,
      () => [],
      () =>
        variablesIn(
          evaluator,
          definitionsOf(owner).flatMap(({ parameters, returns }) =>
            [...parameters.map(({ annotation }) => annotation), returns].filter((each) => each !== undefined),
          ),
        ),
    );
    if (used.includes(declaration)) outermost = owner;
  }
  return outermost;
}

/**
 * The type variable that a use of `declaration` means. It is scoped to an enclosing class or function that already
 * binds it, and otherwise to the definition in which it appears.
 */
export function typeVariableAt(
  evaluator: Evaluator,
  declaration: Binding,
  form: TypeVariableForm,
  context: LookupContext,
  owner?: Binding,
): TypeVariable {
  if (declaration.typeParameter) return typeVariable(form, declaration, declaration.scope.owner ?? declaration);
  const { binding, scope } = context;
  const isInClassHeader = binding?.kind === "class";
  return typeVariable(
    form,
    declaration,
    owner ?? (isInClassHeader ? binding : (enclosingOwner(evaluator, declaration, scope) ?? binding ?? declaration)),
  );
}

/** The `Self` type of a class. */
export const selfVariable = (cls: Binding): TypeVariable => typeVariable("Self", cls, cls);

/** An instance of a class with its own type parameters as type arguments, such as `list[_T]`. */
export const selfSpecializedInstance = (evaluator: Evaluator, cls: Binding): Instance =>
  instance(cls, typeParametersOf(evaluator, cls));
