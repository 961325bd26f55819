import type * as ast from "../ast/index.js";
import { binaryOperators, compareOperators, Precedence, unaryOperators } from "../ast/operators.js";
import { joined, type Layout, operand, optional } from "./layout.js";
import { formatStringText, literalText } from "./repr.js";

type Write = (layout: Layout) => string;

export function precedenceOf(node: ast.Expr): Precedence {
  switch (node.kind) {
    case "NamedExpr":
      return Precedence.namedExpression;
    case "Tuple":
      return node.elts.length > 0 ? Precedence.tuple : Precedence.atom;
    case "Yield":
    case "YieldFrom":
      return Precedence.yield;
    case "IfExp":
    case "Lambda":
      return Precedence.test;
    case "BoolOp":
      return node.op === "Or" ? Precedence.or : Precedence.and;
    case "Compare":
      return Precedence.comparison;
    case "UnaryOp":
      return unaryOperators[node.op][1];
    case "BinOp":
      return binaryOperators[node.op][1];
    case "Await":
      return Precedence.await;
    default:
      return Precedence.atom;
  }
}

const atom = (node: ast.Expr): Layout => operand(node, Precedence.atom);
const disjunction = (node: ast.Expr): Layout => operand(node, Precedence.or);
const tupleItems = (items: readonly ast.Expr[]): Layout => (items.length === 1 ? [items[0], ","] : joined(items));

/** The layout of an expression, without any parentheses that its context requires. */
export function layOutExpression(node: ast.Expr, write: Write): Layout {
  switch (node.kind) {
    case "Name":
      return node.id;
    case "Constant":
      return literalText(node);
    case "Attribute": {
      // `1.real` would read as a float.
      const isInteger =
        node.value.kind === "Constant" && (node.value.literal === "int" || node.value.literal === "bool");
      return [atom(node.value), isInteger ? " ." : ".", node.attr];
    }
    case "Subscript": {
      const { slice } = node;
      return [
        atom(node.value),
        "[",
        slice.kind === "Tuple" && slice.elts.length > 0 ? tupleItems(slice.elts) : slice,
        "]",
      ];
    }
    case "Call":
      return [atom(node.func), "(", joined([...node.args, ...node.keywords]), ")"];
    case "BinOp": {
      const [text, precedence] = binaryOperators[node.op];
      const leansRight = node.op === "Pow" ? 1 : 0;
      return [
        operand(node.left, precedence + leansRight),
        ` ${text} `,
        operand(node.right, precedence + 1 - leansRight),
      ];
    }
    case "UnaryOp": {
      const [text, precedence] = unaryOperators[node.op];
      return [node.op === "Not" ? "not " : text, operand(node.operand, precedence)];
    }
    case "BoolOp": {
      // CPython raises the required precedence with each operand, which adds parentheses that are not needed.
      const minimum = (index: number): Precedence => Math.min(precedenceOf(node) + 1 + index, Precedence.atom);
      return joined(
        node.values.map((value, index) => operand(value, minimum(index))),
        node.op === "Or" ? " or " : " and ",
      );
    }
    case "Compare":
      return [
        operand(node.left, Precedence.bitOr),
        node.ops.map((op, index) => [
          ` ${compareOperators[op][0]} `,
          operand(node.comparators[index], Precedence.bitOr),
        ]),
      ];
    case "IfExp":
      return [disjunction(node.body), " if ", disjunction(node.test), " else ", node.orelse];
    case "Lambda": {
      const parameters = parameterLayouts(node.args);
      return [parameters.length > 0 ? "lambda " : "lambda", joined(parameters), ": ", node.body];
    }
    case "NamedExpr":
      return [node.target, " := ", atom(node.value)];
    case "Await":
      return ["await ", atom(node.value)];
    case "Yield":
      return ["yield", optional(" ", node.value && atom(node.value))];
    case "YieldFrom":
      return ["yield from ", atom(node.value)];
    case "Starred":
      return ["*", operand(node.value, Precedence.bitOr)];
    case "Slice":
      return [node.lower, ":", node.upper, optional(":", node.step)];
    case "Tuple":
      return node.elts.length > 0 ? tupleItems(node.elts) : "()";
    case "List":
      return ["[", joined(node.elts), "]"];
    case "Set":
      return node.elts.length > 0 ? ["{", joined(node.elts), "}"] : "{*()}";
    case "Dict": {
      const entries = node.keys.map((key, index): Layout => {
        const value = node.values[index];
        return key ? [key, ": ", value] : ["**", operand(value, Precedence.bitOr)];
      });
      return ["{", joined(entries), "}"];
    }
    case "ListComp":
      return ["[", node.elt, node.generators, "]"];
    case "SetComp":
      return ["{", node.elt, node.generators, "}"];
    case "GeneratorExp":
      return ["(", node.elt, node.generators, ")"];
    case "DictComp":
      return ["{", node.isUnpacked ? ["**", node.key] : [node.key, ": ", node.value], node.generators, "}"];
    case "JoinedStr":
    case "TemplateStr": {
      const parts = node.values.map((value) => ({
        text: formatPartText(value, write),
        isField: value.kind !== "Constant",
      }));
      return (node.kind === "JoinedStr" ? "f" : "t") + formatStringText(parts);
    }
    case "FormattedValue":
    case "Interpolation":
      return formatPartText(node, write);
  }
}

export function layOutComprehension({ isAsync, target, iter, ifs }: ast.Comprehension): Layout {
  const conditions = ifs.map((condition) => [" if ", disjunction(condition)]);
  return [isAsync ? " async for " : " for ", operand(target, Precedence.tuple), " in ", disjunction(iter), conditions];
}

/** A layout for each item of a parameter list, including the markers `/` and `*`. */
export function parameterLayouts({
  posonlyargs,
  args,
  defaults,
  vararg,
  kwonlyargs,
  kwDefaults,
  kwarg,
}: ast.Arguments): Layout[] {
  const firstDefault = posonlyargs.length + args.length - defaults.length;
  const layouts = [...posonlyargs, ...args].map((arg, index): Layout =>
    index < firstDefault ? arg : [arg, "=", defaults[index - firstDefault]],
  );
  if (posonlyargs.length > 0) layouts.splice(posonlyargs.length, 0, "/");
  if (vararg || kwonlyargs.length > 0) layouts.push(["*", vararg]);
  kwonlyargs.forEach((arg, index) => layouts.push([arg, optional("=", kwDefaults[index])]));
  if (kwarg) layouts.push(["**", kwarg]);
  return layouts;
}

function formatPartText(part: ast.Constant | ast.FormattedValue | ast.Interpolation, write: Write): string {
  if (part.kind === "Constant") return String(part.value).replace(/[{}]/g, "$&$&");
  const expression = part.kind === "Interpolation" ? part.str : write(disjunction(part.value));
  const conversion = part.conversion === -1 ? "" : `!${String.fromCharCode(part.conversion)}`;
  const specification = part.formatSpec?.values.map((value) => {
    const text = formatPartText(value, write);
    return value.kind === "Constant" ? text.replace(/[\\'"]/g, "\\$&").replaceAll("\n", "\\n") : text;
  });
  return `{${expression.startsWith("{") ? " " : ""}${expression}${conversion}${specification ? `:${specification.join("")}` : ""}}`;
}
