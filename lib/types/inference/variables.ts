// The type of a name's value: a module, a class, a function, or a variable with a declared or an inferred type.
import { allBindingsOf, isRebound, lastBindingIn } from "../../names/binding-history.js";
import { localsOf } from "../../names/locals.js";
import { Binding } from "../../names/scope.js";
import { assignedValue, declaredType, ownAnnotation } from "../../resolver/declarations.js";
import { definitionsOf } from "../../resolver/definitions.js";
import type { Target } from "../../resolver/found.js";
import { asAnnotationContext, contextOf, type ScopedExpression } from "../../resolver/lexical-scopes.js";
import { outerAssignments } from "../../resolver/outer-assignments.js";
import { qualifiedNamesOf } from "../../resolver/qualified-names.js";
import { withoutQualifiers } from "../../resolver/qualifiers.js";
import { asTypingName, isSpecialForm } from "../../resolver/special-forms.js";
import { wrappedDefinitions } from "../../resolver/wrappers.js";
import type * as ast from "../../syntax/ast/index.js";
import { aliasType } from "../annotations/aliases.js";
import { annotationType, unspecializedInstance } from "../annotations/index.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import { functionType, signatureOf } from "../calls/signatures.js";
import type { Evaluator } from "../evaluator.js";
import { callGetattr } from "../members/index.js";
import { getterOf, methodKindOf } from "../members/method-kind.js";
import {
  any,
  classObject,
  cyclePlaceholder,
  moduleType,
  type Type,
  union,
  unknown,
  widenLiterals,
} from "../model/index.js";
import { isWhollyKnown, substitute } from "../model/substitution.js";
import { Query } from "../queries.js";
import { typeFromStatement } from "./assignments.js";
import type { TypeEnvironment } from "./expressions.js";
import { typeFixedPoint } from "./fixed-point.js";
import { guessedParameterType } from "./parameters.js";

/** The type of a class's name when it is used as a value, without type arguments. */
export const classValue = (evaluator: Evaluator, cls: Binding): Type =>
  classObject(unspecializedInstance(evaluator, cls), true);

/** The type of a definition's value, away from any place: its declared type, or else all that is assigned to it. */
export function valueType(evaluator: Evaluator, target: Target): Type {
  if (!(target instanceof Binding)) return moduleType(evaluator.lookup.modules.cacheKeyOf(target.module));
  if (target.kind !== "variable") return definitionType(evaluator, target);
  const all = siblingsOf(target);
  // Any function may have run, and assigned the name through `global` or `nonlocal`.
  const elsewhere = target.isDeclaration ? undefined : outerAssignments(target.scope).get(target.name);
  if (all.length === 1 && !elsewhere) return definitionType(evaluator, target);
  const declaration = declarationAmong(evaluator, all);
  if (declaration) return definitionType(evaluator, declaration);
  return evaluator.query(
    variables,
    all[0],
    () => cyclePlaceholder,
    () => union([...all, ...(elsewhere ?? [])].map((each) => definitionType(evaluator, each))),
  );
}

const variables = new Query<Binding, Type>(typeFixedPoint);

/** All bindings of a name in its scope. In a stub only one of them counts. */
function siblingsOf(binding: Binding): readonly Binding[] {
  const { scope, name, typeParameter } = binding;
  const last = typeParameter || scope.module.isStub ? undefined : lastBindingIn(scope, name);
  return last && isRebound(last) && allBindingsOf(last).includes(binding) ? allBindingsOf(last) : [binding];
}

/** The type that an annotation anywhere in a name's scope gives to it. */
export function declaredTypeOfName(evaluator: Evaluator, binding: Binding): Type | undefined {
  const all = siblingsOf(binding);
  const declaration = all.length > 1 ? declarationAmong(evaluator, all) : isDeclared(binding) ? binding : undefined;
  return declaration && definitionType(evaluator, declaration);
}

