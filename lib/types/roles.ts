// What a member of a class is at run time: a method of some kind, or a property.
import { accessorOf } from "../names/accessors.js";
import { Binding } from "../names/scope.js";
import { assignedValue, declaredType } from "../resolver/declarations.js";
import { type Definition, definitionsOf, overloadsOf } from "../resolver/definitions.js";
import type { Target } from "../resolver/found.js";
import { meaningsOf, targetOf } from "../resolver/meanings.js";
import { type Site, siteOf } from "../resolver/sites.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedNode, functionNode, positionOf } from "../syntax/made-nodes.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import { dottedName, isFunction, keywordValue, returnedValues } from "../syntax/shapes.js";
import { walk } from "../syntax/walk.js";
import { annotationType } from "./annotations.js";
import { type Evaluator, Topic } from "./evaluator.js";
import { membersOf } from "./model.js";

export interface Role {
  readonly kind: "method" | "staticMethod" | "classMethod" | "property";
  /** The function behind it: the member itself, or the `f` of `x = property(f)`. */
  readonly function: Binding | undefined;
  readonly isSettable: boolean;
  /** For `x = property(..., doc=...)`. */
  readonly doc?: ast.Expr;
}

const roles = new Topic<Binding, Role | undefined>();

/** `undefined` for a plain variable, and for anything outside a class. */
export function roleOf(evaluator: Evaluator, member: Binding): Role | undefined {
  if (!member.ownerClass || member.isInstanceAttribute || (member.kind !== "function" && member.kind !== "variable"))
    return undefined;
  return evaluator.once(
    roles,
    member,
    () => undefined,
    () => (member.kind === "function" ? roleOfDef(evaluator, member) : roleOfVariable(evaluator, member)),
  );
}

const isAccessor = ({ node }: Definition, kind: string): boolean =>
  node.decoratorList.some((decorator) => accessorOf(dottedName(decorator), node.name) === kind);

export const setterOf = (member: Binding): Definition | undefined =>
  member.kind === "function" ? definitionsOf(member).findLast((each) => isAccessor(each, "setter")) : undefined;

/** A subclass that only replaces the setter has no getter of its own, and then this is the setter. */
export const getterOf = (member: Binding): Definition =>
  definitionsOf(member).findLast((each) => isAccessor(each, "getter")) ?? definitionsOf(member)[0];

const implicitClassMethods = new Set(["__init_subclass__", "__class_getitem__"]);

function roleOfDef(evaluator: Evaluator, member: Binding): Role {
  // The outline has the decorators that are plain names, so a class's members are told apart with little parsing.
  const kinds = (member.decorators ?? []).flatMap(
    (name) => wrapperKind(evaluator, siteOf(member), dottedNode(name.split("."))) ?? [],
  );
  const rewrapped = member.reassignment?.ast;
  const call = rewrapped?.kind === "Assign" && rewrapped.value.kind === "Call" ? rewrapped.value : undefined;
  const role =
    call && dottedName(call.args.at(0) ?? call) === member.name
      ? roleByCall(evaluator, member, call, member)
      : undefined;
  if (role) return role;
  // Only a property has accessors, whatever made it: `@x.setter` after it, or `@Base.x.setter` in a subclass.
  const hasAccessor =
    (member.isGroup && !member.isOverloaded) || member.decorators?.some((each) => accessorOf(each, member.name));
  const isSettable = (hasAccessor === true && setterOf(member) !== undefined) || kinds.includes("cachedProperty");
  if (hasAccessor || isSettable || kinds.includes("property"))
    return { kind: "property", function: member, isSettable };
  const stated = kinds.find((kind) => kind === "staticMethod" || kind === "classMethod");
  return {
    kind: stated ?? (implicitClassMethods.has(member.name) ? "classMethod" : "method"),
    function: member,
    isSettable,
  };
}

function roleOfVariable(evaluator: Evaluator, member: Binding): Role | undefined {
  const { lookup } = evaluator;
  const [site, call] = [siteOf(member), assignedValue(member)];
  if (!call) return undefined;
  if (call.kind !== "Call") {
    // Another name for a property is one too. One for a method stays a variable that can be called.
    const target = declaredType(member) ? undefined : targetOf(lookup, site, call);
    const role = target instanceof Binding ? roleOf(evaluator, target) : undefined;
    return role?.kind === "property" ? role : undefined;
  }
  const given = call.args.at(0) ?? keywordValue(call, "fget");
  const target = given?.kind === "Lambda" ? lambdaFunction(member, given) : given && targetOf(lookup, site, given);
  const fn = target instanceof Binding && target.kind === "function" ? target : undefined;
  return roleByCall(evaluator, member, call, fn);
}

