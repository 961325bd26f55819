// The keywords that a call or a class statement can still be given.
import { historyOf } from "../names/binding-history.js";
import { localsOf } from "../names/locals.js";
import type { Binding } from "../names/scope.js";
import { takesKeyword } from "../resolver/definitions.js";
import { fixedTokens, Term } from "../syntax/generated/terms.js";
import { isFunction } from "../syntax/reading/shapes.js";
import { asIdentifier } from "../syntax/tokens/characters.js";
import { bracketStep } from "../syntax/tokens/tokenizer.js";
import { matchArguments } from "../types/calls/argument-matching.js";
import { parametersForCall } from "../types/calls/call-binding.js";
import { signaturesOf } from "../types/calls/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { argumentsOf, typeOfExpression } from "../types/inference/expressions.js";
import { valueType } from "../types/inference/variables.js";
import { isTypedDict } from "../types/members/classes.js";
import { fallbackInstance } from "../types/members/index.js";
import type { Parameter, Signature } from "../types/model/index.js";
import type { CursorContext } from "./cursor-context.js";
import { callAround, type OpenCall } from "./signature-help.js";

/** A keyword, with the parameter or field that declares it if there is one. */
export interface Keyword {
  readonly name: string;
  readonly binding: Binding | undefined;
}

/** The keywords that may start at a cursor which follows a `(` or a comma. */
export function keywordsAt(evaluator: Evaluator, cursorContext: CursorContext): Keyword[] {
  const { cursor, path, header } = cursorContext;
  const call = callAround(cursorContext);
  if (call) {
    const current = call.items.at(call.index);
    const isAtStart =
      !current || cursor.startOf(current) >= cursor.wordStart || (current.kind === "Name" && current.id === "");
    // A key of a `TypedDict` may be any string, such as "content-type" or "from".
    return isAtStart
      ? callKeywords(evaluator, call).filter(({ name }) => asIdentifier(name) && !fixedTokens.has(name))
      : [];
  }
  const [statement, item] = [path.at(0), path.at(1)];
  if (!header || statement?.kind !== "ClassDef") return [];
  const open: Term[] = [];
  for (const kind of cursor.tokens.kinds.slice(0, cursor.tokenBefore(cursor.wordStart) + 1)) {
    if (bracketStep(kind) > 0) open.push(kind);
    else if (bracketStep(kind) < 0) open.pop();
  }
  const isInBody = statement.body.some((each) => each === item && cursor.startOf(each) < cursor.offset);
  const isAmongBases =
    open.length === 1 && open[0] === Term.parenL && cursor.offset > cursor.startOf(statement) && !isInBody;
  if (!isAmongBases) return [];
  const given = statement.keywords.flatMap((keyword) => (keyword === item ? [] : keyword.arg));
  return classKeywords(evaluator, header.binding).filter(({ name }) => !given.includes(name));
}

/** The parameters that no other argument has filled, in each overload that the other arguments fit. */
function callKeywords(evaluator: Evaluator, { node, env, items, index }: OpenCall): Keyword[] {
  const args = argumentsOf(evaluator, env, {
    args: items.slice(0, index).filter((item) => item.kind !== "keyword" && item.kind !== "Starred"),
    keywords: node.keywords.filter((keyword) => keyword !== items.at(index) && keyword.arg !== null),
  });
  return signaturesOf(evaluator, typeOfExpression(evaluator, env, node.func)).flatMap((signature) => {
    const list = parametersForCall(evaluator, signature, args);
    const { pairs, error } = matchArguments(list, args, true);
    if (signature.bindingError ?? error) return [];
    const filled = new Set(pairs.map(({ parameter }) => parameter));
    return list.parameters
      .filter((parameter) => takesKeyword(parameter) && !filled.has(parameter))
      .map((parameter) => ({ name: parameter.name ?? "", binding: bindingOfParameter(signature, parameter) }));
  });
}

/** The keywords of a class statement: those of its ancestors' `__init_subclass__`, and those of its metaclass. */
export function classKeywords(evaluator: Evaluator, cls: Binding): Keyword[] {
  if (cls.kind !== "class") return [];
  const { hierarchy } = evaluator.lookup;
  const metaclass = fallbackInstance(evaluator, valueType(evaluator, cls))?.cls;
  const metaclasses = metaclass ? hierarchy.mro(metaclass) : [];
  const builtIn = isTypedDict(evaluator, cls) ? ["total", "closed", "extra_items"] : ["metaclass"];
  return [
    ...keywordsAlong(hierarchy.mro(cls).slice(1), "__init_subclass__", 1),
    // A metaclass is called with the name, the bases and the namespace.
    ...["__new__", "__init__"].flatMap((method) => keywordsAlong(metaclasses, method, 4)),
    ...builtIn.map((name) => ({ name, binding: undefined })),
  ];
}

/**
 * The keywords of a method, after the `passed` arguments that Python gives by position. A method with `**kwargs` is
 * taken to hand them to the next class's.
 */
function keywordsAlong(classes: readonly Binding[], name: string, passed: number): Keyword[] {
  const keywords: Keyword[] = [];
  for (const cls of classes) {
    const method = cls.members?.bindings.get(name);
    if (method?.kind !== "function" || !isFunction(method.statement.head)) continue;
    const { posonlyargs, args, kwonlyargs, kwarg } = method.statement.head.args;
    for (const { arg } of [...args.slice(Math.max(passed - posonlyargs.length, 0)), ...kwonlyargs]) {
      const last = localsOf(method, method.statement).bindings.get(arg);
      keywords.push({ name: arg, binding: last && historyOf(last)[0] });
    }
    if (!kwarg) break;
  }
  return keywords;
}

/** Returns the binding that declares a parameter of a signature: the parameter in its `def`, or a record's field. */
export function bindingOfParameter(
  { definition }: Signature,
  { declaration: written, field }: Parameter,
): Binding | undefined {
  if (!written) return field;
  // A `ParamSpec` may have brought the parameter from another function.
  const context = definition?.parameters.includes(written)
    ? definition.context
    : (written.annotation ?? written.default)?.context;
  const last =
    context?.binding?.kind === "function" && context.statement
      ? localsOf(context.binding, context.statement).bindings.get(written.node.arg)
      : undefined;
  return written.declaredBy ?? (last && historyOf(last)[0]);
}
