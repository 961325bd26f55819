// narrowing/ says what a test tells about the type of a reference. This file recognises the forms of test. The rules are in
// classes.ts (`isinstance` and its kin), values.ts (comparisons, `in` and `len`) and patterns.ts (`match`).
import { aliasedCondition } from "../../../flow/expression-builder.js";
import type { ConditionNode, PatternNode } from "../../../flow/nodes.js";
import { type Reference, referenceOf } from "../../../flow/references.js";
import { Binding } from "../../../names/scope.js";
import { targetOf } from "../../../resolver/qualified-names.js";
import type * as ast from "../../../syntax/ast/index.js";
import { stringValue } from "../../../syntax/reading/shapes.js";
import { expandAliases } from "../../annotations/aliases.js";
import { typedArgument } from "../../calls/argument-matching.js";
import { signaturesOf } from "../../calls/index.js";
import { subscript } from "../../calls/operators.js";
import type { Evaluator } from "../../evaluator.js";
import { attributeOf } from "../../members/index.js";
import {
  cyclePlaceholder,
  filterUnion,
  type Instance,
  never,
  type Signature,
  type Type,
  union,
} from "../../model/index.js";
import { pairOf } from "../../model/interning.js";
import { Query } from "../../queries.js";
import type { Flow } from "../code-flow.js";
import { callResultOf, typeOfExpression } from "../expressions.js";
import { typeFixedPoint } from "../fixed-point.js";
import {
  classFilters,
  narrowByCallable,
  narrowByExactClass,
  narrowByInstance,
  narrowBySubclass,
  narrowByTypeIs,
} from "./classes.js";
import { matchPattern } from "./patterns.js";
import {
  isLiteralUnion,
  narrowByKey,
  narrowByLength,
  narrowByMembership,
  narrowByTruth,
  narrowByValue,
} from "./values.js";

/** The type of a reference once control has passed a condition or a pattern. `type` is its type before. */
export function narrowAtNode(
  evaluator: Evaluator,
  flow: Flow,
  node: ConditionNode | PatternNode,
  reference: Reference,
  type: Type,
): Type {
  const narrower = new Narrower(evaluator, flow, reference.key);
  const expanded = expandAliases(evaluator, type);
  const narrowed =
    node.kind === "pattern"
      ? narrower.byPattern(expanded, node.statement.subject, node.pattern, node.isTrue)
      : narrower.byTest(expanded, conditionBehind(flow, node, reference), node.isTrue);
  return narrowed === expanded ? type : narrowed;
}

/** A variable stands for the condition that it holds, if neither it nor the reference has been assigned since. */
function conditionBehind({ graph }: Flow, { test, alias, index }: ConditionNode, reference: Reference): ast.Expr {
  if (!alias || alias.key === reference.key || graph.assignmentsTo(alias.key).length > 1) return test;
  const isStillValid = graph.assignmentsBetween(reference, alias.index, index).length === 0;
  return (isStillValid && aliasedCondition(alias)) || test;
}

const operandTypes = new Query<object, Type>(typeFixedPoint);

