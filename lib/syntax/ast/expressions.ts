import type { Position } from "./position.js";

/** Any expression */
export type Expr =
  | Constant
  | BoolOp
  | NamedExpr
  | BinOp
  | UnaryOp
  | Lambda
  | IfExp
  | Dict
  | Set
  | ListComp
  | SetComp
  | DictComp
  | GeneratorExp
  | Await
  | Yield
  | YieldFrom
  | Compare
  | Call
  | FormattedValue
  | JoinedStr
  | Interpolation
  | TemplateStr
  | Attribute
  | Subscript
  | Starred
  | Name
  | List
  | Tuple
  | Slice;

/** Whether a name is read, assigned or deleted */
export type ExprContext = "Load" | "Store" | "Del";
/** The operator of a `BinOp` or an `AugAssign` */
export type Operator =
  | "Add"
  | "Sub"
  | "Mult"
  | "MatMult"
  | "Div"
  | "Mod"
  | "Pow"
  | "LShift"
  | "RShift"
  | "BitOr"
  | "BitXor"
  | "BitAnd"
  | "FloorDiv";
/** The operator of a `UnaryOp` */
export type UnaryOperator = "Invert" | "Not" | "UAdd" | "USub";
/** An operator of a `Compare` */
export type CompareOperator = "Eq" | "NotEq" | "Lt" | "LtE" | "Gt" | "GtE" | "Is" | "IsNot" | "In" | "NotIn";

/**
 * The value of a literal, in a form that JSON can hold. Bytes are a Latin-1 string; an `int` beyond 2^53 - 1 is a
 * decimal string; a `complex` is its imaginary part; a number too large for a float is `"inf"`.
 */
export type Literal =
  | { readonly literal: "str"; readonly value: string }
  | { readonly literal: "bytes"; readonly value: string }
  | { readonly literal: "int"; readonly value: number | string }
  | { readonly literal: "float" | "complex"; readonly value: number | "inf" }
  | { readonly literal: "bool"; readonly value: boolean }
  | { readonly literal: "None" | "Ellipsis"; readonly value: null };

/** A literal */
export type Constant = { readonly kind: "Constant" } & Literal & Position;

/** `a and b and c` */
export interface BoolOp extends Position {
  readonly kind: "BoolOp";
  readonly op: "And" | "Or";
  readonly values: readonly Expr[];
}

/** `target := value` */
export interface NamedExpr extends Position {
  readonly kind: "NamedExpr";
  readonly target: Name;
  readonly value: Expr;
}

/** `left | right` */
export interface BinOp extends Position {
  readonly kind: "BinOp";
  readonly left: Expr;
  readonly op: Operator;
  readonly right: Expr;
}

/** `-operand` */
export interface UnaryOp extends Position {
  readonly kind: "UnaryOp";
  readonly op: UnaryOperator;
  readonly operand: Expr;
}

/** `lambda args: body` */
export interface Lambda extends Position {
  readonly kind: "Lambda";
  readonly args: Arguments;
  readonly body: Expr;
}

/** `body if test else orelse` */
export interface IfExp extends Position {
  readonly kind: "IfExp";
  readonly test: Expr;
  readonly body: Expr;
  readonly orelse: Expr;
}

/** `{key: value}`. The key of `**value` is `null`. */
export interface Dict extends Position {
  readonly kind: "Dict";
  readonly keys: readonly (Expr | null)[];
  readonly values: readonly Expr[];
}

/** `{elts}` */
export interface Set extends Position {
  readonly kind: "Set";
  readonly elts: readonly Expr[];
}

/** `[elt for ...]` */
export interface ListComp extends Position {
  readonly kind: "ListComp";
  readonly elt: Expr;
  readonly generators: readonly Comprehension[];
}

/** `{elt for ...}` */
export interface SetComp extends Position {
  readonly kind: "SetComp";
  readonly elt: Expr;
  readonly generators: readonly Comprehension[];
}

/** `{key: value for ...}`, or `{**key for ...}` */
export interface DictComp extends Position {
  readonly kind: "DictComp";
  readonly key: Expr;
  readonly value: Expr;
  readonly generators: readonly Comprehension[];
  /** Present only on `{**key for ...}`. Its `value` is a `None` of no width, which `walk` and `unparse` leave out. */
  readonly isUnpacked?: 1;
}

