// Evaluates static conditions, such as `sys.version_info >= (3, 12)`, in three-valued logic: true, false, and
// `undefined` for unknown. No Python code is executed.
import type { Settings } from "../environment/settings.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/reading/shapes.js";

/** A Python value. An array represents a tuple. */
type Value = string | number | boolean | null | readonly Value[];

/** The facts that a condition may depend on. */
export interface ConditionScope {
  readonly settings: Settings;
  /** The value of `__name__`. */
  readonly moduleName: string | undefined;
  /** Returns the dotted name that a local name was imported from, or `undefined` if it was not imported. */
  importedAs(name: string): string | undefined;
  /** Returns the expression that a name was assigned, if it is one of the module's constants. Stubs have none. */
  readonly constantNamed?: (name: string) => ast.Expr | undefined;
}

const versionParts = ["major", "minor", "micro", "releaselevel", "serial"];

// No decidable condition is nested more deeply than this. The limit keeps long chains from overflowing the stack.
const maxDepth = 8;

/** Evaluates a condition statically. Returns `undefined` if it cannot be decided. */
export function truthOf(test: ast.Expr, scope: ConditionScope): boolean | undefined {
  if (test.kind === "UnaryOp" && test.op === "Not") return not(truthOf(test.operand, scope));
  if (test.kind === "BoolOp")
    return combine(
      test.values.map((value) => truthOf(value, scope)),
      test.op === "Or",
    );
  if (test.kind === "Compare") {
    const operands = [test.left, ...test.comparators];
    return combine(
      test.ops.map((op, index) => compare(op, operands[index], operands[index + 1], scope)),
      false,
    );
  }
  if (test.kind === "Constant") return test.literal === "Ellipsis" || Boolean(test.value);
  if (test.kind === "Tuple" || test.kind === "List" || test.kind === "Set" || test.kind === "Dict") {
    // `*items` and `**items` may be empty, so only a plain element proves that the container is truthy.
    const areCertain =
      test.kind === "Dict" ? test.keys.map((key) => key !== null) : test.elts.map(({ kind }) => kind !== "Starred");
    return combine(
      areCertain.map((isCertain) => isCertain || undefined),
      true,
    );
  }
  const value = valueOf(test, scope);
  if (value === undefined) return undefined;
  return isTuple(value) ? value.length > 0 : Boolean(value);
}

const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);

/**
 * Computes a three-valued `or` if `decisive` is true, and `and` if it is false. One operand that equals `decisive`
 * decides the result, even if the others are unknown.
 */
export function combine(truths: readonly (boolean | undefined)[], decisive: boolean): boolean | undefined {
  if (truths.includes(decisive)) return decisive;
  return truths.includes(undefined) ? undefined : !decisive;
}

const isTuple = (value: Value | undefined): value is readonly Value[] => Array.isArray(value);

function valueOf(node: ast.Expr, scope: ConditionScope, depth = 0): Value | undefined {
  if (depth > maxDepth) return undefined;
  switch (node.kind) {
    case "Constant":
      if (node.literal === "int" || node.literal === "float")
        return node.value === "inf" ? Infinity : Number(node.value);
      return node.literal === "str" || node.literal === "bool" || node.literal === "None" ? node.value : undefined;
    case "Name":
    case "Attribute":
      return valueOfName(dottedSegments(node), scope);
    case "Tuple": {
      const items = node.elts.map((item) => valueOf(item, scope, depth + 1));
      return items.every((item) => item !== undefined) ? items : undefined;
    }
    case "UnaryOp": {
      const operand = node.op === "USub" ? valueOf(node.operand, scope, depth + 1) : undefined;
      return typeof operand === "number" ? -operand : undefined;
    }
    case "Subscript":
      return subscript(valueOf(node.value, scope, depth + 1), node.slice, scope);
    case "Call":
      return affixTest(node, scope, depth);
    default:
      return undefined;
  }
}

function valueOfName(segments: string[] | undefined, scope: ConditionScope): Value | undefined {
  if (!segments) return undefined;
  const { settings } = scope;
  const [first, ...attributes] = segments;
  const name = [scope.importedAs(first) ?? first, ...attributes].join(".");
  const last = name.slice(name.lastIndexOf(".") + 1);
  const owner = name.slice(0, -last.length - 1);
  switch (name) {
    case "sys.version_info":
      return versionInfo(settings.version);
    case "sys.platform":
      return settings.platform;
    case "os.name":
      return settings.platform === "win32" ? "nt" : "posix";
    case "sys.implementation.name":
      return settings.implementation.name;
    case "sys.implementation.version":
      return versionInfo(settings.implementation.version);
    case "__name__":
      return scope.moduleName;
  }
  if (owner === "sys.version_info") return versionInfo(settings.version)?.[versionParts.indexOf(last)];
  if (owner === "sys.implementation.version")
    return versionInfo(settings.implementation.version)?.[versionParts.indexOf(last)];
  const constant = settings.constants.get(segments.join(".")) ?? settings.constants.get(last);
  if (constant !== undefined || last === "TYPE_CHECKING") return constant ?? true;
  const expression = attributes.length < 2 ? scope.constantNamed?.(first) : undefined;
  const value = expression && valueOfConstant(expression, scope);
  if (attributes.length === 0) return value;
  // Only a whole `version_info` has named parts, and a slice of it is shorter.
  return isTuple(value) && value.length === versionParts.length ? value[versionParts.indexOf(last)] : undefined;
}

// Constants may be defined from each other, even in a circle, so one evaluation follows only this many.
const maxConstantsFollowed = 64;

