// inference/ infers the types of expressions and variables. Start at `typeOfExpression`. It hands displays and lambdas to
// displays.ts, and names and members to references.ts, which narrows them by a walk through the flow graph
// (code-flow.ts). variables.ts has the type of a definition, and returns.ts the inferred result of a function.
import type { Position } from "../../flow/graph.js";
import { truthInScope } from "../../flow/index.js";
import { Binding } from "../../names/scope.js";
import type { Found } from "../../resolver/found.js";
import type { LookupContext } from "../../resolver/lexical-scopes.js";
import { typingName } from "../../resolver/special-forms.js";
import { remember } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import { dottedSegments, typeArguments } from "../../syntax/reading/shapes.js";
import { annotationType, argumentsFor, classAround } from "../annotations/index.js";
import { constantType, literalString } from "../annotations/literals.js";
import { selfSpecializedInstance } from "../annotations/type-variables.js";
import type { Argument } from "../calls/argument-matching.js";
import type { CallOptions } from "../calls/call-binding.js";
import { type CallResult, evaluateCall, withoutCall } from "../calls/index.js";
import { binaryOperation, compareOperation, narrowByTruthiness, subscript, unaryMethods } from "../calls/operators.js";
import { awaitedType, callMethod, iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asAncestor, asNamedAncestor } from "../members/classes.js";
import { type Attribute, attributeOf, classAttribute, instanceAttribute, specialMethod } from "../members/index.js";
import { keysOf } from "../members/typed-dicts.js";
import {
  asOrdinaryType,
  classObject,
  emptyContainerItem,
  instance,
  isInstanceOfNamed,
  isNamed,
  mapUnion,
  type Type,
  union,
  unionMembers,
  unknown,
} from "../model/index.js";
import { printType } from "../printing.js";
import type { Flow } from "./code-flow.js";
import { comprehension, dictionary, lambda, listOrSet, tupleDisplay, valuesOf } from "./displays.js";
import { nameType, narrowedMember, typeFromEnvironment } from "./references.js";
import { typeOfYield } from "./returns.js";
import { valueType } from "./variables.js";

/** The surroundings in which an expression is evaluated. */
export interface TypeEnvironment {
  readonly context: LookupContext;
  /**
   * The position that decides which assignments reach a name. With `"node"`, each name uses its own position. If this
   * is absent, every assignment counts.
   */
  readonly at?: Position | "node";
  /** The flow inside a comprehension, a lambda or a user's expression. Without it, that of the scope applies. */
  readonly flow?: Flow;
  /** The types of the variables of the comprehensions and lambdas around the expression. */
  readonly locals?: ReadonlyMap<Binding, Type>;
  /** Extra names that are in no scope, such as the `variables` that a user passes. */
  readonly names?: ReadonlyMap<string, Type>;
  /** A cache of inferred types, by node and by expected type. */
  cache?: Map<ast.Expr, Map<Type | undefined, Type>>;
  /** If present, it records the parameter types that were last inferred for each lambda. */
  readonly lambdas?: Map<ast.Lambda, ReadonlyMap<string, Type>>;
}

/** The kinds of expression whose type does not depend on the expected type. */
const contextFree = new Set<ast.Expr["kind"]>(["Name", "Attribute", "Subscript", "Compare", "UnaryOp", "JoinedStr"]);

/** Infers the type of an expression. The last argument is the expected type, for bidirectional inference. */
export function typeOfExpression(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Expr,
  expectedType?: Type,
): Type {
  if (node.kind === "Constant") return constantType(evaluator, node) ?? unknown("the constant is not known");
  const expected =
    contextFree.has(node.kind) || expectedType?.kind === "inferenceVar" || expectedType?.kind === "any"
      ? undefined
      : expectedType;
  // Each overload asks for its arguments again, and nested calls would take exponential time.
  const cache = remember(
    (env.cache ??= new Map<ast.Expr, Map<Type | undefined, Type>>()),
    node,
    () => new Map<Type | undefined, Type>(),
  );
  return (
    cache.get(expected) ??
    remember(cache, expected, () => evaluator.nested(() => evaluate(evaluator, env, node, expected)))
  );
}