/** `(elt for ...)` */
export interface GeneratorExp extends Position {
  readonly kind: "GeneratorExp";
  readonly elt: Expr;
  readonly generators: readonly Comprehension[];
}

/** `await value` */
export interface Await extends Position {
  readonly kind: "Await";
  readonly value: Expr;
}

/** `yield value` */
export interface Yield extends Position {
  readonly kind: "Yield";
  readonly value: Expr | null;
}

/** `yield from value` */
export interface YieldFrom extends Position {
  readonly kind: "YieldFrom";
  readonly value: Expr;
}

/** `left < a <= b` */
export interface Compare extends Position {
  readonly kind: "Compare";
  readonly left: Expr;
  readonly ops: readonly CompareOperator[];
  readonly comparators: readonly Expr[];
}

/** `func(args, keywords)` */
export interface Call extends Position {
  readonly kind: "Call";
  readonly func: Expr;
  readonly args: readonly Expr[];
  readonly keywords: readonly Keyword[];
}

/** A `{value!conversion:formatSpec}` field of an f-string */
export interface FormattedValue extends Position {
  readonly kind: "FormattedValue";
  readonly value: Expr;
  /** -1, or the character code of `s`, `r` or `a`. */
  readonly conversion: number;
  readonly formatSpec: JoinedStr | null;
}

/** An f-string, or the format specification of a field */
export interface JoinedStr extends Position {
  readonly kind: "JoinedStr";
  readonly values: readonly (Constant | FormattedValue)[];
}

/** A field of a t-string; `str` is the source text of `value`. */
export interface Interpolation extends Position {
  readonly kind: "Interpolation";
  readonly value: Expr;
  readonly str: string;
  /** -1, or the character code of `s`, `r` or `a`. */
  readonly conversion: number;
  readonly formatSpec: JoinedStr | null;
}

/** A t-string */
export interface TemplateStr extends Position {
  readonly kind: "TemplateStr";
  readonly values: readonly (Constant | Interpolation)[];
}

/** `value.attr` */
export interface Attribute extends Position {
  readonly kind: "Attribute";
  readonly value: Expr;
  readonly attr: string;
  readonly ctx: ExprContext;
}

/** `value[slice]` */
export interface Subscript extends Position {
  readonly kind: "Subscript";
  readonly value: Expr;
  readonly slice: Expr;
  readonly ctx: ExprContext;
}

/** `*value` */
export interface Starred extends Position {
  readonly kind: "Starred";
  readonly value: Expr;
  readonly ctx: ExprContext;
}

/** An identifier, in normal form NFKC */
export interface Name extends Position {
  readonly kind: "Name";
  readonly id: string;
  readonly ctx: ExprContext;
}

/** `[elts]` */
export interface List extends Position {
  readonly kind: "List";
  readonly elts: readonly Expr[];
  readonly ctx: ExprContext;
}

/** `(a, b)`, with or without parentheses */
export interface Tuple extends Position {
  readonly kind: "Tuple";
  readonly elts: readonly Expr[];
  readonly ctx: ExprContext;
}

/** `lower:upper:step` */
export interface Slice extends Position {
  readonly kind: "Slice";
  readonly lower: Expr | null;
  readonly upper: Expr | null;
  readonly step: Expr | null;
}

/** A parameter list. `defaults` belong to the last positional parameters. */
export interface Arguments {
  readonly kind: "arguments";
  readonly posonlyargs: readonly Arg[];
  readonly args: readonly Arg[];
  readonly vararg: Arg | null;
  readonly kwonlyargs: readonly Arg[];
  readonly kwDefaults: readonly (Expr | null)[];
  readonly kwarg: Arg | null;
  readonly defaults: readonly Expr[];
}

/** One parameter */
export interface Arg extends Position {
  readonly kind: "arg";
  readonly arg: string;
  readonly annotation: Expr | null;
  readonly typeComment: null;
}

/** `arg=value` in a call; `arg` is `null` for `**value`. */
export interface Keyword extends Position {
  readonly kind: "keyword";
  readonly arg: string | null;
  readonly value: Expr;
}

/** `for target in iter if ifs` */
export interface Comprehension {
  readonly kind: "comprehension";
  readonly target: Expr;
  readonly iter: Expr;
  readonly ifs: readonly Expr[];
  readonly isAsync: 0 | 1;
}
