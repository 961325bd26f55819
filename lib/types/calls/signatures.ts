// The type of a function: its signatures, the effect of its decorators, and binding it to a receiver.
import type { Binding } from "../../names/scope.js";
import { type DeclaredParameter, type Definition, isPositional, overloadsOf } from "../../resolver/definitions.js";
import { calleeOf, qualifiedNamesOf } from "../../resolver/qualified-names.js";
import { asTypingName } from "../../resolver/special-forms.js";
import { wrappedDefinitions } from "../../resolver/wrappers.js";
import { once } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import { cachedAnnotationType } from "../annotations/index.js";
import { selfSpecializedInstance, selfVariable } from "../annotations/type-variables.js";
import type { Evaluator } from "../evaluator.js";
import { type TypeEnvironment, typeOfExpression } from "../inference/expressions.js";
import { typeFixedPoint } from "../inference/fixed-point.js";
import { inferredReturnType, isGenerator } from "../inference/returns.js";
import { specializeForBase } from "../members/classes.js";
import { writeTypeOf } from "../members/descriptors.js";
import { methodKindOf, wrapperKind } from "../members/method-kind.js";
import {
  any,
  callable,
  type Callable,
  classObject,
  cyclePlaceholder,
  isGradual,
  type Parameter,
  type Signature,
  type Type,
  unknown,
} from "../model/index.js";
import { internByText } from "../model/interning.js";
import { substitute } from "../model/substitution.js";
import { printType } from "../printing.js";
import { Query } from "../queries.js";
import { Assignability, TypeRelation } from "../relations/assignability.js";
import { typedArgument } from "./argument-matching.js";
import { evaluateCall } from "./index.js";

const signatures = new Query<Definition, Signature>();
const results = new Query<Definition, Type>(typeFixedPoint);

/** The signature of one `def`, from its annotations and without applying its decorators. */
export function signatureOf(evaluator: Evaluator, definition: Definition): Signature {
  const work = (): Signature => {
    const { binding, wrapped, parameters: written } = definition;
    const typeVariableScopes = wrapped ? [binding, wrapped.binding] : [binding];
    const parameters = written.map((parameter, index): Parameter => ({
      name: parameter.node.arg,
      kind: parameter.kind,
      type: lazyParameterType(evaluator, definition, parameter, index),
      hasDefault: parameter.default !== undefined,
      declaration: parameter,
    }));
    const returns = (): Type =>
      evaluator.query(
        results,
        definition,
        () => cyclePlaceholder,
        () => returnType(evaluator, definition),
      );
    // `*args: P.args, **kwargs: P.kwargs` together become the signature's `rest`.
    const paramSpec = parameters
      .find(({ kind, declaration }) => kind === "varPositional" && mayNameArgs(declaration?.annotation?.node))
      ?.type();
    if (paramSpec?.kind !== "typeVar" || paramSpec.form !== "ParamSpec")
      return { parameters, returns, typeVariableScopes, definition };
    return {
      parameters: parameters.filter(({ kind }) => !kind.startsWith("var")),
      rest: paramSpec,
      returns,
      typeVariableScopes,
      definition,
    };
  };
  return evaluator.query(
    signatures,
    definition,
    () => ({ parameters: [], rest: any, returns: () => unknown("it is defined by itself"), typeVariableScopes: [] }),
    work,
  );
}

const mayNameArgs = (node: ast.Expr | undefined): boolean =>
  node?.kind === "Attribute" ? node.attr === "args" : node?.kind === "Constant";

/** Unannotated parameters of the same name share one function, since a large untyped package has a great many. */
function lazyParameterType(
  evaluator: Evaluator,
  definition: Definition,
  parameter: DeclaredParameter,
  index: number,
): () => Type {
  const mayBeReceiver = index === 0 && definition.binding.ownerClass !== undefined;
  if (parameter.annotation || mayBeReceiver) return () => parameterType(evaluator, definition, parameter, index);
  return internByText(unannotated, parameter.node.arg, unannotated);
}

const unannotated = (name: string): (() => Type) => once(() => unknown(`the parameter ${name} has no annotation`));

function parameterType(
  evaluator: Evaluator,
  { binding }: Definition,
  parameter: DeclaredParameter,
  index: number,
): Type {
  if (parameter.annotation) {
    const declared = cachedAnnotationType(evaluator, parameter.annotation);
    const type = binding.isSynthesized ? inheritedFieldType(evaluator, binding, parameter, declared) : declared;
    // A dataclass's `__init__` assigns each argument to its field, so a descriptor field takes what `__set__` does.
    const isAssigned =
      binding.isSynthesized &&
      binding.ownerClass &&
      evaluator.lookup.records.formOf(binding.ownerClass)?.kind === "dataclass";
    return isAssigned ? writeTypeOf(evaluator, type) : type;
  }
  const cls = index === 0 && isPositional(parameter) ? binding.ownerClass : undefined;
  const kind = cls && methodKindOf(evaluator, binding)?.kind;
  if (!cls || (kind === "staticMethod" && binding.name !== "__new__")) return unannotated(parameter.node.arg)();
  return kind === "classMethod" || binding.name === "__new__" ? classObject(selfVariable(cls)) : selfVariable(cls);
}