function evaluate(evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr, expected: Type | undefined): Type {
  const typeOf = (part: ast.Expr, hint?: Type): Type => typeOfExpression(evaluator, env, part, hint);
  switch (node.kind) {
    case "Name":
      return nameType(evaluator, env, node).type;
    case "Attribute": {
      const type =
        evaluateAttribute(evaluator, env, node)?.type ??
        unknown(`${printType(evaluator, typeOf(node.value))} has no attribute ${node.attr}`);
      return narrowedMember(evaluator, env, node, type);
    }
    case "Subscript":
      return narrowedMember(evaluator, env, node, resultOfCall(evaluator, env, node, expected));
    case "Call":
      return resultOfCall(evaluator, env, node, expected);
    case "Yield":
    case "YieldFrom":
      return typeOfYield(evaluator, env, node);
    case "BoolOp": {
      const types: Type[] = [];
      for (const [index, value] of node.values.entries()) {
        // In `names or []`, the empty list is meant to be of the kind that `names` is.
        const type = typeOf(value, expected ?? (node.op === "Or" && isEmptyDisplay(value) ? types.at(0) : undefined));
        types.push(index < node.values.length - 1 ? narrowByTruthiness(evaluator, type, node.op === "Or") : type);
      }
      return union(types);
    }
    case "IfExp": {
      const truth = evaluator.followsCode ? truthInScope(env.context.scope, node.test) : undefined;
      const arms = truth === undefined ? [node.body, node.orelse] : [truth ? node.body : node.orelse];
      return union(arms.map((arm) => typeOf(arm, expected)));
    }
    case "NamedExpr":
      return typeOf(node.value, expected);
    case "Await":
      return awaitedType(evaluator, typeOf(node.value));
    case "JoinedStr":
      return typeOfFString(evaluator, env, node);
    case "TemplateStr":
      return evaluator.instanceOf("Template", [], "string.templatelib");
    case "Slice":
      return evaluator.instanceOf(
        "slice",
        [node.lower, node.upper, node.step].map((part) => (part ? typeOf(part) : evaluator.none)),
      );
    case "List":
    case "Set":
      return listOrSet(evaluator, env, node, expected);
    case "Dict":
      return dictionary(evaluator, env, node, expected);
    case "Tuple":
      return tupleDisplay(evaluator, env, node, expected);
    case "ListComp":
    case "SetComp":
    case "DictComp":
    case "GeneratorExp":
      return comprehension(evaluator, env, node, expected);
    case "Lambda":
      return lambda(evaluator, env, node, expected);
    case "Compare":
      return union(node.ops.map((_, index) => evaluateComparison(evaluator, env, node, index).returns));
    default:
      return (
        constantType(evaluator, node) ??
        callResultOf(evaluator, env, node, { expected })?.returns ??
        unknown(`the type of ${node.kind} is not modelled`)
      );
  }
}

const isEmptyDisplay = (node: ast.Expr): boolean =>
  (node.kind === "List" && node.elts.length === 0) || (node.kind === "Dict" && node.keys.length === 0);

/** For a `super(...)` call, the class past which the MRO is searched, and the receiver. Otherwise `undefined`. */
export function superOf(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Expr,
): { after: Binding; self: Type } | undefined {
  if (node.kind !== "Call" || node.func.kind !== "Name" || node.func.id !== "super") return undefined;
  const [first, second] = node.args.map((arg) => typeOfExpression(evaluator, env, arg));
  const after =
    node.args.length === 0
      ? classAround(env.context.scope)
      : first.kind === "class" && first.instance.kind === "instance"
        ? first.instance.cls
        : undefined;
  if (!after) return undefined;
  let { scope } = env.context;
  while (scope.outer && scope.outer.owner !== after) scope = scope.outer;
  const receiver = scope.outer && [...scope.bindings.keys()].at(0);
  const selfBinding = receiver === undefined ? undefined : scope.bindings.get(receiver);
  const self = node.args.length > 1 ? second : selfBinding && valueType(evaluator, selfBinding);
  return {
    after,
    self: self?.kind === "class" || self?.kind === "instance" ? self : selfSpecializedInstance(evaluator, after),
  };
}