/** What `member = call` makes of the function that the call is given. */
function roleByCall(evaluator: Evaluator, member: Binding, call: ast.Call, fn: Binding | undefined): Role | undefined {
  const { lookup } = evaluator;
  const site = siteOf(member);
  const kind = wrapperKind(evaluator, site, call.func);
  if (kind === "staticMethod" || kind === "classMethod") return fn && { kind, function: fn, isSettable: false };
  const meanings = kind ? meaningsOf(lookup, site, call.func) : [];
  if (
    !kind ||
    !(fn ?? (meanings.includes("builtins.property") || returnsProperty(evaluator, targetOf(lookup, site, call.func))))
  )
    return undefined;
  const setter = call.args.at(1) ?? keywordValue(call, "fset");
  const hasSetter = meanings.includes("builtins.property") && setter !== undefined && setter.kind !== "Constant";
  return {
    kind: "property",
    function: fn,
    isSettable: hasSetter || kind === "cachedProperty",
    doc: call.args.at(3) ?? keywordValue(call, "doc"),
  };
}

function lambdaFunction(member: Binding, node: ast.Lambda): Binding {
  const statement = statementOf(functionNode(positionOf(member.statement.ast), member.name, node.args, null));
  const binding = new Binding(member.name, "function", member.scope, statement);
  binding.isSynthesized = true;
  return binding;
}

const propertyClasses = /^(builtins\.property|types\.DynamicClassAttribute|enum\.property)$/;

type WrapperKind = Exclude<Role["kind"], "method"> | "cachedProperty";

/** What a decorator, or a class that is called on a function, makes of it. */
export function wrapperKind(evaluator: Evaluator, site: Site, callee: ast.Expr): WrapperKind | undefined {
  const { lookup } = evaluator;
  const meanings = meaningsOf(lookup, site, callee);
  if (meanings.some((meaning) => meaning.endsWith(".cached_property"))) return "cachedProperty";
  if (meanings.some((meaning) => propertyClasses.test(meaning))) return "property";
  if (meanings.includes("builtins.staticmethod")) return "staticMethod";
  if (meanings.includes("builtins.classmethod")) return "classMethod";
  const target = targetOf(lookup, site, callee);
  if (!(target instanceof Binding)) return undefined;
  const isProperty =
    target.kind === "class"
      ? lookup.unlessBroken(() => givesValue(evaluator, target))
      : returnsProperty(evaluator, target);
  return isProperty ? "property" : undefined;
}

const factories = new Topic<Binding, boolean>();

/** Whether a function is declared to give a property, or plainly ends in making one. */
function returnsProperty(evaluator: Evaluator, fn: Target | undefined): boolean {
  if (!(fn instanceof Binding) || fn.kind !== "function") return false;
  const { lookup } = evaluator;
  const work = (): boolean =>
    overloadsOf(fn).every(({ returns, statement, site }) => {
      if (returns) return meaningsOf(lookup, site, returns.node).includes("builtins.property");
      const values = fn.scope.module.isStub || !isFunction(statement.ast) ? [] : returnedValues(statement.ast);
      return (
        values.length > 0 &&
        values.every(
          (value) => value?.kind === "Call" && /property$/i.test(wrapperKind(evaluator, site, value.func) ?? ""),
        )
      );
    });
  return evaluator.once(
    factories,
    fn,
    () => false,
    () => lookup.unlessBroken(work) ?? false,
  );
}

/** Whether a class is a descriptor whose `__get__` gives something other than a function to call. */
function givesValue(evaluator: Evaluator, cls: Binding): boolean {
  const { lookup } = evaluator;
  const getter = lookup.member(cls, "__get__")?.target;
  if (!(getter instanceof Binding) || getter.kind !== "function" || lookup.member(cls, "__call__")) return false;
  return !overloadsOf(getter).some(({ returns, statement }) => {
    if (!returns) return isFunction(statement.ast) && returnsFunction(statement.ast);
    return membersOf(annotationType(evaluator, returns)).some(
      (type) =>
        type.kind === "callable" || (type.kind === "instance" && lookup.member(type.cls, "__call__") !== undefined),
    );
  });
}

/** With no annotation, the usual ways of binding a function tell: its own `__get__`, `MethodType`, `partial`, a closure. */
function returnsFunction(getter: ast.FunctionDef | ast.AsyncFunctionDef): boolean {
  const closures = new Set(
    getter.body.flatMap((statement) => [...walk(statement)].filter(isFunction).map(({ name }) => name)),
  );
  return returnedValues(getter).some((value) => {
    if (value?.kind === "Call") return /(^|\.)(__get__|MethodType|partial)$/.test(dottedName(value.func) ?? "");
    return value?.kind === "Lambda" || (value?.kind === "Name" && closures.has(value.id));
  });
}