/** In `class Counted(Shelf[int])`, the field `load: T` of `Shelf` is an `int` to the constructor. */
function inheritedFieldType(
  evaluator: Evaluator,
  { ownerClass: cls }: Binding,
  { declaredBy }: DeclaredParameter,
  type: Type,
): Type {
  const base = (declaredBy?.parameter ? declaredBy.scope.owner : declaredBy)?.ownerClass;
  if (!cls || !base || base === cls || !type.hasTypeVariables) return type;
  return substitute(
    type,
    specializeForBase(evaluator, selfSpecializedInstance(evaluator, cls), base, selfVariable(cls)),
  );
}

function returnType(evaluator: Evaluator, definition: Definition): Type {
  const { binding, node, returns, resultFrom } = definition;
  if (resultFrom) return signatureOf(evaluator, resultFrom).returns();
  const { ownerClass, name } = binding;
  const implicit =
    name === "__init__" ? evaluator.none : name === "__new__" && ownerClass ? selfVariable(ownerClass) : undefined;
  const type = returns
    ? cachedAnnotationType(evaluator, returns)
    : ((ownerClass && implicit) ??
      inferredReturnType(evaluator, definition) ??
      unknown(`${binding.definedAs} has no return annotation`));
  if (node.kind !== "AsyncFunctionDef") return type;
  const mayYield = !binding.scope.module.isStub && (type.kind !== "instance" || type.cls.name.startsWith("Async"));
  return mayYield && isGenerator(evaluator, definition)
    ? type
    : evaluator.instanceOf("CoroutineType", [any, any, type], "types");
}

const functions = new Query<Binding, Type>();

/** The type of a function, with all of its overloads, after its decorators have been applied. */
export function functionType(evaluator: Evaluator, binding: Binding): Type {
  return evaluator.query(
    functions,
    binding,
    () => unknown(`${binding.definedAs} is decorated with itself`),
    () => {
      const definitions = wrappedDefinitions(evaluator.lookup, binding) ?? overloadsOf(binding);
      const types = definitions.map((definition) => decorated(evaluator, definition));
      if (types.length === 1) return types[0];
      const overloads = types.filter((type) => type.kind === "callable");
      return overloads.length === types.length
        ? callable(
            overloads.flatMap(({ signatures }) => signatures),
            true,
          )
        : unknown(`the overloads of ${binding.definedAs} are decorated into something else`);
    },
  );
}

// These decorators return the function unchanged, so evaluating their calls would only cost time.
const identityDecorators = new Set([
  "overload",
  "final",
  "override",
  "type_check_only",
  "deprecated",
  "dataclass_transform",
  "no_type_check",
]);

/** What such a decorator's body returns is mostly a `wrapper(*args, **kwargs)`, which tells less than the function does. */
const isUnannotatedFunction = (type: Type): boolean =>
  type.kind === "callable" && type.signatures.every(({ definition }) => definition && !definition.returns);

function decorated(evaluator: Evaluator, definition: Definition): Type {
  const { node, context, binding } = definition;
  return node.decoratorList.reduceRight<Type>(
    (inner, decorator) => {
      const [qualifiedName] = qualifiedNamesOf(evaluator.lookup, context, calleeOf(decorator));
      const isIdentity =
        identityDecorators.has(asTypingName(qualifiedName) ?? "") ||
        qualifiedName === "warnings.deprecated" ||
        (qualifiedName === "functools.wraps" && definition.wrapped !== undefined) ||
        qualifiedName === "abc.abstractmethod";
      if (isIdentity || (binding.ownerClass && wrapperKind(evaluator, context, calleeOf(decorator)))) return inner;
      const env: TypeEnvironment = { context, at: "node" };
      if (isUnannotatedFunction(typeOfExpression(evaluator, env, calleeOf(decorator)))) return inner;
      const result = evaluateCall(evaluator, typeOfExpression(evaluator, env, decorator), [typedArgument(inner)]);
      const { returns } = result;
      // Assume that an untyped decorator, or one whose own type is `Any`, returns the function unchanged.
      if (
        isGradual(returns) &&
        (result.signatures.length === 0 || (returns.kind === "unknown" && result.matched !== null))
      )
        return inner;
      return returns.kind === "callable" && !returns.isFunction ? callable(returns.signatures, true) : returns;
    },
    callable([signatureOf(evaluator, definition)], true),
  );
}

/** Binds a method to a receiver, which removes the first parameter. Overloads that reject it get a `bindingError`. */
export function bindReceiver(evaluator: Evaluator, method: Callable, receiver: Type): Callable {
  return callable(
    method.signatures.map((signature) => boundSignature(evaluator, signature, receiver)),
    false,
    method.hasInferenceVariables || receiver.hasInferenceVariables,
  );
}

function boundSignature(evaluator: Evaluator, signature: Signature, receiver: Type): Signature {
  const first = signature.parameters.at(0);
  if (!first || !isPositional(first)) return signature;
  const rest = { ...signature, parameters: signature.parameters.slice(1) };
  if (first.declaration && !first.declaration.annotation) return rest;

  const relation = new TypeRelation(evaluator);
  const instantiated = relation.solver.instantiate(signature);
  const selfType = instantiated.parameters[0].type();
  if (relation.isAssignable(receiver, selfType) === Assignability.no) {
    return {
      ...rest,
      bindingError: once(
        () =>
          `It is for a receiver of type ${printType(evaluator, first.type())}, not ${printType(evaluator, receiver)}.`,
      ),
    };
  }
  return selfType.hasInferenceVariables
    ? relation.solver.applySolvedOrGeneric(
        { ...instantiated, parameters: instantiated.parameters.slice(1) },
        signature.typeVariableScopes,
      )
    : rest;
}
