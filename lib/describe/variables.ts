// Describes variables, type aliases and type variables. All three can be assignments that differ only in their value.
import { Binding, isDunder } from "../names/scope.js";
import { assignedValue, declaredType } from "../resolver/declarations.js";
import { overloadsOf } from "../resolver/definitions.js";
import { definedAs, isClass } from "../resolver/found.js";
import { contextOf } from "../resolver/lexical-scopes.js";
import type { Lookup } from "../resolver/lookup.js";
import { wrappedDefinitions } from "../resolver/wrappers.js";
import type * as ast from "../syntax/ast/index.js";
import { unparseAsWritten } from "../syntax/unparse/index.js";
import { aliasTypeValue } from "../types/annotations/aliases.js";
import { isEnum } from "../types/annotations/literals.js";
import { typeVariableDeclarationOf } from "../types/annotations/type-variables.js";
import { asCallable } from "../types/calls/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { evaluateAttribute } from "../types/inference/expressions.js";
import { valueEnv, valueType } from "../types/inference/variables.js";
import { methodKindOf } from "../types/members/method-kind.js";
import { substitute, type Substitution } from "../types/model/substitution.js";
import { joinFragments, applicableOverloads } from "../types/printing.js";
import type { Details, Signature } from "./description.js";
import { Linker, mentionsIncomplete } from "./links.js";
import { describeAnnotation, describeDefinition, describeSignature } from "./signatures.js";
import { describeTypeParameter, describeTypeVariable } from "./type-variables.js";

/** The fields that only the description of a variable, a type alias or a type variable has. */
export function variableDetails(
  evaluator: Evaluator,
  binding: Binding,
  kind: "variable" | "typeAlias" | "typeVar",
  specialization?: Substitution,
): Details {
  const { lookup } = evaluator;
  const context = contextOf(binding);
  const linker = new Linker(lookup, context);
  const value = assignedValue(binding);
  if (kind === "typeVar") return typeVariableDetails(evaluator, binding, linker, value);

  const declared = declaredType(binding);
  const declaration = describeAnnotation(evaluator, declared && { node: declared, context }, specialization);
  const annotation = kind === "typeAlias" ? linker.optionalType(aliasTypeValue(lookup, binding) ?? value) : declaration;
  const followed = lookup.tolerateBrokenFile(() => lookup.types.finalTarget(binding));
  const aliasOf = followed && followed !== binding ? definedAs(followed) : null;
  const shown = value && (kind === "typeAlias" ? linker.text(value) : linker.value(value));
  const text = value && kind === "typeAlias" ? unparseAsWritten(value) : (shown?.text ?? null);
  const node = binding.statement.ast;
  if (node.kind === "TypeAlias") {
    const typeParameters = node.typeParams.map((parameter) => describeTypeParameter(linker, parameter));
    return {
      deprecated: null,
      isIncomplete: mentionsIncomplete(annotation),
      declaration: linker.text(node),
      annotation,
      value: text,
      aliasOf,
      typeParameters,
    };
  }
  return {
    deprecated: null,
    isIncomplete: annotation
      ? mentionsIncomplete(annotation)
      : aliasOf === null && needsAnnotation(lookup, binding, value),
    declaration: joinFragments([binding.name, declaration ? [": ", declaration] : "", shown ? [" = ", shown] : ""]),
    annotation,
    value: text,
    aliasOf,
  };
}

function typeVariableDetails(
  evaluator: Evaluator,
  binding: Binding,
  linker: Linker,
  value: ast.Expr | undefined,
): Details {
  const declared = evaluator.ask(
    () => typeVariableDeclarationOf(evaluator, binding),
    () => undefined,
  );
  const variable = declared && describeTypeVariable(linker, declared);
  if (value?.kind === "Call") linker.value(value.func);
  const declaration = linker.text(binding.typeParameter ?? [binding.name, " = ", value ?? null]);
  return { deprecated: null, isIncomplete: false, declaration, ...variable };
}