class Narrower {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly flow: Flow,
    private readonly key: string,
  ) {}

  byTest(type: Type, test: ast.Expr, isTrue: boolean): Type {
    const { evaluator } = this;
    if (test.kind === "UnaryOp" && test.op === "Not") return this.byTest(type, test.operand, !isTrue);
    if (test.kind === "BoolOp") return this.byBooleanOperation(type, test, isTrue);
    if (this.isReference(test)) return narrowByTruth(evaluator, type, isTrue);
    if (test.kind === "NamedExpr") return this.byTest(type, test.value, isTrue);
    if (test.kind === "Compare") return this.byComparison(type, test, isTrue);
    if (test.kind === "Call") return this.byCall(type, test, isTrue);
    return this.byTag(type, test, (tag) => (isLiteralUnion(tag) ? narrowByTruth(evaluator, tag, isTrue) : tag));
  }

  byPattern(type: Type, subject: ast.Expr, pattern: ast.Pattern, isTrue: boolean): Type {
    const narrow = (each: Type, by = pattern): Type => {
      const { matched, unmatched } = matchPattern(this.evaluator, this.flow.envAt(pattern), each, by);
      return isTrue ? matched : unmatched;
    };
    if (this.isReference(subject)) return narrow(type);
    if (subject.kind !== "Tuple") return this.byTag(type, subject, narrow);
    // `match a, b:` narrows each item when the case is taken.
    const parts =
      pattern.kind === "MatchSequence" && pattern.patterns.every(({ kind }) => kind !== "MatchStar")
        ? pattern.patterns
        : [];
    const index = subject.elts.findIndex((item) => this.isReference(item));
    return isTrue && index >= 0 && parts.length === subject.elts.length ? narrow(type, parts[index]) : type;
  }

  private isReference(node: ast.Expr | undefined): boolean {
    return node !== undefined && referenceOf(node)?.key === this.key;
  }

  /** It is a query, since the operand's own narrowing may lead back to this test. */
  private typeOf(node: ast.Expr): Type {
    const { evaluator, flow } = this;
    const work = (): Type => expandAliases(evaluator, typeOfExpression(evaluator, flow.envAt(node), node));
    return node.kind === "Constant"
      ? work()
      : evaluator.query(operandTypes, pairOf(flow, node), () => cyclePlaceholder, work);
  }

  private byBooleanOperation(type: Type, { op, values }: ast.BoolOp, isTrue: boolean): Type {
    const goesOn = op === "And";
    const shortCircuits: Type[] = [];
    let remaining = type;
    for (const value of values) {
      if (isTrue !== goesOn) shortCircuits.push(this.byTest(remaining, value, !goesOn));
      remaining = this.byTest(remaining, value, goesOn);
    }
    return isTrue === goesOn ? remaining : union(shortCircuits);
  }

  private byComparison(type: Type, { left, ops, comparators }: ast.Compare, holds: boolean): Type {
    if (ops.length > 1) return type;
    const { evaluator } = this;
    const [[op], [right]] = [ops, comparators];
    const isTrue = holds !== (op === "NotEq" || op === "IsNot" || op === "NotIn");
    if (op === "In" || op === "NotIn") {
      if (this.isReference(left)) return narrowByMembership(evaluator, type, this.typeOfContainer(right), isTrue);
      const key = this.isReference(right) ? stringValue(left) : undefined;
      return key === undefined ? type : narrowByKey(evaluator, type, key, isTrue);
    }
    if (this.isCallOf("len", left)) {
      const length = this.typeOf(right);
      const isKnown = length.kind === "instance" && typeof length.value === "number";
      return isKnown ? narrowByLength(evaluator, type, op, Number(length.value), holds) : type;
    }
    const isIdentity = op === "Is" || op === "IsNot";
    if (!isIdentity && op !== "Eq" && op !== "NotEq") return type;
    if (
      this.isCallOf("type", left) ||
      (left.kind === "Attribute" && left.attr === "__class__" && this.isReference(left.value))
    )
      return narrowByExactClass(evaluator, type, this.typeOf(right), isTrue);
    // `None is x` reads as `x is None`.
    const [tested, other] = left.kind === "Constant" ? [right, left] : [left, right];
    const narrow = (each: Type): Type => narrowByValue(evaluator, each, this.typeOf(other), isIdentity, isTrue);
    return this.isReference(tested) ? narrow(type) : this.byTag(type, tested, narrow);
  }

  /** A display of constants keeps its literals here, as a tuple does. */
  private typeOfContainer(node: ast.Expr): Type {
    const isDisplay =
      (node.kind === "List" || node.kind === "Set") && node.elts.every(({ kind }) => kind !== "Starred");
    return isDisplay ? this.evaluator.tupleOf(node.elts.map((item) => this.typeOf(item))) : this.typeOf(node);
  }

  /** For a test of `x.tag` or `x["tag"]`: keeps the members of `x` whose tag could pass. */
  private byTag(type: Type, tag: ast.Expr, narrow: (tagType: Type) => Type): Type {
    if ((tag.kind !== "Attribute" && tag.kind !== "Subscript") || !this.isReference(tag.value) || type.kind !== "union")
      return type;
    const { evaluator } = this;
    const tagOf = (member: Type): Type | undefined =>
      tag.kind === "Attribute"
        ? attributeOf(evaluator, member, tag.attr)?.type
        : subscript(evaluator, member, typedArgument(this.typeOf(tag.slice)), tag.slice, (node) => this.typeOf(node))
            .returns;
    return filterUnion(type, (member) => {
      const tagType = tagOf(member);
      return !tagType || narrow(expandAliases(evaluator, tagType)) !== never;
    });
  }

  private isCallOf(builtin: string, node: ast.Expr): boolean {
    return (
      node.kind === "Call" &&
      node.args.length === 1 &&
      this.isReference(node.args[0]) &&
      this.builtinName(node.func) === builtin
    );
  }

  private builtinName(callee: ast.Expr): string | undefined {
    const target = targetOf(this.evaluator.lookup, this.flow.envAt(callee).context, callee);
    return target instanceof Binding && target.scope.module.name === "builtins" ? target.qualname : undefined;
  }

  private byCall(type: Type, call: ast.Call, isTrue: boolean): Type {
    const { evaluator } = this;
    const { func, args } = call;
    const builtin = args.length > 0 ? this.builtinName(func) : undefined;
    if (builtin === "bool") return this.byTest(type, args[0], isTrue);
    if (!this.isReference(args.at(0))) return type;
    if (builtin === "callable") return narrowByCallable(evaluator, type, isTrue);
    if ((builtin === "isinstance" || builtin === "issubclass") && args.length === 2) {
      const filters = classFilters(evaluator, args[1], (node) => this.typeOf(node));
      return (builtin === "isinstance" ? narrowByInstance : narrowBySubclass)(evaluator, type, filters, isTrue);
    }
    const guard = this.guardOf(call);
    if (guard?.form === "TypeIs") return narrowByTypeIs(evaluator, type, guard.type, isTrue);
    return guard && isTrue ? guard.type : type;
  }

  private guardOf(call: ast.Call): Instance["guard"] {
    const { evaluator, flow } = this;
    const isGuard = ({ definition, returns }: Signature): boolean => {
      const result = definition && !definition.returns ? undefined : returns();
      return result?.kind === "instance" && result.guard !== undefined;
    };
    const callee = this.typeOf(call.func);
    if (callee.kind === "class" || !signaturesOf(evaluator, callee).some(isGuard)) return undefined;
    const result = callResultOf(evaluator, flow.envAt(call), call, { keepsGuard: true });
    const type = result?.returnsRegardless?.() ?? result?.returns;
    return type?.kind === "instance" ? type.guard : undefined;
  }
}
