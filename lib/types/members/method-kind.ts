// Classifies the members of a class as instance methods, static methods, class methods or properties.
import { accessorOf } from "../../names/accessors.js";
import { synthesizedFunctionBinding } from "../../names/bindings.js";
import { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import { type Definition, definitionsOf, overloadsOf } from "../../resolver/definitions.js";
import type { Target } from "../../resolver/found.js";
import { contextOf, type LookupContext } from "../../resolver/lexical-scopes.js";
import { decoratorNodes, methodWrapperOf, rewrappingCall, wrapperAmong } from "../../resolver/method-wrappers.js";
import { qualifiedNamesOf, targetOf } from "../../resolver/qualified-names.js";
import type * as ast from "../../syntax/ast/index.js";
import { functionNode, positionOf } from "../../syntax/ast/synthesized-nodes.js";
import { dottedName, isFunction, keywordValue, returnedValues } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";
import { annotationType } from "../annotations/index.js";
import { isEnumMember } from "../annotations/literals.js";
import type { Evaluator } from "../evaluator.js";
import { unionMembers } from "../model/index.js";
import { Query } from "../queries.js";

export interface MethodKind {
  readonly kind: "method" | "staticMethod" | "classMethod" | "property";
  /** The underlying function: the member itself, or the `f` of `x = property(f)`. */
  readonly function: Binding | undefined;
  readonly isSettable: boolean;
  /** The `doc` argument of `x = property(..., doc=...)`. */
  readonly doc?: ast.Expr;
}

const methodKinds = new Query<Binding, MethodKind | undefined>();

/** Classifies a member of a class. Returns `undefined` for a plain variable, and for anything outside a class. */
export function methodKindOf(evaluator: Evaluator, member: Binding): MethodKind | undefined {
  const cls = member.ownerClass;
  if (!cls || (member.kind !== "function" && member.kind !== "variable")) return undefined;
  if (member.declaration.kind === "slot") return undefined;
  if (member.isInstanceAttribute)
    return member.isDeclaration ? undefined : inheritedProperty(evaluator, cls, member.name);
  // Most methods are an undecorated `def`, which cannot lead to a cycle and needs no query.
  if (member.kind === "function" && !member.decorators && !member.asFunction?.reassignment && !member.isGroup)
    return plainMethodKind(evaluator, member);
  return evaluator.query(
    methodKinds,
    member,
    () => undefined,
    () => {
      if (member.kind === "variable") return kindOfVariable(evaluator, member);
      return isEnumMember(evaluator.lookup, member) ? undefined : kindOfDef(evaluator, member);
    },
  );
}

/** If an ancestor has a property `x`, then `self.x = ...` calls its setter and does not create a variable. */
function inheritedProperty(evaluator: Evaluator, cls: Binding, name: string): MethodKind | undefined {
  for (const ancestor of evaluator.lookup.hierarchy.mro(cls)) {
    const member = ancestor.members?.bindings.get(name);
    if (!member || member.isInstanceAttribute) continue;
    const methodKind = methodKindOf(evaluator, member);
    // A property without a setter may be a non-data descriptor, which the instance's own value hides.
    return methodKind?.kind === "property" && methodKind.isSettable && !isCached(evaluator, member)
      ? methodKind
      : undefined;
  }
  return undefined;
}

const decoratorKinds = (evaluator: Evaluator, member: Binding): WrapperKind[] =>
  decoratorNodes(member).flatMap((node) => wrapperKind(evaluator, contextOf(member), node) ?? []);

const isCached = (evaluator: Evaluator, member: Binding): boolean =>
  decoratorKinds(evaluator, member).includes("cachedProperty");

const isAccessor = ({ node }: Definition, kind: string): boolean =>
  node.decoratorList.some((decorator) => accessorOf(dottedName(decorator), node.name) === kind);

export const setterOf = (member: Binding): Definition | undefined =>
  member.kind === "function" ? definitionsOf(member).findLast((each) => isAccessor(each, "setter")) : undefined;

/** The getter of a property. If a subclass only replaces the setter, it has no getter, and the setter is returned. */
export const getterOf = (member: Binding): Definition =>
  definitionsOf(member).findLast((each) => isAccessor(each, "getter")) ?? definitionsOf(member)[0];

function plainMethodKind({ lookup }: Evaluator, member: Binding): MethodKind {
  return { kind: methodWrapperOf(lookup, member) ?? "method", function: member, isSettable: false };
}

function kindOfDef(evaluator: Evaluator, member: Binding): MethodKind {
  const kinds = decoratorKinds(evaluator, member);
  const call = rewrappingCall(member);
  const methodKind = call && kindFromWrapperCall(evaluator, member, call, member);
  if (methodKind) return methodKind;
  // An accessor implies a property, however that was created: `@x.setter` after it, or `@Base.x.setter` in a subclass.
  const hasAccessor =
    (member.isGroup && member.asFunction?.overloads === "none") ||
    member.decorators?.some((each) => accessorOf(each, member.name));
  const isSettable =
    (hasAccessor === true && setterOf(member) !== undefined) ||
    kinds.includes("cachedProperty") ||
    (kinds.includes("property") && getsSetterLater(member));
  // After `x = property(f)`, `@x.setter` keeps `f` as the getter.
  const isAdded = hasAccessor && member.previous?.kind === "variable" && !isAccessor(getterOf(member), "getter");
  const earlier = isAdded && member.previous ? methodKindOf(evaluator, member.previous) : undefined;
  if (earlier?.kind === "property" && earlier.function)
    return { ...earlier, isSettable: isSettable || earlier.isSettable };
  if (hasAccessor || isSettable || kinds.includes("property"))
    return { kind: "property", function: member, isSettable };
  return plainMethodKind(evaluator, member);
}

/** Whether `x = x.setter(put)` follows the `def`, perhaps in a chain with `.deleter(drop)`. */
function getsSetterLater(member: Binding): boolean {
  const node = member.asFunction?.reassignment?.ast;
  let call = node?.kind === "Assign" ? node.value : undefined;
  for (; call?.kind === "Call" && call.func.kind === "Attribute"; call = call.func.value)
    if (call.func.attr === "setter") return true;
  return false;
}

function kindOfVariable(evaluator: Evaluator, member: Binding): MethodKind | undefined {
  const call = assignedValue(member);
  if (!call) return undefined;
  if (call.kind !== "Call") {
    // An alias of a property is a property too. An alias of a method stays a callable variable.
    const target = aliasChainEnd(evaluator, member);
    const methodKind = target === member ? undefined : methodKindOf(evaluator, target);
    return methodKind?.kind === "property" ? methodKind : undefined;
  }
  return kindOfCallValue(evaluator, member, call);
}

// This cache avoids walking a long chain of aliases again for each of its links.
const chainEnds = new WeakMap<Binding, Binding>();

/** The last binding in a chain of aliases such as `a = b`, `b = c`. */
function aliasChainEnd({ lookup }: Evaluator, member: Binding): Binding {
  const chain = new Set<Binding>();
  let end = member;
  while (!chainEnds.has(end)) {
    if (chain.has(end)) return member;
    const value = declaredType(end) ? undefined : assignedValue(end);
    const context = contextOf(end);
    const next = value && lookup.tolerateBrokenFile(() => lookup.resolveExpression(context, value))?.target;
    if (!(next instanceof Binding)) break;
    chain.add(end);
    end = next;
  }
  end = chainEnds.get(end) ?? end;
  for (const link of chain) chainEnds.set(link, end);
  return end;
}

/** Classifies `x = property(f)` and similar calls, which may be followed by `.setter(g)` and `.deleter(h)`. */
function kindOfCallValue(evaluator: Evaluator, member: Binding, value: ast.Call): MethodKind | undefined {
  const { lookup } = evaluator;
  const context = contextOf(member);
  let call: ast.Expr = value;
  let hasSetter = false;
  while (call.kind === "Call" && call.func.kind === "Attribute" && /^(setter|deleter)$/.test(call.func.attr)) {
    hasSetter ||= call.func.attr === "setter";
    call = call.func.value;
  }
  if (call !== value) {
    const named = dottedName(call) === member.name ? member.previous : targetOf(lookup, context, call);
    const methodKind =
      call.kind === "Call"
        ? kindOfCallValue(evaluator, member, call)
        : named instanceof Binding
          ? methodKindOf(evaluator, named)
          : undefined;
    return methodKind?.kind === "property"
      ? { ...methodKind, isSettable: methodKind.isSettable || hasSetter }
      : undefined;
  }
  const wrapped = call.args.at(0) ?? keywordValue(call, "fget");
  const target =
    wrapped?.kind === "Lambda" ? lambdaFunction(member, wrapped) : wrapped && targetOf(lookup, context, wrapped);
  const fn = target instanceof Binding && target.kind === "function" ? target : undefined;
  return kindFromWrapperCall(evaluator, member, call, fn);
}

/** Classifies `member = wrapper(fn)`, where the wrapper may be `staticmethod`, `classmethod` or a kind of property. */
function kindFromWrapperCall(
  evaluator: Evaluator,
  member: Binding,
  call: ast.Call,
  fn: Binding | undefined,
): MethodKind | undefined {
  const { lookup } = evaluator;
  const context = contextOf(member);
  const kind = wrapperKind(evaluator, context, call.func);
  if (kind === "staticMethod" || kind === "classMethod") return fn && { kind, function: fn, isSettable: false };
  const qualifiedNames = kind ? qualifiedNamesOf(lookup, context, call.func) : [];
  if (
    !kind ||
    !(
      fn ??
      (qualifiedNames.includes("builtins.property") || returnsProperty(evaluator, targetOf(lookup, context, call.func)))
    )
  )
    return undefined;
  const setter = call.args.at(1) ?? keywordValue(call, "fset");
  const hasSetter = qualifiedNames.includes("builtins.property") && setter !== undefined && setter.kind !== "Constant";
  return {
    kind: "property",
    function: fn,
    isSettable: hasSetter || kind === "cachedProperty",
    doc: call.args.at(3) ?? keywordValue(call, "doc"),
  };
}

function lambdaFunction(member: Binding, node: ast.Lambda): Binding {
  const definition = functionNode(positionOf(member.statement.ast), member.name, node.args, null);
  return synthesizedFunctionBinding(member.scope, definition);
}

const propertyClasses = /^(builtins\.property|types\.DynamicClassAttribute|enum\.property)$/;

type WrapperKind = Exclude<MethodKind["kind"], "method"> | "cachedProperty";

/** The kind of member that a decorator creates from a function, also when it is called as in `x = callee(f)`. */
export function wrapperKind(evaluator: Evaluator, context: LookupContext, callee: ast.Expr): WrapperKind | undefined {
  const { lookup } = evaluator;
  const qualifiedNames = qualifiedNamesOf(lookup, context, callee);
  if (qualifiedNames.some((qualifiedName) => qualifiedName.endsWith(".cached_property"))) return "cachedProperty";
  if (qualifiedNames.some((qualifiedName) => propertyClasses.test(qualifiedName))) return "property";
  const wrapper = wrapperAmong(qualifiedNames);
  if (wrapper) return wrapper;
  const target = targetOf(lookup, context, callee);
  if (!(target instanceof Binding)) return undefined;
  const isProperty =
    target.kind === "class"
      ? lookup.tolerateBrokenFile(() => isValueDescriptor(evaluator, target))
      : returnsProperty(evaluator, target);
  return isProperty ? "property" : undefined;
}

const factories = new Query<Binding, boolean>();

/**
 * Whether a function is annotated to return a property, or has no annotation and only returns calls that create one.
 */
function returnsProperty(evaluator: Evaluator, fn: Target | undefined): boolean {
  if (!(fn instanceof Binding) || fn.kind !== "function") return false;
  const { lookup } = evaluator;
  const work = (): boolean =>
    overloadsOf(fn).every(({ returns, statement, context }) => {
      if (returns) return qualifiedNamesOf(lookup, context, returns.node).includes("builtins.property");
      const values = fn.scope.module.isStub || !isFunction(statement.ast) ? [] : returnedValues(statement.ast);
      return (
        values.length > 0 &&
        values.every(
          (value) => value?.kind === "Call" && /property$/i.test(wrapperKind(evaluator, context, value.func) ?? ""),
        )
      );
    });
  return evaluator.query(
    factories,
    fn,
    () => false,
    () => lookup.tolerateBrokenFile(work) ?? false,
  );
}

/** Whether a class is a descriptor whose `__get__` returns a plain value, and not something to call. */
function isValueDescriptor(evaluator: Evaluator, cls: Binding): boolean {
  const { lookup } = evaluator;
  const getter = lookup.member(cls, "__get__")?.target;
  if (!(getter instanceof Binding) || getter.kind !== "function" || lookup.member(cls, "__call__")) return false;
  return !overloadsOf(getter).some(({ returns, statement }) => {
    if (!returns) return isFunction(statement.ast) && returnsFunction(statement.ast, storedFunction(cls));
    return unionMembers(annotationType(evaluator, returns)).some(
      (type) =>
        type.kind === "callable" || (type.kind === "instance" && lookup.member(type.cls, "__call__") !== undefined),
    );
  });
}

/** The attribute in which a descriptor's `__init__` stores its first argument, the wrapped function. */
function storedFunction(cls: Binding): string | undefined {
  const members = cls.members?.bindings;
  const init = members?.get("__init__");
  const parameterName = init?.kind === "function" ? definitionsOf(init).at(-1)?.parameters.at(1)?.node.arg : undefined;
  return [...(members?.values() ?? [])].find((member) => {
    const value = member.method?.owner === init ? assignedValue(member) : undefined;
    return value?.kind === "Name" && value.id === parameterName;
  })?.name;
}

/**
 * Whether an unannotated `__get__` returns a function. It does if it binds one in a usual way: with the function's own
 * `__get__`, `MethodType`, `partial` or a closure. It also does if it only ever returns the `stored` function.
 */
function returnsFunction(getter: ast.FunctionDef | ast.AsyncFunctionDef, stored: string | undefined): boolean {
  const binds = (value: ast.Expr | null): boolean =>
    value?.kind === "Lambda" ||
    (value?.kind === "Call" && /(^|\.)(__get__|MethodType|partial)$/.test(dottedName(value.func) ?? ""));
  const functions = new Set(
    getter.body
      .flatMap((statement) => [...walk(statement)])
      .flatMap((node) => {
        if (isFunction(node)) return [node.name];
        return node.kind === "Assign" && binds(node.value) ? node.targets.map(dottedName) : [];
      }),
  );
  const values = returnedValues(getter);
  return (
    values.some((value) => binds(value) || (value?.kind === "Name" && functions.has(value.id))) ||
    (values.length > 0 && values.every((value) => value?.kind === "Attribute" && value.attr === stored))
  );
}