/** If a name is a parameter of its function: the type of the argument. */
export function parameterTypeOfName(evaluator: Evaluator, binding: Binding): Type | undefined {
  const [first] = siblingsOf(binding);
  return first.parameter && definitionType(evaluator, first);
}

const isDeclared = (definition: Binding): boolean =>
  definition.kind === "variable" && (definition.isDeclaration || ownAnnotation(definition) !== undefined);

const declarations = new Query<readonly Binding[], Binding | undefined>();

function declarationAmong(evaluator: Evaluator, definitions: readonly Binding[]): Binding | undefined {
  return evaluator.query(
    declarations,
    definitions,
    () => undefined,
    () => definitions.findLast(isDeclared),
  );
}

const definitions = new Query<Binding, Type>(typeFixedPoint);

/** The type that a single statement gives to a name. */
export function definitionType(evaluator: Evaluator, binding: Binding): Type {
  const { lookup } = evaluator;
  const work = (): Type => {
    switch (binding.kind) {
      case "import": {
        const found = lookup.follow(binding);
        if (!found) return unknown(`the import of ${binding.name} is not found`);
        const type = found.target === binding ? cyclePlaceholder : valueType(evaluator, found.target);
        return found.isDynamic ? callGetattr(evaluator, type, binding.imported?.name ?? binding.name) : type;
      }
      case "class":
        return classValue(evaluator, binding);
      case "function":
        // Code in a class body sees the property object itself. A module's implicit globals, which `ModuleType`
        // declares, are the exception: they give the property's value.
        return methodKindOf(evaluator, binding)?.kind === "property"
          ? propertyValue(evaluator, binding)
          : functionType(evaluator, binding);
      case "typeAlias":
        return aliasValue(evaluator, binding);
      case "variable":
        return binding.parameter
          ? parameterValue(evaluator, binding, binding.parameter)
          : variableValue(evaluator, binding);
    }
  };
  return evaluator.query(
    definitions,
    binding,
    () => cyclePlaceholder,
    () => lookup.tolerateBrokenFile(work) ?? unknown(`the definition of ${binding.definedAs} cannot be read`),
  );
}

function propertyValue(evaluator: Evaluator, binding: Binding): Type {
  return binding.ownerClass?.definedAs === "types.ModuleType"
    ? signatureOf(evaluator, getterOf(binding)).returns()
    : evaluator.instanceOf("property");
}

function aliasValue(evaluator: Evaluator, alias: Binding): Type {
  if (alias.statement.head.kind === "TypeAlias") return evaluator.instanceOf("TypeAliasType", [], "typing");
  const renamed = evaluator.lookup.types.followPlainAlias(alias);
  if (renamed instanceof Binding && renamed.kind === "class") return classValue(evaluator, renamed);
  const type = aliasType(evaluator, alias, (parameters) => parameters.map(() => any));
  if (type.kind === "union") return evaluator.instanceOf("UnionType", [], "types");
  return type.kind === "instance" && type.literal === undefined
    ? classObject(type)
    : unknown(`${alias.definedAs} is a special form at run time`);
}

function variableValue(evaluator: Evaluator, binding: Binding): Type {
  const { lookup } = evaluator;
  if (binding.typeParameter) return evaluator.instanceOf(binding.typeParameter.kind, [], "typing");
  const cls = lookup.types.asClass(binding);
  if (cls) return classValue(evaluator, cls);
  if (isSpecialForm(binding) && !assignedValue(binding))
    return unknown(`${binding.name} is a special form, not a value`);
  if (wrappedDefinitions(lookup, binding)) return functionType(evaluator, binding);
  const node = declaredType(binding);
  if (!node) return widenLiterals(assignedType(evaluator, binding));
  const annotation: ScopedExpression = { node, context: asAnnotationContext(contextOf(binding)) };
  // A bare `Final` keeps the literal type, since nothing else can be assigned.
  const { type, qualifiers } = withoutQualifiers(lookup, annotation);
  if (type) return withSelfResolved(evaluator, binding, annotationOfVariable(evaluator, binding, type));
  return qualifiers.includes("Final")
    ? assignedType(evaluator, binding)
    : widenLiterals(assignedType(evaluator, binding));
}

