// A function's types in comments, as PEP 484 has them for code that also ran on Python 2.
import type * as ast from "./ast/index.js";
import { parseExpression } from "./parse.js";
import type { PythonFile } from "./python-file.js";
import { type FunctionNode, parametersOf } from "./shapes.js";

export interface TypeComments {
  readonly parameters: ReadonlyMap<ast.Arg, ast.Expr>;
  readonly returns: ast.Expr | undefined;
}

const typeComment = /^#\s*type:\s*(?!ignore\b)([^#]*)/;

/** `# type: (int, *str) -> bool` after the colon or on the next line, and `# type: int` after a parameter. */
export function typeCommentsOf(file: PythonFile, node: FunctionNode): TypeComments | undefined {
  if (!file.mentions("# type:") && !file.mentions("#type:")) return undefined;
  const parameters = new Map<ast.Arg, ast.Expr>();
  const all = parametersOf(node.args);
  all.forEach((parameter, index) => {
    const isLastOnLine = all.at(index + 1)?.lineno !== parameter.lineno;
    const rest = isLastOnLine ? file.lineText(parameter.lineno).slice(parameter.endColOffset) : "";
    const text = typeComment.exec(rest.slice(Math.max(rest.indexOf("#"), 0)))?.[1];
    const type = text === undefined || text.includes("->") ? undefined : parseExpression(text);
    if (type) parameters.set(parameter, type);
  });

  const { beside, below } = file.commentsAround(node.lineno);
  const text = [beside, below.at(0)]
    .map((comment) => typeComment.exec(comment ?? "")?.[1])
    .find((each) => each?.startsWith("("));
  const arrow = text?.lastIndexOf("->") ?? -1;
  if (text === undefined || arrow < 0) return { parameters, returns: undefined };
  // The list reads as a list display once its stars are gone.
  const list = parseExpression(
    `[${text
      .slice(0, arrow)
      .trim()
      .slice(1, -1)
      .replace(/(^|,)\s*\*{1,2}/g, "$1")}]`,
  );
  const types = list?.kind === "List" ? list.elts : [];
  const isElided = types.length === 1 && types[0].kind === "Constant" && types[0].literal === "Ellipsis";
  // The type of `self` may be left out.
  const skipped = all.length - types.length;
  if (!isElided && (skipped === 0 || skipped === 1))
    types.forEach((type, index) => parameters.set(all[index + skipped], type));
  return { parameters, returns: parseExpression(text.slice(arrow + 2)) };
}
