// Assignability of callables: the source must accept every call that the target accepts.
import { isPositional, isStarred, takesKeyword } from "../../resolver/definitions.js";
import { withUnpackedKeywords } from "../calls/call-binding.js";
import { asCallable } from "../calls/index.js";
import {
  type Callable,
  elementOf,
  isGradual,
  type Parameter,
  type Parameters,
  type Signature,
  type Type,
} from "../model/index.js";
import { asParameterList } from "../model/substitution.js";
import { allAssignable, Assignability, type TypeRelation, weakest } from "./assignability.js";

/** Checks that each overload of `target` is satisfied by some overload of `source`. */
export function assignToCallable(relation: TypeRelation, source: Type, target: Callable): Assignability {
  const callee = asCallable(relation.evaluator, source);
  if (callee.kind === "never") return Assignability.no;
  if (callee.kind !== "callable") return relation.isAssignable(callee, target);
  const overloads = callee.signatures.filter(({ bindingError }) => !bindingError);
  const { solver } = relation;
  const attempt = (targetSignature: Signature, needsResult: boolean): Assignability =>
    relation.bestOf(overloads, (generic) => {
      const sourceSignature = solver.instantiate(generic);
      const result = assignSignature(relation, sourceSignature, targetSignature);
      return needsResult &&
        result !== Assignability.no &&
        solver.applySolved(sourceSignature.returns()).kind === "inferenceVar"
        ? Assignability.no
        : result;
    });
  return allAssignable(target.signatures, (targetSignature) => {
    if (targetSignature.bindingError) return Assignability.yes;
    // Prefer an overload that determines its return type to one that matches only because nothing is solved yet.
    const withResult =
      overloads.length > 1 && target.hasInferenceVariables ? attempt(targetSignature, true) : Assignability.no;
    return withResult === Assignability.no ? attempt(targetSignature, false) : withResult;
  });
}

function assignSignature(relation: TypeRelation, source: Signature, target: Signature): Assignability {
  const result = assignParameters(relation, source, target);
  if (result === Assignability.no) return result;
  return weakest(result, relation.isAssignable(source.returns(), target.returns()));
}

/** Treats `*args: Any, **kwargs: Any` as `...`, as the typing specification does. */
function withGradualTail(list: Parameters): Parameters {
  const { parameters, rest } = list;
  const starred = parameters.filter(isStarred);
  const isGradualTail = !rest && starred.length === 2 && starred.every((each) => isGradual(each.type()));
  return isGradualTail ? { parameters: parameters.filter((each) => !isStarred(each)), rest: starred[0].type() } : list;
}

/** Checks that the source's parameters accept every list of arguments that the target's parameters accept. */
export function assignParameters(
  relation: TypeRelation,
  sourceList: Parameters,
  targetList: Parameters,
): Assignability {
  const { evaluator } = relation;
  const [source, target] = [
    withUnpackedKeywords(evaluator, sourceList),
    withGradualTail(withUnpackedKeywords(evaluator, targetList)),
  ];
  const unused = new Set(source.parameters);
  const positional = source.parameters.filter(isPositional);
  const [args, kwargs] = (["varPositional", "varKeyword"] as const).map((kind) =>
    source.parameters.find((each) => each.kind === kind),
  );
  const hasGradualRest = source.rest !== undefined && isGradual(source.rest);
  const assignParameterType = (sourceParam: Parameter, targetParam: Parameter): Assignability => {
    const type = sourceParam.type();
    const result = relation.assignContravariant(elementOf(type), elementOf(targetParam.type()));
    // A parameter with no annotation is compatible with any type.
    return [sourceParam, targetParam].some(
      (each) => each.declaration && !each.declaration.annotation && each.type().kind === "unknown",
    )
      ? Assignability.yes
      : result;
  };
  const assignMatched = (sourceParam: Parameter, targetParam: Parameter): Assignability => {
    unused.delete(sourceParam);
    return targetParam.hasDefault && !sourceParam.hasDefault
      ? Assignability.no
      : assignParameterType(sourceParam, targetParam);
  };
  const assignToVariadics = (variadics: readonly (Parameter | undefined)[], targetParam: Parameter): Assignability =>
    allAssignable(variadics, (variadic) =>
      variadic ? assignParameterType(variadic, targetParam) : hasGradualRest ? Assignability.yes : Assignability.no,
    );

  const result = allAssignable(target.parameters, (targetParam, index) => {
    if (isPositional(targetParam)) {
      const sourceParam = positional.at(index);
      if (!sourceParam)
        return assignToVariadics(targetParam.kind === "positionalOnly" ? [args] : [args, kwargs], targetParam);
      const isRenamed =
        targetParam.kind === "positionalOrKeyword" &&
        (sourceParam.kind === "positionalOnly" || sourceParam.name !== targetParam.name);
      return isRenamed && !targetParam.name?.startsWith("_")
        ? Assignability.no
        : assignMatched(sourceParam, targetParam);
    }
    if (targetParam.kind === "keywordOnly") {
      const sourceParam = [...unused].find((each) => takesKeyword(each) && each.name === targetParam.name);
      return sourceParam ? assignMatched(sourceParam, targetParam) : assignToVariadics([kwargs], targetParam);
    }
    if (targetParam.kind === "varKeyword")
      return assignToVariadics([kwargs, ...[...unused].filter(({ kind }) => kind === "keywordOnly")], targetParam);
    const remaining = positional.slice(index);
    if (targetParam.type().kind !== "unpacked") return assignToVariadics([args, ...remaining], targetParam);
    // `*args: *Ts` in the target stands for all of the source's remaining positional parameters.
    const required = remaining.filter(({ hasDefault }) => !hasDefault);
    const types = (parameters: readonly Parameter[]): Type[] => parameters.map(({ type }) => type());
    required.forEach((sourceParam) => unused.delete(sourceParam));
    const hasVariableArity = args !== undefined || hasGradualRest || required.length < remaining.length;
    const targetVariadic = evaluator.tupleOf([targetParam.type()]);
    if (hasVariableArity && targetVariadic.hasInferenceVariables) return Assignability.yes;
    return relation.assignContravariant(
      evaluator.tupleOf(types(args?.type().kind === "unpacked" ? [...remaining, args] : required)),
      targetVariadic,
    );
  });
  if (result === Assignability.no) return result;

  const { rest } = target;
  if (rest && isGradual(rest)) return result;
  if (rest?.kind === "inferenceVar")
    return weakest(
      result,
      relation.isAssignable(asParameterList({ parameters: [...unused], rest: source.rest }, true), rest),
    );
  if ([...unused].some((sourceParam) => !sourceParam.hasDefault && !isStarred(sourceParam))) return Assignability.no;
  if (rest)
    return source.rest === rest || hasGradualRest || withGradualTail(source).rest !== source.rest
      ? result
      : Assignability.no;
  return source.rest && source.rest.kind === "typeVar" ? Assignability.no : result;
}
