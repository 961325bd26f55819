// unparse/ turns a syntax tree back into source text, as `ast.unparse` does. The other files give each kind of node a
// layout (see layout.ts). Start at `write`, which turns a layout into text.
import { wrongArgument } from "../../support/argument-checks.js";
import type * as ast from "../ast/index.js";
import { Precedence } from "../ast/operators.js";
import { spellingOf } from "../ast/spellings.js";
import { layOutComprehension, layOutExpression, parameterLayouts, precedenceOf } from "./expressions.js";
import { block, joined, type Layout, line, operand, optional } from "./layout.js";
import { layOutPattern } from "./patterns.js";
import { layOutBody, layOutHandler, layOutHeader, layOutStatement } from "./statements.js";

/** The source text of a node, exactly as CPython 3.13's `ast.unparse` writes it. */
export function unparse(node: ast.Node): string {
  if (typeof node?.kind !== "string") throw wrongArgument("a node of a syntax tree", node);
  return write(node);
}

/** Like {@link unparse}, but a number is spelled as it was written. */
export const unparseAsWritten = (node: ast.Node): string => write(node, spellingOf);

/** The `def` or `class` line of a definition, without its decorators and its colon. */
export function unparseHeader(node: ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef): string {
  return write(layOutHeader(node));
}

/**
 * Like {@link unparse}, but `replace` may substitute other text for an expression. It is given the offset in the output
 * where the expression starts.
 */
export function write(root: Layout, replace?: (node: ast.Expr, offset: number) => string | undefined): string {
  let text = "";
  let margin = "";
  const pending: Layout[] = [root];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (item === null) continue;
    if (typeof item === "string") text += item;
    else if (isList(item)) for (let index = item.length - 1; index >= 0; index--) pending.push(item[index]);
    else if (item.kind === "operand") {
      if (precedenceOf(item.node) < item.minimum)
        pending.push(")", operand(item.node, Precedence.namedExpression), "(");
      else pending.push(replace?.(item.node, text.length) ?? layOutExpression(item.node, write));
    } else if (item.kind === "line") text += text === "" ? margin : `\n${margin}`;
    else if (item.kind === "blankLine") text += text === "" ? "" : "\n";
    else if (item.kind === "indent") margin += "    ";
    else if (item.kind === "dedent") margin = margin.slice(4);
    else pending.push(layOut(item));
  }
  return text;
}

const isList = (layout: Layout): layout is readonly Layout[] => Array.isArray(layout);

function layOut(node: ast.Node): Layout {
  if (isExpression(node)) return operand(node, Precedence.test);
  switch (node.kind) {
    case "Module":
      return layOutBody(node);
    case "arguments":
      return joined(parameterLayouts(node));
    case "arg":
      return [node.arg, optional(": ", node.annotation)];
    case "keyword":
      return [node.arg === null ? "**" : `${node.arg}=`, node.value];
    case "alias":
      return [node.name, optional(" as ", node.asname)];
    case "withitem":
      return [node.contextExpr, optional(" as ", node.optionalVars)];
    case "comprehension":
      return layOutComprehension(node);
    case "ExceptHandler":
      return layOutHandler(node, "except");
    case "match_case":
      return [line, "case ", node.pattern, optional(" if ", node.guard), block(node.body)];
    case "TypeVar":
      return [node.name, optional(": ", node.bound), optional(" = ", node.defaultValue)];
    case "TypeVarTuple":
    case "ParamSpec":
      return [node.kind === "ParamSpec" ? "**" : "*", node.name, optional(" = ", node.defaultValue)];
    default:
      return isPattern(node) ? layOutPattern(node) : layOutStatement(node);
  }
}

// prettier-ignore
const expressionKinds: Readonly<Record<ast.Expr["kind"], true>> = {
  Name: true, Constant: true, Attribute: true, Subscript: true, Call: true, BinOp: true,
  UnaryOp: true, BoolOp: true, Compare: true, IfExp: true, Lambda: true, NamedExpr: true,
  Await: true, Yield: true, YieldFrom: true, Starred: true, Slice: true, Tuple: true,
  List: true, Set: true, Dict: true, ListComp: true, SetComp: true, GeneratorExp: true,
  DictComp: true, JoinedStr: true, TemplateStr: true, FormattedValue: true, Interpolation: true,
};

export const isExpression = (node: ast.Node): node is ast.Expr => node.kind in expressionKinds;

const isPattern = (node: ast.Pattern | ast.Stmt): node is ast.Pattern =>
  node.kind !== "Match" && node.kind.startsWith("Match");
