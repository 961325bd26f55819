import { wrongArgument } from "../../support/argument-checks.js";
import type * as ast from "../ast/index.js";
import { armsOf } from "../reading/shapes.js";
import { rawDocstring } from "../reading/docstring.js";
import { binaryOperators, Precedence } from "../ast/operators.js";
import { block, joined, type Layout, line, operand, optional } from "./layout.js";
import { docstringText } from "./repr.js";

type Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef;

/** The layout of a statement, including the start of its first line. */
export function layOutStatement(node: ast.Stmt): Layout {
  switch (node.kind) {
    case "FunctionDef":
    case "AsyncFunctionDef":
    case "ClassDef":
      return [
        { kind: "blankLine" },
        node.decoratorList.map((decorator) => [line, "@", decorator]),
        line,
        layOutHeader(node),
        block(layOutBody(node)),
      ];
    case "If":
      return layOutIf(node);
    case "While":
      return [line, "while ", node.test, block(node.body), clause("else", node.orelse)];
    case "For":
    case "AsyncFor": {
      const header = [
        node.kind === "For" ? "for " : "async for ",
        operand(node.target, Precedence.tuple),
        " in ",
        node.iter,
      ];
      return [line, header, block(node.body), clause("else", node.orelse)];
    }
    case "With":
    case "AsyncWith":
      return [line, node.kind === "With" ? "with " : "async with ", joined(node.items), block(node.body)];
    case "Try":
    case "TryStar": {
      const handlers = node.handlers.map((handler) =>
        layOutHandler(handler, node.kind === "Try" ? "except" : "except*"),
      );
      return [line, "try", block(node.body), handlers, clause("else", node.orelse), clause("finally", node.finalbody)];
    }
    case "Match":
      return [line, "match ", node.subject, block(node.cases)];
    case "Expr":
      return [line, operand(node.value, Precedence.yield)];
    case "Assign":
      return [
        line,
        node.targets.map((target) => [operand(target, Precedence.tuple), " = "]),
        node.value,
        optional(" # type: ", node.typeComment),
      ];
    case "AugAssign":
      return [line, node.target, ` ${binaryOperators[node.op][0]}= `, node.value];
    case "AnnAssign": {
      const target = node.simple || node.target.kind !== "Name" ? node.target : ["(", node.target, ")"];
      return [line, target, ": ", node.annotation, optional(" = ", node.value)];
    }
    case "TypeAlias":
      return [line, "type ", node.name, typeParameters(node.typeParams), " = ", node.value];
    case "Import":
      return [line, node.isLazy ? "lazy import " : "import ", joined(node.names)];
    case "ImportFrom":
      return [
        line,
        node.isLazy ? "lazy from " : "from ",
        ".".repeat(node.level),
        node.module,
        " import ",
        joined(node.names),
      ];
    case "Return":
      return [line, "return", optional(" ", node.value)];
    case "Raise":
      return [line, "raise", optional(" ", node.exc), optional(" from ", node.cause)];
    case "Assert":
      return [line, "assert ", node.test, optional(", ", node.msg)];
    case "Delete":
      return [line, "del ", joined(node.targets)];
    case "Global":
    case "Nonlocal":
      return [line, node.kind.toLowerCase(), " ", joined(node.names)];
    case "Pass":
    case "Break":
    case "Continue":
      return [line, node.kind.toLowerCase()];
    default:
      throw wrongArgument(
        "a node of a syntax tree (of an OverloadedName, one of its definitions)",
        node satisfies never,
      );
  }
}

/** The `def` or `class` line, without its colon. */
export function layOutHeader(node: Definition): Layout {
  const name = [node.name, typeParameters(node.typeParams)];
  if (node.kind !== "ClassDef") {
    return [
      node.kind === "FunctionDef" ? "def " : "async def ",
      name,
      "(",
      node.args,
      ")",
      optional(" -> ", node.returns),
    ];
  }
  const bases = [...node.bases, ...node.keywords];
  return ["class ", name, bases.length > 0 ? ["(", joined(bases), ")"] : null];
}

/** The layout of the body of a module, class or function. A docstring is written in triple quotes. */
export function layOutBody(node: Definition | ast.Module): Layout {
  const docstring = rawDocstring(node);
  return docstring === undefined ? node.body : [line, docstringText(docstring), node.body.slice(1)];
}

export function layOutHandler({ type, name, body }: ast.ExceptHandler, keyword: string): Layout {
  return [line, keyword, optional(" ", type), optional(" as ", name), block(body)];
}

function layOutIf(node: ast.If): Layout {
  const { arms, orelse } = armsOf(node);
  return [arms.map((arm) => [line, arm === node ? "if " : "elif ", arm.test, block(arm.body)]), clause("else", orelse)];
}

const clause = (keyword: string, body: readonly ast.Stmt[]): Layout =>
  body.length > 0 ? [line, keyword, block(body)] : null;

const typeParameters = (parameters: readonly ast.TypeParam[]): Layout =>
  parameters.length > 0 ? ["[", joined(parameters), "]"] : null;