/**
 * The value of a constant that comes from the version or the platform. Any other constant is unknown, since a flag such
 * as `DEBUG = False` is there to be changed.
 */
function valueOfConstant(root: ast.Expr, outer: ConditionScope): Value | undefined {
  let [followed, readsSystem] = [0, false];
  const scope: ConditionScope = {
    settings: outer.settings,
    moduleName: undefined,
    importedAs(name) {
      const origin = outer.importedAs(name);
      readsSystem ||= /^(?:sys|os)(?:\.|$)/.test(origin ?? name);
      return origin;
    },
    constantNamed: (name) => (followed++ < maxConstantsFollowed ? outer.constantNamed?.(name) : undefined),
  };
  const value = valueOfTest(root, scope);
  return readsSystem ? value : undefined;
}

/** Like {@link valueOf}, but also for the expressions whose value is a truth. */
function valueOfTest(node: ast.Expr, scope: ConditionScope): Value | undefined {
  if (node.kind === "Compare" || (node.kind === "UnaryOp" && node.op === "Not")) return truthOf(node, scope);
  if (node.kind !== "BoolOp") return valueOf(node, scope);
  // `and` and `or` give one of their operands, which is the result's truth only if it is a boolean.
  const values = node.values.map((operand) => valueOfTest(operand, scope));
  const areTruths = values.every((value) => value === undefined || typeof value === "boolean");
  return areTruths ? combine(values, node.op === "Or") : undefined;
}

/** Builds a `sys.version_info` tuple. A missing part, such as the micro version, counts as the newest possible. */
function versionInfo(version: readonly (number | undefined)[] | undefined): Value[] | undefined {
  return version && [version[0] ?? Infinity, version[1] ?? Infinity, version[2] ?? Infinity, "final", 0];
}

function subscript(sequence: Value | undefined, index: ast.Expr, scope: ConditionScope): Value | undefined {
  if (typeof sequence !== "string" && !isTuple(sequence)) return undefined;
  const integer = (node: ast.Expr | null, absent: number): number | undefined => {
    const value = node ? valueOf(node, scope, maxDepth - 1) : absent;
    return typeof value === "number" && Number.isInteger(value) ? value : undefined;
  };
  if (index.kind !== "Slice") return sequence.at(integer(index, 0) ?? Infinity);
  const [lower, upper] = [integer(index.lower, 0), integer(index.upper, sequence.length)];
  return lower === undefined || upper === undefined || integer(index.step, 1) !== 1
    ? undefined
    : sequence.slice(lower, upper);
}

/** Evaluates a call of `startswith` or `endswith`. */
function affixTest({ func, args, keywords }: ast.Call, scope: ConditionScope, depth: number): boolean | undefined {
  if (func.kind !== "Attribute" || args.length !== 1 || keywords.length > 0) return undefined;
  if (func.attr !== "startswith" && func.attr !== "endswith") return undefined;
  const text = valueOf(func.value, scope, depth + 1);
  const given = valueOf(args[0], scope, depth + 1);
  const affixes = isTuple(given) ? given : [given];
  if (typeof text !== "string" || !affixes.every((affix) => typeof affix === "string")) return undefined;
  return affixes.some((affix) => (func.attr === "startswith" ? text.startsWith(affix) : text.endsWith(affix)));
}

function compare(
  op: ast.CompareOperator,
  leftNode: ast.Expr,
  rightNode: ast.Expr,
  scope: ConditionScope,
): boolean | undefined {
  const left = valueOf(leftNode, scope);
  if (left === undefined) return undefined;
  if (op === "In") return contains(rightNode, left, scope);
  if (op === "NotIn") return not(contains(rightNode, left, scope));
  const right = valueOf(rightNode, scope);
  if (right === undefined) return undefined;
  if (op === "Eq" || op === "NotEq") return isEqual(left, right) === (op === "Eq");
  if (op === "Is" || op === "IsNot") {
    const hasSingleton = [left, right].some((value) => value === null || typeof value === "boolean");
    return hasSingleton ? (left === right) === (op === "Is") : undefined;
  }
  const sign = order(left, right);
  return sign === undefined ? undefined : { Lt: sign < 0, LtE: sign <= 0, Gt: sign > 0, GtE: sign >= 0 }[op];
}

function contains(container: ast.Expr, item: Value, scope: ConditionScope): boolean | undefined {
  const isDisplay = container.kind === "Tuple" || container.kind === "List" || container.kind === "Set";
  const members = isDisplay ? container.elts.map((member) => valueOf(member, scope)) : valueOf(container, scope);
  if (typeof members === "string") return typeof item === "string" ? members.includes(item) : undefined;
  if (typeof members !== "object" || members === null) return undefined;
  return combine(
    members.map((member) => (member === undefined ? undefined : isEqual(member, item))),
    true,
  );
}

const isEqual = (left: Value, right: Value): boolean => left === right || order(left, right) === 0;

/** Compares two values as Python does, and returns a signed number, or `undefined` where Python raises `TypeError`. */
function order(left: Value, right: Value): number | undefined {
  if (isTuple(left) && isTuple(right)) {
    const index = left.findIndex((item, at) => at < right.length && !isEqual(item, right[at]));
    return index < 0 ? left.length - right.length : order(left[index], right[index]);
  }
  const isNumber = (value: Value): boolean => typeof value === "number" || typeof value === "boolean";
  if (isNumber(left) && isNumber(right)) return left === right ? 0 : Number(left) - Number(right);
  if (typeof left !== "string" || typeof right !== "string") return undefined;
  return left === right ? 0 : left < right ? -1 : 1;
}
