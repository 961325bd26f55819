// Evaluates the special methods that `for`, `await` and similar syntax call implicitly.
import { expandAliases } from "../annotations/aliases.js";
import { type Argument, typedArgument } from "./argument-matching.js";
import { evaluateCall, type CallResult, joinCallResults, withoutCall } from "./index.js";
import type { CallOptions } from "./call-binding.js";
import { asNamedAncestor } from "../members/classes.js";
import type { Evaluator } from "../evaluator.js";
import { specialMethod } from "../members/index.js";
import { isGradual, mapUnion, unionMembers, type Type, unknown } from "../model/index.js";
import { printType } from "../printing.js";

/** Calls a special method. For a union, it is called on each member that has the method. */
export function callMethod(
  evaluator: Evaluator,
  receiver: Type,
  name: string,
  args: readonly Argument[],
  options?: CallOptions,
): CallResult {
  const methods = unionMembers(expandAliases(evaluator, receiver)).flatMap(
    (member) => specialMethod(evaluator, member, name) ?? [],
  );
  if (methods.length === 0)
    return withoutCall(
      receiver.kind === "never" ? receiver : unknown(`${printType(evaluator, receiver)} has no ${name}`),
    );
  return joinCallResults(methods.map((method) => evaluateCall(evaluator, method, args, options)));
}

/** The type of the items that `for` or `async for` gets from a value. */
export function iteratedType(evaluator: Evaluator, type: Type, isAsync: boolean): Type {
  if (isAsync)
    return awaitedType(
      evaluator,
      callMethod(evaluator, callMethod(evaluator, type, "__aiter__", []).returns, "__anext__", []).returns,
    );
  if (!specialMethod(evaluator, type, "__iter__") && specialMethod(evaluator, type, "__getitem__"))
    return callMethod(evaluator, type, "__getitem__", [typedArgument(evaluator.instanceOf("int"))]).returns;
  return callMethod(evaluator, callMethod(evaluator, type, "__iter__", []).returns, "__next__", []).returns;
}

/** The type of `await value`. */
export function awaitedType(evaluator: Evaluator, type: Type): Type {
  return mapUnion(callMethod(evaluator, type, "__await__", []).returns, (generator) =>
    isGradual(generator)
      ? generator
      : (asNamedAncestor(evaluator, generator, "Generator", "typing")?.args.at(2) ??
        unknown("__await__ gives no Generator")),
  );
}
