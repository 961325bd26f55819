// Signature help: finds the call around a cursor, and the parameter that is being typed.
import { takesKeyword } from "../resolver/definitions.js";
import type * as ast from "../syntax/ast/index.js";
import { Term } from "../syntax/generated/terms.js";
import { type Argument, matchArguments } from "../types/calls/argument-matching.js";
import { evaluateCall, type CallResult } from "../types/calls/index.js";
import { parametersForCall } from "../types/calls/call-binding.js";
import type { Evaluator } from "../types/evaluator.js";
import { argumentsOf, type TypeEnvironment, callResultOf, typeOfExpression } from "../types/inference/expressions.js";
import { emptyContainerItem, type Signature } from "../types/model/index.js";
import type { CursorContext } from "./cursor-context.js";

/** A call whose parentheses contain the cursor. */
export interface OpenCall {
  readonly node: ast.Call;
  readonly env: TypeEnvironment;
  /** The call's arguments, in source order. */
  readonly items: readonly (ast.Expr | ast.Keyword)[];
  /** The index of the argument that the cursor is in. It may be one past the last. */
  readonly index: number;
}

/** Returns the innermost call whose parentheses contain the cursor. */
export function callAround({ cursor, path, envs }: CursorContext): OpenCall | undefined {
  const { kinds, starts } = cursor.tokens;
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = path[depth];
    if (node.kind !== "Call" || cursor.offset >= cursor.endOf(node)) continue;
    const open = kinds.indexOf(Term.parenL, cursor.tokenBefore(cursor.endOf(node.func)) + 1);
    if (open < 0 || starts[open] >= cursor.offset) continue;
    const items = [...node.args, ...node.keywords].sort((a, b) => cursor.startOf(a) - cursor.startOf(b));
    const isPassed = (item: ast.Position): boolean => {
      let token = cursor.tokenBefore(cursor.endOf(item)) + 1;
      while (kinds[token] === Term.parenR) token++;
      return kinds[token] === Term.comma && starts[token] < cursor.offset;
    };
    // The comma before the current argument may not have been typed yet.
    const started = items.findLastIndex((item) => cursor.startOf(item) <= cursor.offset);
    return { node, env: envs[depth], items, index: Math.max(items.findLastIndex(isPassed) + 1, started) };
  }
  return undefined;
}

/** A placeholder for the argument that has not been typed yet. */
const pendingArgument: Argument = { type: () => emptyContainerItem };

/** Evaluates a call that may be incomplete, and returns the result with the name of the active parameter. */
export function matchOpenCall(
  evaluator: Evaluator,
  { node, env, items, index }: OpenCall,
): { result: CallResult; parameter: string | null } {
  const callee = typeOfExpression(evaluator, env, node.func);
  const groups = items.map((item) =>
    argumentsOf(
      evaluator,
      env,
      item.kind === "keyword" ? { args: [], keywords: [item] } : { args: [item], keywords: [] },
    ),
  );
  const item = items.at(index);
  // After a keyword argument, a bare name is the start of the next keyword.
  const isTypingKeyword =
    items.slice(0, index).some(({ kind }) => kind === "keyword") && (!item || item.kind === "Name");
  const given = groups.flatMap((group, at) => (isTypingKeyword && at === index ? [] : group));
  const current = isTypingKeyword ? undefined : (groups.at(index)?.at(0) ?? pendingArgument);
  const all = current === pendingArgument ? [...given, pendingArgument] : given;

  // A trailing comma implies one more argument, which may select the overload. If the current argument is already
  // written, the call is first evaluated as it stands.
  const attempt = (args: readonly Argument[]): CallResult => evaluateCall(evaluator, callee, args, { isPartial: true });
  const hasArgument = item !== undefined && !isTypingKeyword && !(item.kind === "Name" && item.id === "");
  const first = hasArgument
    ? callResultOf(evaluator, env, node)
    : index > 0 && all !== given
      ? attempt(all)
      : undefined;
  const result = first && (first.matched !== null || first.signatures.length === 0) ? first : attempt(given);

  const parameterIn = (signature: Signature): string | undefined => {
    const list = parametersForCall(evaluator, signature, given);
    const { pairs } = matchArguments(list, all, true);
    if (current) return pairs.find(({ argument }) => argument === current)?.parameter.name;
    const prefix = item?.kind === "Name" ? item.id : "";
    const free = list.parameters.filter(
      (each) => takesKeyword(each) && !pairs.some(({ parameter }) => parameter === each),
    );
    return (
      free.find(({ name }) => name?.startsWith(prefix)) ?? list.parameters.find(({ kind }) => kind === "varKeyword")
    )?.name;
  };
  const { signatures, matched } = result;
  return {
    result,
    parameter:
      (matched === null ? signatures.map(parameterIn).find(Boolean) : parameterIn(signatures[matched])) ?? null,
  };
}
