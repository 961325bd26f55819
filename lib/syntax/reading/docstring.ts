import type * as ast from "../ast/index.js";
import { isFunction, stringValue } from "./shapes.js";

/**
 * The docstring of a module, class or function, cleaned as by CPython's `ast.get_docstring`: tabs expanded, common
 * indentation and blank first and last lines removed. `undefined` if there is none, or the node cannot have one.
 */
export function getDocstring(node: ast.Node): string | undefined {
  const text = rawDocstring(node);
  return text === undefined ? undefined : cleanDocstring(text);
}

/** The docstring of a module, class or function, with its indentation as written. */
export function rawDocstring(node: ast.Node): string | undefined {
  const canHaveOne = node.kind === "Module" || node.kind === "ClassDef" || isFunction(node);
  return canHaveOne ? stringStatement(node.body.at(0)) : undefined;
}

/** The value of a statement that consists of a string literal. */
export function stringStatement(statement: ast.Stmt | undefined): string | undefined {
  return statement?.kind === "Expr" ? stringValue(statement.value) : undefined;
}

/** Python's `inspect.cleandoc`. */
export function cleanDocstring(text: string): string {
  if (!/[\n\t]|^ /.test(text)) return text;
  const lines = text.includes("\t") ? text.split("\n").map(expandTabs) : text.split("\n");
  let margin = Infinity;
  for (let index = 1; index < lines.length; index++) {
    const line = lines[index];
    let indent = 0;
    while (indent < margin && indent < line.length && line[indent] === " ") indent++;
    if (indent < line.length) margin = indent;
  }
  lines[0] = lines[0].replace(/^ +/, "");
  for (let index = 1; index < lines.length && margin < Infinity; index++) lines[index] = lines[index].slice(margin);
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1).join("\n");
}

const tabStops = Array.from({ length: 8 }, (_, column) => " ".repeat(8 - column));
const surrogatePair = /[\ud800-\udbff][\udc00-\udfff]/g;

/** Python's `str.expandtabs`, whose columns count code points and start again after a carriage return. */
function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  // Each segment starts at a tab stop, so its width alone decides the padding after it. `join` gives one flat string,
  // unlike `+=`.
  const segments = line.split("\t");
  for (let index = 0; index < segments.length - 1; index++) {
    const segment = segments[index];
    const width = segment.slice(segment.lastIndexOf("\r") + 1).replace(surrogatePair, " ").length;
    segments[index] += tabStops[width % 8];
  }
  return segments.join("");
}
