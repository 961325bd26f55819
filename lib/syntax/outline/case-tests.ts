// Rewrites a `case` as the condition of an `if`, so that one evaluator of conditions serves both.
import type * as ast from "../ast/index.js";
import { constantNode, nameNode, noneNode, positionOf } from "../ast/synthesized-nodes.js";

/**
 * An expression that is true when the case matches. A pattern that no comparison can express becomes an empty name,
 * whose value is unknown.
 */
export function caseTest(subject: ast.Expr, { pattern, guard }: ast.MatchCase): ast.Expr {
  const test = patternTest(subject, pattern);
  return guard ? { ...positionOf(pattern), kind: "BoolOp", op: "And", values: [test, guard] } : test;
}

/** Like {@link caseTest}, for a pattern without its guard. */
export function patternTest(subject: ast.Expr, pattern: ast.Pattern): ast.Expr {
  const position = positionOf(pattern);
  const compare = (left: ast.Expr, op: ast.CompareOperator, right: ast.Expr): ast.Expr => ({
    ...position,
    kind: "Compare",
    left,
    ops: [op],
    comparators: [right],
  });
  const constant = (value: boolean | null): ast.Expr =>
    value === null ? noneNode(pattern) : constantNode(pattern, { literal: "bool", value });

  if (pattern.kind === "MatchValue") return compare(subject, "Eq", pattern.value);
  if (pattern.kind === "MatchSingleton") return compare(subject, "Is", constant(pattern.value));
  if (pattern.kind === "MatchAs") return pattern.pattern ? patternTest(subject, pattern.pattern) : constant(true);
  if (pattern.kind === "MatchOr")
    return {
      ...position,
      kind: "BoolOp",
      op: "Or",
      values: pattern.patterns.map((each) => patternTest(subject, each)),
    };
  if (pattern.kind === "MatchSequence") {
    const { patterns } = pattern;
    if (
      subject.kind === "Tuple" &&
      isFixed(subject.elts) &&
      isFixed(patterns) &&
      subject.elts.length === patterns.length
    ) {
      const values = patterns.map((each, index) => patternTest(subject.elts[index], each));
      return { ...position, kind: "BoolOp", op: "And", values };
    }
    if (patterns.every((each) => each.kind === "MatchValue"))
      return compare(subject, "Eq", {
        ...position,
        kind: "Tuple",
        elts: patterns.map(({ value }) => value),
        ctx: "Load",
      });
  }
  return nameNode(pattern, "");
}

const isFixed = (items: readonly ast.Node[]): boolean =>
  items.every(({ kind }) => kind !== "Starred" && kind !== "MatchStar");
