// `def fire(self, *args, **kwargs): return super().fire(*args, **kwargs)` takes only what the method it calls takes. This
// file spells such a signature out, so that a release that does the same is not said to have lost `*args`.
import { isPositional, isStarred, takesKeyword } from "../../resolver/definitions.js";
import { forwardingOf, soleForwardingCall } from "../../resolver/forwarding.js";
import { bodyContext } from "../../resolver/function-scopes.js";
import type * as ast from "../../syntax/ast/index.js";
import { signaturesOf } from "../../types/calls/index.js";
import type { Evaluator } from "../../types/evaluator.js";
import { typeOfExpression } from "../../types/inference/expressions.js";
import { any, type Parameter, type Signature } from "../../types/model/index.js";

/** How many calls are followed. A function may pass its arguments on to itself. */
const maxDepth = 8;

/** Replaces `*args` and `**kwargs` by the parameters that receive them, if all that the body does is pass them on. */
export function withForwardedParameters(evaluator: Evaluator, signature: Signature, depth = 0): Signature {
  const { definition, parameters, rest } = signature;
  const starred = parameters.filter(isStarred);
  if (!definition || rest || starred.length === 0 || depth > maxDepth) return signature;
  const { binding } = definition;
  if (binding.isGroup || binding.isSynthesized) return signature;
  // A constructor that looks at `(*args, **kwargs)` before it passes them on still needs what its base needs.
  const toBase = binding.name === "__init__" ? forwardingOf(definition)?.calls.find(isCallOfInit) : undefined;
  const call = toBase ?? soleForwardingCall(definition);
  if (!call) return signature;
  const callees = signaturesOf(evaluator, typeOfExpression(evaluator, { context: bodyContext(binding) }, call.func));
  const callee = callees?.length === 1 ? callees[0] : undefined;
  if (toBase && !callee) return { ...signature, parameters: [], rest: any };
  // In a mixin, `super()` leads to `object` only until another class follows it in a subclass's MRO.
  if (!callee || callee.rest || callee.definition?.binding.ownerClass?.definedAs === "builtins.object")
    return signature;

  const own = parameters.filter((each) => !isStarred(each));
  const received = receivingParameters(withForwardedParameters(evaluator, callee, depth + 1), call, starred);
  if (received.some((each) => own.some(({ name }) => name === each.name))) return signature;
  return { ...signature, parameters: [...own, ...received] };
}

const isCallOfInit = ({ func }: ast.Call): boolean => func.kind === "Attribute" && func.attr === "__init__";

/** The parameters that the call's own arguments leave open, each with the ways in which it can still be reached. */
function receivingParameters({ parameters }: Signature, call: ast.Call, starred: readonly Parameter[]): Parameter[] {
  const given = parameters.filter(isPositional).slice(0, call.args.filter(({ kind }) => kind !== "Starred").length);
  const hasKeywords = starred.some(({ kind }) => kind === "varKeyword");
  let hasPositions = starred.some(({ kind }) => kind === "varPositional");
  return parameters.flatMap((parameter): Parameter | [] => {
    if (given.includes(parameter)) return [];
    if (call.keywords.some(({ arg }) => arg === parameter.name) && takesKeyword(parameter)) {
      // A further positional argument would clash with this keyword.
      if (isPositional(parameter)) hasPositions = false;
      return [];
    }
    const byPosition = hasPositions && (isPositional(parameter) || parameter.kind === "varPositional");
    const byKeyword = hasKeywords && (takesKeyword(parameter) || parameter.kind === "varKeyword");
    if (!byPosition && !byKeyword) return [];
    const isNarrowed = parameter.kind === "positionalOrKeyword" && byPosition !== byKeyword;
    return {
      ...parameter,
      kind: isNarrowed ? (byPosition ? "positionalOnly" : "keywordOnly") : parameter.kind,
      // The callee's type variables mean nothing in the caller's signature.
      type: () => (parameter.type().hasTypeVariables ? any : parameter.type()),
    };
  });
}
