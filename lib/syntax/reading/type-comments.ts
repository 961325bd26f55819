// Reads a function's type comments, which PEP 484 defines for code that also ran on Python 2.
import { LimitError } from "../../errors.js";
import type * as ast from "../ast/index.js";
import { parseExpression } from "../parse.js";
import type { PythonFile } from "../python-file.js";
import { type FunctionNode, parametersOf } from "./shapes.js";

export interface TypeComments {
  readonly parameters: ReadonlyMap<ast.Arg, ast.Expr>;
  readonly returns: ast.Expr | undefined;
}

const typeComment = /^#\s*type:(?!\s*ignore\b)(.*)/;

/**
 * Reads a function's type comments: `# type: (int, *str) -> bool` after the colon or before the body, and `# type: int`
 * after a parameter.
 */
export function typeCommentsOf(file: PythonFile, node: FunctionNode, hasSelf: boolean): TypeComments | undefined {
  if (!file.mentions("# type:") && !file.mentions("#type:")) return undefined;
  const parameters = new Map<ast.Arg, ast.Expr>();
  const all = parametersOf(node.args);
  const defaults = defaultsOf(node.args);
  all.forEach((parameter, index) => {
    const end = defaults.get(parameter) ?? parameter;
    if (all.at(index + 1)?.lineno === end.endLineno) return;
    const rest = file.lineText(end.endLineno).slice(end.endColOffset);
    const text = typeComment.exec(rest.replace(/^[\s,)/*]+/, ""))?.[1];
    const type = text === undefined ? undefined : parsed(text);
    if (type) parameters.set(parameter, type);
  });

  const { beside, below } = file.commentsAround(node.lineno);
  const text = [beside, ...below]
    .map((comment) => typeComment.exec(comment ?? "")?.[1].trim())
    .find((each) => each?.startsWith("("));
  const arrow = text?.indexOf("->") ?? -1;
  if (text === undefined || arrow < 0) return { parameters, returns: undefined };
  // The list of types may contain `*` and `**`, so it is parsed as the arguments of a call.
  const call = parsed(`f${text.slice(0, arrow)}`);
  const types = (call?.kind === "Call" ? [...call.args, ...call.keywords] : []).map((each) =>
    each.kind === "Starred" || each.kind === "keyword" ? each.value : each,
  );
  const isElided = types.length === 1 && types[0].kind === "Constant" && types[0].literal === "Ellipsis";
  // The type of `self` may be left out.
  const skipped = all.length - types.length;
  if (!isElided && (skipped === 0 || (skipped === 1 && hasSelf)))
    types.forEach((type, index) => parameters.set(all[index + skipped], type));
  return { parameters, returns: parsed(text.slice(arrow + 2)) };
}

/** Python ignores a type comment, so no error in it may make the function unreadable. */
function parsed(text: string): ast.Expr | undefined {
  try {
    return parseExpression(text.trim());
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function defaultsOf({
  posonlyargs,
  args,
  defaults,
  kwonlyargs,
  kwDefaults,
}: ast.Arguments): Map<ast.Arg, ast.Expr | null> {
  const positional = [...posonlyargs, ...args];
  return new Map([
    ...defaults.map((value, index) => [positional[positional.length - defaults.length + index], value] as const),
    ...kwDefaults.map((value, index) => [kwonlyargs[index], value] as const),
  ]);
}
