// Infers the type that a statement assigns to a target: by `=`, unpacking, `for`, `with`, `except`, `:=` or `+=`.
import { targetsIn } from "../../names/expression-scopes.js";
import type { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { namedExpression } from "../../syntax/reading/named-expressions.js";
import { expandAliases } from "../annotations/aliases.js";
import { binaryOperation } from "../calls/operators.js";
import { awaitedType, callMethod, iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asNamedAncestor } from "../members/classes.js";
import {
  elementOf,
  isGradual,
  isNone,
  mapUnion,
  type Type,
  union,
  unionMembers,
  unknown,
  widenLiterals,
} from "../model/index.js";
import { type TypeEnvironment, typeOfExpression } from "./expressions.js";
import { valueType } from "./variables.js";

/** The type that a binding's own statement assigns to it, ignoring any annotation. */
export function typeFromStatement(evaluator: Evaluator, binding: Binding, env: TypeEnvironment): Type {
  const node = binding.statement.ast;
  const typeOf = (expression: ast.Expr): Type => typeOfExpression(evaluator, env, expression);
  const isTarget = (target: ast.Expr): boolean =>
    binding.isInstanceAttribute
      ? target.kind === "Attribute" && target.attr === binding.name
      : target.kind === "Name" && target.id === binding.name;
  const typeFromTarget = (target: ast.Expr | null, inferValue: () => Type): Type | undefined => {
    if (!target || !targetsIn(target).some(isTarget)) return undefined;
    return unpack(evaluator, target, inferValue()).findLast(([each]) => isTarget(each))?.[1];
  };

  let type: Type | undefined;
  if (node.kind === "Assign")
    for (const target of node.targets) type ??= typeFromTarget(target, () => typeOf(node.value));
  else if (node.kind === "AnnAssign")
    type = typeFromTarget(node.target, () => (node.value ? typeOf(node.value) : unknown("nothing is assigned")));
  else if (node.kind === "AugAssign" && isTarget(node.target)) {
    const before = valueType(evaluator, binding, { line: node.lineno, column: node.colOffset });
    type = binaryOperation(
      evaluator,
      node.op,
      before,
      { type: (expected) => typeOfExpression(evaluator, env, node.value, expected) },
      true,
    ).returns;
  } else if (node.kind === "For" || node.kind === "AsyncFor")
    type = typeFromTarget(node.target, () => iteratedType(evaluator, typeOf(node.iter), node.kind === "AsyncFor"));
  else if (node.kind === "With" || node.kind === "AsyncWith") {
    const entered = (manager: Type): Type =>
      node.kind === "With"
        ? callMethod(evaluator, manager, "__enter__", []).returns
        : awaitedType(evaluator, callMethod(evaluator, manager, "__aenter__", []).returns);
    for (const item of node.items) type ??= typeFromTarget(item.optionalVars, () => entered(typeOf(item.contextExpr)));
  } else if (node.kind === "Try" || node.kind === "TryStar") {
    const listed = node.handlers.find(({ lineno }) => lineno === binding.line)?.type;
    type = listed ? caughtType(evaluator, typeOf(listed), node.kind === "TryStar") : undefined;
  }
  const named = type ? undefined : namedExpression(node, binding.name);
  return type ?? (named ? typeOf(named.value) : unknown(`what ${binding.name} is given here depends on narrowing`));
}

function caughtType(evaluator: Evaluator, listed: Type, isGroup: boolean): Type {
  const instancesOf = (type: Type): Type =>
    mapUnion(expandAliases(evaluator, type), (member) => {
      if (member.kind === "class" || isGradual(member)) return member.kind === "class" ? member.instance : member;
      const items = asNamedAncestor(evaluator, member, "tuple")?.args[0];
      return items ? evaluator.nested(() => instancesOf(items)) : unknown("what is caught is no class");
    });
  const type = instancesOf(listed);
  if (!isGroup) return type;
  const isOrdinary = unionMembers(type).every((member) => asNamedAncestor(evaluator, member, "Exception"));
  return evaluator.instanceOf(isOrdinary ? "ExceptionGroup" : "BaseExceptionGroup", [type]);
}

/** Destructures a type over a target such as `a, (b, *c)`, and returns each simple target with its type. */
export function unpack(evaluator: Evaluator, target: ast.Expr, type: Type): [target: ast.Expr, type: Type][] {
  if (target.kind !== "Tuple" && target.kind !== "List") return [[target, type]];
  const { elts } = target;
  const star = elts.findIndex(({ kind }) => kind === "Starred");
  const members = unionMembers(expandAliases(evaluator, type));
  const typesByMember = members.flatMap((member): Type[][] => {
    if (isNone(member) && members.length > 1) return [];
    const items = asNamedAncestor(evaluator, member, "tuple")?.items;
    if (!items) return [Array<Type>(elts.length).fill(iteratedType(evaluator, member, false))];
    const variadicAt = items.findIndex(({ kind }) => kind === "unpacked");
    if (variadicAt < 0 && (star < 0 ? items.length !== elts.length : items.length < elts.length - 1)) return [];
    const all = union(items.map(elementOf));
    return [
      elts.map((_, index) => {
        const fromEnd = items.length - elts.length + index;
        if (index === star)
          return variadicAt < 0
            ? union(items.slice(star, fromEnd + 1))
            : union(items.slice(Math.min(star, variadicAt), Math.max(fromEnd, variadicAt) + 1).map(elementOf));
        if ((star < 0 || index < star) && (variadicAt < 0 || index < variadicAt)) return items[index];
        return index > star && fromEnd > variadicAt
          ? items[fromEnd]
          : variadicAt === items.length - 1
            ? elementOf(items[variadicAt])
            : all;
      }),
    ];
  });
  return elts.flatMap((item, index) => {
    const itemType =
      typesByMember.length > 0
        ? union(typesByMember.map((each) => each[index]))
        : unknown("the number of items does not fit");
    return item.kind === "Starred"
      ? unpack(evaluator, item.value, evaluator.instanceOf("list", [widenLiterals(itemType)]))
      : unpack(evaluator, item, itemType);
  });
}
