// Evaluates defaults, constants and enum members as far as their source allows. Values are compared, and not their
// spelling, so `0x10` equals `16`.
import { isRebound } from "../../names/binding-history.js";
import { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import { definitionsOf } from "../../resolver/definitions.js";
import { contextOf, type LookupContext } from "../../resolver/lexical-scopes.js";
import { qualifiedNamesOf } from "../../resolver/qualified-names.js";
import type * as ast from "../../syntax/ast/index.js";
import { literalText } from "../../syntax/unparse/repr.js";
import { enumMembersOf, isEnumMember } from "../../types/annotations/literals.js";
import type { Evaluator } from "../../types/evaluator.js";
import { valueType } from "../../types/inference/variables.js";
import { literalStringMarker, isNamed, type Parameter, type Signature } from "../../types/model/index.js";
import { Query } from "../../types/queries.js";

/** A constant value. `text` shows it in messages. */
export interface Value {
  readonly text: string;
  /** Equal for values that are equal in Python, such as `1`, `1.0` and `True`. */
  readonly key: string;
  readonly integer?: bigint;
  readonly isCollection?: boolean;
  /** The name of the enum member, if the value was written as one. */
  readonly member?: string;
}

/** Whether two values differ. References to the same enum member are equal, even if the member's value changed. */
export const areDifferent = (first: Value, second: Value): boolean =>
  first.key !== second.key && (first.member === undefined || first.member !== second.member);

const [maxDepth, maxText, maxBits] = [20, 2000, 1024n];

const ofInteger = (integer: bigint, text = String(integer)): Value | undefined =>
  text.length > maxText ? undefined : { text, key: String(integer), integer };

const ofText = (text: string): Value => ({ text, key: text });

function ofLiteral(node: ast.Literal): Value | undefined {
  if (node.literal === "Ellipsis") return undefined;
  const text = literalText(node);
  if (node.literal === "int" || node.literal === "bool") return ofInteger(BigInt(node.value), text);
  return node.literal === "float" && Number.isInteger(node.value)
    ? { text, key: String(BigInt(node.value)) }
    : ofText(text);
}

const isSmall = (count: bigint): boolean => count >= 0n && count <= maxBits;

// The operators that are used to write flags and sizes, as in `1 << 4` or `64 * 1024`.
const operators: Partial<Record<ast.BinOp["op"], (left: bigint, right: bigint) => bigint | undefined>> = {
  Add: (left, right) => left + right,
  Sub: (left, right) => left - right,
  Mult: (left, right) => left * right,
  BitOr: (left, right) => left | right,
  BitAnd: (left, right) => left & right,
  LShift: (left, right) => (isSmall(right) ? left << right : undefined),
  Pow: (left, right) => (isSmall(left) && isSmall(right) ? left ** right : undefined),
};

/** Evaluates an expression. `depth` counts the variables that were followed to reach it. */
function valueAt(evaluator: Evaluator, context: LookupContext, node: ast.Expr, depth: number): Value | undefined {
  const of = (part: ast.Expr | null): Value | undefined =>
    part ? evaluator.nested(() => valueAt(evaluator, context, part, depth)) : undefined;
  switch (node.kind) {
    case "Constant":
      return ofLiteral(node);
    case "UnaryOp": {
      const operand = node.op === "USub" ? of(node.operand) : undefined;
      if (operand?.integer !== undefined) return ofInteger(-operand.integer);
      return operand && /^[1-9]|^0\./.test(operand.key)
        ? { text: `-${operand.text}`, key: `-${operand.key}` }
        : undefined;
    }
    case "BinOp": {
      const [left, right] = [of(node.left)?.integer, of(node.right)?.integer];
      const result = left === undefined || right === undefined ? undefined : operators[node.op]?.(left, right);
      return result === undefined ? undefined : ofInteger(result);
    }
    case "Tuple":
      return collection(node.elts.map(of), "(", node.elts.length === 1 ? ",)" : ")");
    case "List":
      return collection(node.elts.map(of), "[", "]");
    case "Set":
      return collection(node.elts.map(of), "{", "}");
    case "Dict":
      return collection(
        node.values.map((item, index) => {
          const [key, value] = [of(node.keys[index]), of(item)];
          return key && value && { text: `${key.text}: ${value.text}`, key: `${key.key}: ${value.key}` };
        }),
        "{",
        "}",
      );
    case "Name":
    case "Attribute":
      return namedValue(evaluator, context, node, depth);
    default:
      return undefined;
  }
}

function collection(items: readonly (Value | undefined)[], open: string, close: string): Value | undefined {
  if (!items.every((item) => item !== undefined)) return undefined;
  const text = open + items.map((item) => item.text).join(", ") + close;
  const keys = items.map((item) => item.member ?? item.key);
  const key = open + (open === "{" ? [...new Set(keys)].sort() : keys).join() + close;
  return text.length > maxText ? undefined : { text, key, isCollection: true };
}

function namedValue(evaluator: Evaluator, context: LookupContext, node: ast.Expr, depth: number): Value | undefined {
  const { lookup } = evaluator;
  const target =
    depth < maxDepth ? lookup.tolerateBrokenFile(() => lookup.resolveExpression(context, node))?.target : undefined;
  if (!(target instanceof Binding) || target.isInstanceAttribute) return undefined;
  const value = constantValue(evaluator, target, depth + 1);
  // A list or a dictionary may be filled after its assignment.
  if (!value || /^[[{]/.test(value.key)) return undefined;
  return isEnumMember(lookup, target) ? { ...value, text: target.qualname, member: target.name } : value;
}

/** The value of a variable that is assigned once, or that is declared to be one literal. */
export function constantValue(evaluator: Evaluator, binding: Binding, depth = 0): Value | undefined {
  if (binding.kind !== "variable" || isRebound(binding)) return undefined;
  const node = assignedValue(binding);
  if (binding.ownerClass && isAuto(evaluator, binding))
    return automaticValues(evaluator, binding.ownerClass).get(binding);
  const assigned = node && valueAt(evaluator, contextOf(binding), node, depth);
  const type = !assigned && declaredType(binding) ? valueType(evaluator, binding) : undefined;
  if (type?.kind !== "instance" || type.literal === undefined || type.literal === literalStringMarker) return assigned;
  if (type.value instanceof Binding || type.value === undefined) return undefined;
  const isInteger = isNamed(type.cls, "int") || isNamed(type.cls, "bool");
  return isInteger ? ofInteger(BigInt(type.value), type.literal) : ofText(type.literal);
}

/** Whether an enum member's value is `auto()`. */
export function isAuto({ lookup }: Evaluator, member: Binding): boolean {
  const node = assignedValue(member);
  return node?.kind === "Call" && qualifiedNamesOf(lookup, contextOf(member), node.func)[0] === "enum.auto";
}

const automatic = new Query<Binding, ReadonlyMap<Binding, Value | undefined>>();

/** The values of an enum's members, with `auto()` evaluated. Empty if the enum overrides `_generate_next_value_`. */
function automaticValues(evaluator: Evaluator, cls: Binding): ReadonlyMap<Binding, Value | undefined> {
  const { lookup } = evaluator;
  const work = (): Map<Binding, Value | undefined> => {
    const values = new Map<Binding, Value | undefined>();
    const generator = lookup.member(cls, "_generate_next_value_")?.target;
    if (generator instanceof Binding && generator.scope.module.name !== "enum") return values;
    const [isText, isFlag] = ["StrEnum", "Flag"].map((name) =>
      lookup.hierarchy.mro(cls).some((ancestor) => isNamed(ancestor, name, "enum")),
    );
    let highest: bigint | undefined;
    for (const member of enumMembersOf(lookup, cls)) {
      const next = !highest ? 1n : isFlag ? 1n << BigInt(highest.toString(2).length) : highest + 1n;
      const made = isText ? ofLiteral({ literal: "str", value: member.name.toLowerCase() }) : ofInteger(next);
      const value = isAuto(evaluator, member) ? made : constantValue(evaluator, member);
      values.set(member, value);
      if (isText) continue;
      if (value?.integer === undefined) break;
      if (highest === undefined || value.integer > highest) highest = value.integer;
    }
    return values;
  };
  return evaluator.query(automatic, cls, () => new Map(), work);
}

/** A parameter's default value. Overloads often write `= ...`, so the implementation's default is preferred. */
export function defaultValue(evaluator: Evaluator, { definition }: Signature, parameter: Parameter): Value | undefined {
  const implementation = definition?.binding.hasImplementation ? definitionsOf(definition.binding).at(-1) : undefined;
  const written = implementation?.parameters.find(({ node }) => node.arg === parameter.name) ?? parameter.declaration;
  return written?.default && valueAt(evaluator, written.default.context, written.default.node, 0);
}