/**
 * Evaluates `value.attr`, including `super().attr` and submodules. Returns `undefined` if there is no such attribute.
 */
export function evaluateAttribute(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Attribute,
): Attribute | undefined {
  const { after, self } = superOf(evaluator, env, node.value) ?? {};
  if (self?.kind === "instance") return instanceAttribute(evaluator, self, node.attr, self, after);
  if (self?.kind === "class") return classAttribute(evaluator, self, node.attr, after);
  const receiver = typeOfExpression(evaluator, env, node.value);
  // A submodule that the file imports wins over an attribute of the same name, even if its parent has no stub.
  const isPath = receiver.kind === "module" || receiver.kind === "unknown";
  const segments = isPath ? dottedSegments(node) : undefined;
  const found: Found | undefined =
    segments && !typeFromEnvironment(env, segments[0])
      ? evaluator.lookup.resolveName(env.context, segments)
      : undefined;
  return found && !(found.target instanceof Binding)
    ? { type: valueType(evaluator, found.target), found }
    : attributeOf(evaluator, withUnknownItems(receiver), node.attr);
}

/** Other code may have filled a container that starts empty, so its items must not give way to other types. */
const withUnknownItems = (type: Type): Type =>
  mapUnion(type, (member) =>
    member.kind === "instance" && !member.items && member.args.includes(emptyContainerItem)
      ? instance(member.cls, member.args.map(asOrdinaryType))
      : member,
  );

/** The type of a call or a subscript. If the arguments do not fit, it is still known where they could not change it. */
function resultOfCall(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Call | ast.Subscript,
  expected?: Type,
): Type {
  const result = callResultOf(evaluator, env, node, { expected });
  const fallback = evaluator.followsCode ? result?.returnsRegardless?.() : undefined;
  return asOrdinaryType(fallback ?? result?.returns ?? unknown("the expression is no call"));
}

/** Evaluates a call, an operator or a subscript as a call. Returns `undefined` for any other expression. */
export function callResultOf(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Expr,
  options: CallOptions = {},
): CallResult | undefined {
  const typeOf = (part: ast.Expr, hint?: Type): Type => typeOfExpression(evaluator, env, part, hint);
  switch (node.kind) {
    case "Call":
      return evaluateCallNode(evaluator, env, node, options);
    case "BinOp":
      // `[None] * n` passes the expected type on to `[None]`.
      return binaryOperation(
        evaluator,
        node.op,
        typeOf(node.left, node.op === "Mult" ? options.expected : undefined),
        argumentFor(evaluator, env, node.right),
      );
    case "UnaryOp":
      return node.op === "Not"
        ? withoutCall(evaluator.instanceOf("bool"))
        : callMethod(evaluator, typeOf(node.operand), unaryMethods[node.op], []);
    case "Compare":
      return { ...evaluateComparison(evaluator, env, node, 0), returns: typeOf(node) };
    case "Subscript": {
      const value = typeOf(node.value);
      const applied =
        value.kind === "class" && !specialMethod(evaluator, value, "__getitem__")
          ? specializedClass(evaluator, env, value.instance, node)
          : undefined;
      return applied
        ? withoutCall(applied)
        : subscript(evaluator, value, argumentFor(evaluator, env, node.slice), node.slice, typeOf);
    }
    default:
      return undefined;
  }
}

function evaluateComparison(
  evaluator: Evaluator,
  env: TypeEnvironment,
  { left, ops, comparators }: ast.Compare,
  index: number,
): CallResult {
  const first = typeOfExpression(evaluator, env, index === 0 ? left : comparators[index - 1]);
  return compareOperation(evaluator, ops[index], first, argumentFor(evaluator, env, comparators[index]));
}