/** The class `Y` in a plain `X = Y`. */
export function renamedClass(lookup: Lookup, binding: Binding): Binding | undefined {
  const target = lookup.tolerateBrokenFile(() => lookup.types.followPlainAlias(binding));
  return isClass(target) ? target : undefined;
}

/** The function or method `f` in `x = f`. */
export function aliasedFunction(evaluator: Evaluator, binding: Binding): Binding | undefined {
  const { lookup } = evaluator;
  const find = (): Binding | undefined => {
    const target = lookup.types.finalTarget(binding);
    // In `reset = timer.reset`, where `timer` has no annotation, finding the method takes type inference.
    const value = target instanceof Binding && !declaredType(target) ? assignedValue(target) : undefined;
    const fn =
      target instanceof Binding && value?.kind === "Attribute"
        ? evaluateAttribute(evaluator, valueEnv(target), value)?.found?.target
        : target;
    return fn instanceof Binding && fn.kind === "function" && methodKindOf(evaluator, fn)?.kind !== "property"
      ? fn
      : undefined;
  };
  return evaluator.attempt(find);
}

/** The signatures of a callable variable. Returns `undefined` if it is not known to be callable. */
export function callSignatures(
  evaluator: Evaluator,
  binding: Binding,
  specialization: Substitution | undefined,
): Signature[] | undefined {
  const find = (): Signature[] | undefined => {
    const { lookup } = evaluator;
    const wrapper = wrappedDefinitions(lookup, binding);
    if (wrapper) return wrapper.map((each) => describeDefinition(evaluator, each, specialization));
    const fn = aliasedFunction(evaluator, binding);
    if (fn && (!fn.ownerClass || (assignedValue(binding)?.kind === "Name" && fn.ownerClass === binding.ownerClass)))
      return (wrappedDefinitions(lookup, fn) ?? overloadsOf(fn)).map((each) =>
        describeDefinition(evaluator, each, specialization),
      );
    if (!mayBeCallable(binding)) return undefined;
    const type = valueType(evaluator, binding);
    const callee = asCallable(evaluator, specialization ? substitute(type, specialization) : type);
    return callee.kind === "callable"
      ? applicableOverloads(callee.signatures).map((each) => describeSignature(evaluator, each, { kind: "written" }))
      : undefined;
  };
  return evaluator.attempt(find);
}

const maybeCallableKinds = new Set<ast.Expr["kind"] | undefined>([
  "Name",
  "Attribute",
  "Call",
  "Lambda",
  "Subscript",
  "IfExp",
  "BoolOp",
  undefined,
]);

/** A syntactic check that avoids inferring the type of a value that cannot be callable, such as a large dictionary. */
const mayBeCallable = (binding: Binding): boolean =>
  declaredType(binding) !== undefined || maybeCallableKinds.has(assignedValue(binding)?.kind);

/**
 * Whether a variable is incomplete without an annotation. The typing guide exempts dunders such as `__all__`, enum
 * members, classes from calls such as `NewType(...)`, and constants with a literal value.
 */
function needsAnnotation(lookup: Lookup, binding: Binding, value: ast.Expr | undefined): boolean {
  const { name, ownerClass, isInstanceAttribute } = binding;
  if (!value) return true;
  if (isDunder(name)) return false;
  if (
    value.kind === "Call" &&
    /^(NewType|NamedTuple|TypedDict)$/.test(lookup.types.specialForm(contextOf(binding), value.func) ?? "")
  )
    return false;
  const isEnumMember = ownerClass && !isInstanceAttribute && isEnum(lookup, ownerClass);
  const literal = value.kind === "UnaryOp" ? value.operand : value;
  const isConstant = name === name.toUpperCase() && literal.kind === "Constant" && literal.literal !== "Ellipsis";
  return !isEnumMember && !isConstant;
}
