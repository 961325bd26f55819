// Python's operators: how each is written and how tightly it binds. Read by the lowering and by `unparse`.
import type * as ast from "./index.js";

export const enum Precedence {
  namedExpression,
  tuple,
  yield,
  test,
  or,
  and,
  not,
  comparison,
  bitOr,
  bitXor,
  bitAnd,
  shift,
  sum,
  product,
  sign,
  power,
  await,
  atom,
}

export const binaryOperators: Readonly<Record<ast.Operator, readonly [text: string, precedence: Precedence]>> = {
  BitOr: ["|", Precedence.bitOr],
  BitXor: ["^", Precedence.bitXor],
  BitAnd: ["&", Precedence.bitAnd],
  LShift: ["<<", Precedence.shift],
  RShift: [">>", Precedence.shift],
  Add: ["+", Precedence.sum],
  Sub: ["-", Precedence.sum],
  Mult: ["*", Precedence.product],
  MatMult: ["@", Precedence.product],
  Div: ["/", Precedence.product],
  FloorDiv: ["//", Precedence.product],
  Mod: ["%", Precedence.product],
  Pow: ["**", Precedence.power],
};

export const unaryOperators: Readonly<Record<ast.UnaryOperator, readonly [text: string, precedence: Precedence]>> = {
  Not: ["not", Precedence.not],
  UAdd: ["+", Precedence.sign],
  USub: ["-", Precedence.sign],
  Invert: ["~", Precedence.sign],
};

export const compareOperators: Readonly<Record<ast.CompareOperator, readonly [text: string]>> = {
  Eq: ["=="],
  NotEq: ["!="],
  Lt: ["<"],
  LtE: ["<="],
  Gt: [">"],
  GtE: [">="],
  Is: ["is"],
  IsNot: ["is not"],
  In: ["in"],
  NotIn: ["not in"],
};

/** Inverts a table of operators, so that it maps a spelling such as `+` to a name such as `Add`. */
export function bySpelling<Name extends string>(
  table: Readonly<Record<Name, readonly [string, ...unknown[]]>>,
): ReadonlyMap<string, Name> {
  return new Map((Object.keys(table) as Name[]).map((name) => [table[name][0], name]));
}
