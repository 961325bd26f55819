// Evaluates operators and subscripts, as calls of special methods.
import { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { binaryOperators, compareOperators } from "../../syntax/ast/operators.js";
import { expandAliases } from "../annotations/aliases.js";
import type { Evaluator } from "../evaluator.js";
import { asNamedAncestor, isProtocol } from "../members/classes.js";
import { specialMethod, upperBound } from "../members/index.js";
import {
  literalStringMarker,
  cyclePlaceholder,
  isInstanceOfNamed,
  isGradual,
  isNone,
  itemsOf,
  type Type,
  union,
  unionMembers,
  unknown,
} from "../model/index.js";
import { printType } from "../printing.js";
import { itemAt, sliceOf } from "../relations/tuples.js";
import { type Argument, typedArgument } from "./argument-matching.js";
import { type CallResult, evaluateCall, joinCallResults, maxExpansions, withoutCall } from "./index.js";
import { callMethod } from "./special-methods.js";

// prettier-ignore
const methodNames: Readonly<Record<ast.Operator, string>> = {
  Add: "add", Sub: "sub", Mult: "mul", MatMult: "matmul", Div: "truediv", FloorDiv: "floordiv", Mod: "mod", Pow: "pow",
  LShift: "lshift", RShift: "rshift", BitOr: "or", BitXor: "xor", BitAnd: "and",
};

const comparisonNames = {
  Eq: ["eq", "eq"],
  NotEq: ["ne", "ne"],
  Lt: ["lt", "gt"],
  LtE: ["le", "ge"],
  Gt: ["gt", "lt"],
  GtE: ["ge", "le"],
};

export const unaryMethods = { Invert: "__invert__", UAdd: "__pos__", USub: "__neg__" };

/** Evaluates `left op right`, or `left op= right` with `isInPlace`. */
export function binaryOperation(
  evaluator: Evaluator,
  op: ast.Operator,
  left: Type,
  right: Argument,
  isInPlace = false,
): CallResult {
  const name = methodNames[op];
  const result = dispatchOperator(
    evaluator,
    [...(isInPlace ? [`__i${name}__`] : []), `__${name}__`],
    `__r${name}__`,
    binaryOperators[op][0],
    left,
    right,
  );
  const other = right.type();
  if (
    op === "Add" &&
    left.kind === "instance" &&
    other.kind === "instance" &&
    isInstanceOfNamed(left, "tuple") &&
    isInstanceOfNamed(other, "tuple") &&
    (left.items ?? other.items)
  )
    return { ...result, returns: evaluator.tupleOf([...itemsOf(left), ...itemsOf(other)]) };
  const isClassOrNone = (type: Type): boolean =>
    type.kind === "class" || isNone(type) || isInstanceOfNamed(type, "UnionType", "types");
  const makesUnion = op === "BitOr" && result.matched !== null && isClassOrNone(left) && isClassOrNone(other);
  return makesUnion ? { ...result, returns: evaluator.instanceOf("UnionType", [], "types") } : result;
}

/** Evaluates a single comparison, such as `left < right` or `left in right`. */
export function compareOperation(
  evaluator: Evaluator,
  op: ast.CompareOperator,
  left: Type,
  right: Argument,
): CallResult {
  const bool = evaluator.instanceOf("bool");
  if (op === "Is" || op === "IsNot") return withoutCall(bool);
  if (op === "In" || op === "NotIn")
    return { ...callMethod(evaluator, right.type(), "__contains__", [typedArgument(left)]), returns: bool };
  const [name, reflected] = comparisonNames[op];
  const result = dispatchOperator(evaluator, [`__${name}__`], `__${reflected}__`, compareOperators[op][0], left, right);
  // If a narrowly typed `__eq__` rejects the operand, Python falls back on identity.
  return result.matched === null && result.signatures.length > 0 && name === reflected
    ? { ...result, returns: bool }
    : result;
}

/**
 * Tries the left operand's methods, then the right operand's reflected method. Unions are evaluated member by member.
 */
function dispatchOperator(
  evaluator: Evaluator,
  names: readonly string[],
  reflected: string,
  symbol: string,
  left: Type,
  right: Argument,
): CallResult {
  const attempt = (receiver: Type, name: string, argument: Argument): CallResult | undefined => {
    const method = specialMethod(evaluator, receiver, name);
    return method && evaluateCall(evaluator, method, [argument]);
  };
  const succeeds = (result: CallResult | undefined): boolean =>
    result !== undefined && (result.matched !== null || result.signatures.length === 0);
  const evaluatePair = (first: Type, second: Argument): CallResult[] => {
    const other = expandAliases(evaluator, second.type());
    if (isGradual(first)) return [withoutCall(first)];
    if (other.kind === "unknown") {
      // It may have a reflected method of its own, unless the left operand takes anything, as `"%s" % x` does.
      const result =
        other === cyclePlaceholder
          ? undefined
          : attempt(first, names[names.length - 1], typedArgument(evaluator.instanceOf("object")));
      return [result && result.matched !== null && names[0] !== reflected ? result : withoutCall(other)];
    }
    let rejected: CallResult | undefined;
    for (const name of names) {
      const result = attempt(first, name, second);
      if (result && succeeds(result)) return [other.kind === "any" ? { ...result, returns: other } : result];
      rejected = result ?? rejected;
    }
    if (other.kind === "union") return other.members.flatMap((member) => evaluatePair(first, typedArgument(member)));
    const reflectedResult = attempt(other, reflected, typedArgument(first));
    if (reflectedResult && succeeds(reflectedResult)) return [reflectedResult];
    const returns = unknown(
      `${symbol} is not defined for ${printType(evaluator, first)} and ${printType(evaluator, other)}`,
    );
    // An operation that runs at all did not have a `None` that it cannot take, so such a member is left out.
    const isRuledOut = (isNone(first) && left !== first) || (isNone(other) && second !== right);
    return isRuledOut ? [] : [{ ...(rejected ?? reflectedResult ?? withoutCall(returns)), returns }];
  };
  const lefts = unionMembers(expandAliases(evaluator, left));
  if (lefts.length * unionMembers(right.type()).length > maxExpansions)
    return withoutCall(unknown(`the operands expand into more than ${maxExpansions} pairs`));
  const results = lefts.flatMap((member) => evaluatePair(member, right));
  return results.length > 0 || left.kind === "never"
    ? joinCallResults(results)
    : withoutCall(unknown(`${symbol} is not defined for None`));
}

/** Evaluates `value[index]`. A tuple of known shape gives a more precise type than its `__getitem__` declares. */
export function subscript(
  evaluator: Evaluator,
  value: Type,
  index: Argument,
  node: ast.Expr,
  typeOf: (node: ast.Expr) => Type,
): CallResult {
  const result = callMethod(evaluator, value, "__getitem__", [index]);
  const integer = (type: Type): number | undefined =>
    type.kind === "instance" && isInstanceOfNamed(type, "int") && typeof type.value === "number"
      ? type.value
      : undefined;
  const precise = (member: Type): Type | undefined => {
    const tuple = asNamedAncestor(evaluator, upperBound(evaluator, member), "tuple");
    const method =
      tuple?.items && member.kind === "instance"
        ? evaluator.lookup.member(member.cls, "__getitem__")?.target
        : undefined;
    if (!tuple || !(method instanceof Binding) || method.ownerClass !== tuple.cls) return undefined;
    if (node.kind === "Slice") {
      const [start, end] = [node.lower, node.upper].map((bound) =>
        bound ? (integer(typeOf(bound)) ?? NaN) : undefined,
      );
      return node.step || Number.isNaN(start) || Number.isNaN(end) ? undefined : sliceOf(evaluator, tuple, start, end);
    }
    const items = unionMembers(index.type()).map((each) =>
      integer(each) === undefined ? undefined : itemAt(tuple, integer(each) ?? 0),
    );
    return items.every((item) => item !== undefined)
      ? union(items.map((item) => item ?? unknown("the index is outside the tuple")))
      : undefined;
  };
  const members = unionMembers(expandAliases(evaluator, value)).filter((member) => !isNone(member));
  const results = members.map(precise);
  if (result.matched === null || results.every((each) => !each)) return result;
  return {
    ...result,
    returns: union(
      members.map((member, at) => results[at] ?? callMethod(evaluator, member, "__getitem__", [index]).returns),
    ),
  };
}

/** Keeps the members of a type that can be truthy, or with `false` the members that can be falsy. */
export function narrowByTruthiness(evaluator: Evaluator, type: Type, truthiness: boolean): Type {
  return union(
    unionMembers(expandAliases(evaluator, type)).filter(
      (member) => (truthinessOf(evaluator, member) ?? truthiness) === truthiness,
    ),
  );
}

function truthinessOf(evaluator: Evaluator, type: Type): boolean | undefined {
  if (type.kind === "module" || type.kind === "class" || (type.kind === "callable" && type.isFunction)) return true;
  if (type.kind !== "instance") return undefined;
  if (isNone(type)) return false;
  if (type.literal !== undefined && type.literal !== literalStringMarker && typeof type.value !== "object")
    return Boolean(type.value);
  if (isInstanceOfNamed(type, "object") || isProtocol(evaluator, type.cls)) return undefined;
  const answer = specialMethod(evaluator, type, "__bool__")
    ? callMethod(evaluator, type, "__bool__", []).returns
    : undefined;
  if (answer) return answer.kind === "instance" && typeof answer.value === "boolean" ? answer.value : undefined;
  return specialMethod(evaluator, type, "__len__") ? undefined : true;
}