/** The type of a specialized class that is used as a value: the expression `list[int]` has type `type[list[int]]`. */
function specializedClass(evaluator: Evaluator, { context }: TypeEnvironment, type: Type, node: ast.Subscript): Type {
  if (type.kind !== "instance") return unknown("the class is not known");
  const annotated = annotationType(evaluator, { node, context });
  if (annotated.kind !== "unknown" || isNamed(type.cls, "tuple")) return classObject(annotated);
  return classObject(instance(type.cls, argumentsFor(evaluator, type.cls, context, typeArguments(node))));
}

function evaluateCallNode(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Call,
  options: CallOptions,
): CallResult {
  const callee = typeOfExpression(evaluator, env, node.func);
  const result = evaluateCall(evaluator, callee, argumentsOf(evaluator, env, node), options);
  // `int.__new__(cls, 1)` makes an instance of `cls`, and not of the class that the method was read from.
  const cls = node.func.kind === "Attribute" && node.func.attr === "__new__" ? node.args.at(0) : undefined;
  const made = cls && typeOfExpression(evaluator, env, cls);
  if (
    made?.kind === "class" &&
    made.instance.kind === "instance" &&
    result.returns.kind === "instance" &&
    result.returns.cls !== made.instance.cls &&
    asAncestor(evaluator, made.instance, result.returns.cls)
  )
    return { ...result, returns: made.instance };
  // The first argument of `cast` is a type expression, which no signature can express.
  const isCast =
    callee.kind === "callable" &&
    typingName(callee.signatures[0]?.definition?.binding) === "cast" &&
    node.args.length === 2;
  return isCast
    ? {
        ...result,
        returnsRegardless: undefined,
        returns: annotationType(evaluator, { node: node.args[0], context: env.context }),
      }
    : result;
}

const argumentFor = (evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr): Argument => ({
  isLambda: node.kind === "Lambda",
  type: (expected) => typeOfExpression(evaluator, env, node, expected),
});

/** The arguments of a call. An unpacked tuple of fixed length or `TypedDict` becomes an argument for each item. */
export function argumentsOf(
  evaluator: Evaluator,
  env: TypeEnvironment,
  { args, keywords }: Pick<ast.Call, "args" | "keywords">,
): Argument[] {
  const positional = args.flatMap((node): Argument[] => {
    if (node.kind !== "Starred") return [argumentFor(evaluator, env, node)];
    const type = typeOfExpression(evaluator, env, node.value);
    const items = asNamedAncestor(evaluator, type, "tuple")?.items;
    if (items?.every(({ kind }) => kind !== "unpacked")) return items.map((item) => ({ type: () => item }));
    const item = iteratedType(evaluator, type, false);
    return [{ unpacks: "*", type: () => item }];
  });
  const named = keywords.flatMap(({ arg, value }): Argument[] => {
    if (arg !== null) return [{ ...argumentFor(evaluator, env, value), keyword: arg }];
    const type = typeOfExpression(evaluator, env, value);
    const keys = keysOf(evaluator, type);
    if (keys)
      return [...keys].map(([keyword, key]) => ({ keyword, isOptional: !key.isRequired, type: () => key.type }));
    const item = valuesOf(evaluator, type);
    return [{ unpacks: "**", type: () => item }];
  });
  return [...positional, ...named];
}

/** An f-string is a `LiteralString` if each of its fields is one. */
function typeOfFString(evaluator: Evaluator, env: TypeEnvironment, node: ast.JoinedStr): Type {
  const fields = node.values.filter((part) => part.kind === "FormattedValue");
  const isLiteralString = (type: Type): boolean =>
    unionMembers(type).every(
      (member) => member.kind === "instance" && isInstanceOfNamed(member, "str") && member.literal !== undefined,
    );
  return fields.length > 0 && fields.every(({ value }) => isLiteralString(typeOfExpression(evaluator, env, value)))
    ? literalString(evaluator)
    : evaluator.instanceOf("str");
}