/** The annotation of `self.x` may use a name that only its method binds, such as a local import. */
function annotationOfVariable(evaluator: Evaluator, binding: Binding, annotation: ScopedExpression): Type {
  const type = annotationType(evaluator, annotation);
  if (!binding.method || isWhollyKnown(type)) return type;
  return annotationType(evaluator, { node: annotation.node, context: asAnnotationContext(valueEnv(binding).context) });
}

/**
 * The type meant by a bare `Final` or `TypeAlias` annotation, which comes from the assigned value. Returns `undefined`
 * for other annotations, and if no statement in the scope has this one.
 */
export function typeOfBareQualifier(evaluator: Evaluator, { node, context }: ScopedExpression): Type | undefined {
  const form = qualifiedNamesOf(evaluator.lookup, context, node).map(asTypingName).find(Boolean);
  if (form !== "Final" && form !== "TypeAlias") return undefined;
  for (const binding of context.scope.bindings.values()) {
    const head = binding.line === node.lineno ? binding.statement.head : undefined;
    if (head?.kind !== "AnnAssign" || head.annotation.colOffset !== node.colOffset) continue;
    return form === "TypeAlias"
      ? aliasType(evaluator, binding, (parameters) => parameters)
      : definitionType(evaluator, binding);
  }
  return undefined;
}

/** The type of what one statement assigns, before literals are widened. */
export function assignedType(evaluator: Evaluator, binding: Binding): Type {
  const value = assignedValue(binding);
  const isElided = value?.kind === "Constant" && value.literal === "Ellipsis" && binding.scope.module.isStub;
  if (isElided || binding.ownerClass?.callForm?.kind === "namedTuple")
    return unknown(`${binding.definedAs} has no annotation`);
  return typeFromStatement(evaluator, binding, valueEnv(binding));
}

/** The environment in which to evaluate the value that is assigned to a binding. */
export function valueEnv(binding: Binding): TypeEnvironment {
  const { method, scope } = binding;
  return {
    context: method
      ? { scope: localsOf(method.owner, method.statement) }
      : scope.outer
        ? { scope }
        : contextOf(binding),
    at: "node",
  };
}

function parameterValue(evaluator: Evaluator, binding: Binding, node: ast.Arg): Type {
  const { owner, statement } = binding.scope;
  const definition =
    owner?.kind === "function" ? definitionsOf(owner).find((each) => each.statement === statement) : undefined;
  const parameter = definition && signatureOf(evaluator, definition).parameters.find(({ name }) => name === node.arg);
  if (!parameter) return unknown(`the parameter ${node.arg} has no type of its own`);
  const stated = parameter.type();
  const guessed = stated.kind === "unknown" ? guessedParameterType(evaluator, definition, parameter) : undefined;
  const type = withSelfResolved(evaluator, binding, guessed ?? stated);
  if (parameter.kind === "varPositional")
    return type.kind === "unpacked" ? evaluator.tupleOf([type]) : evaluator.instanceOf("tuple", [type]);
  if (parameter.kind !== "varKeyword") return type;
  return type.kind === "unpacked" ? type.of : evaluator.instanceOf("dict", [evaluator.instanceOf("str"), type]);
}

/** Replaces `Self` with the class for a local of a method, so that `self` is an instance of its class. */
function withSelfResolved(evaluator: Evaluator, { scope }: Binding, type: Type): Type {
  if (!scope.outer) return type;
  return substitute(type, {
    valueOf: (variable) =>
      variable.kind === "typeVar" && variable.form === "Self"
        ? selfSpecializedInstance(evaluator, variable.declaration)
        : undefined,
    hasInferenceVariables: false,
  });
}
