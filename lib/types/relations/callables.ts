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
  const usable = callee.signatures.filter(({ bindingError }) => !bindingError);
  const { solver } = relation;
  const attempt = (wanted: Signature, needsResult: boolean): Assignability =>
    relation.bestOf(usable, (general) => {
      const given = solver.instantiate(general);
      const result = assignSignature(relation, given, wanted);
      return needsResult && result !== Assignability.no && solver.applySolved(given.returns()).kind === "inferenceVar"
        ? Assignability.no
        : result;
    });
  return allAssignable(target.signatures, (wanted) => {
    if (wanted.bindingError) return Assignability.yes;
    // Prefer an overload that determines its return type to one that matches only because nothing is solved yet.
    const withResult = usable.length > 1 && target.hasInferenceVariables ? attempt(wanted, true) : Assignability.no;
    return withResult === Assignability.no ? attempt(wanted, false) : withResult;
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
  const isOpen = !rest && starred.length === 2 && starred.every((each) => isGradual(each.type()));
  return isOpen ? { parameters: parameters.filter((each) => !isStarred(each)), rest: starred[0].type() } : list;
}

/** Checks that the source's parameters accept every list of arguments that the target's parameters accept. */
export function assignParameters(relation: TypeRelation, list: Parameters, wanted: Parameters): Assignability {
  const { evaluator } = relation;
  const [source, target] = [
    withUnpackedKeywords(evaluator, list),
    withGradualTail(withUnpackedKeywords(evaluator, wanted)),
  ];
  const unused = new Set(source.parameters);
  const positional = source.parameters.filter(isPositional);
  const [args, kwargs] = (["varPositional", "varKeyword"] as const).map((kind) =>
    source.parameters.find((each) => each.kind === kind),
  );
  const takesAnything = source.rest !== undefined && isGradual(source.rest);
  const assignParameterType = (given: Parameter, other: Parameter): Assignability => {
    const type = given.type();
    const result = relation.assignContravariant(elementOf(type), elementOf(other.type()));
    // A parameter with no annotation is compatible with any type.
    return [given, other].some((each) => each.written && !each.written.annotation && each.type().kind === "unknown")
      ? Assignability.yes
      : result;
  };
  const claim = (given: Parameter, other: Parameter): Assignability => {
    unused.delete(given);
    return other.hasDefault && !given.hasDefault ? Assignability.no : assignParameterType(given, other);
  };
  const overflow = (variadics: readonly (Parameter | undefined)[], other: Parameter): Assignability =>
    allAssignable(variadics, (variadic) =>
      variadic ? assignParameterType(variadic, other) : takesAnything ? Assignability.yes : Assignability.no,
    );

  const result = allAssignable(target.parameters, (other, index) => {
    if (isPositional(other)) {
      const given = positional.at(index);
      if (!given) return overflow(other.kind === "positionalOnly" ? [args] : [args, kwargs], other);
      const isRenamed =
        other.kind === "positionalOrKeyword" && (given.kind === "positionalOnly" || given.name !== other.name);
      return isRenamed && !other.name?.startsWith("_") ? Assignability.no : claim(given, other);
    }
    if (other.kind === "keywordOnly") {
      const given = [...unused].find((each) => takesKeyword(each) && each.name === other.name);
      return given ? claim(given, other) : overflow([kwargs], other);
    }
    if (other.kind === "varKeyword")
      return overflow([kwargs, ...[...unused].filter(({ kind }) => kind === "keywordOnly")], other);
    const left = positional.slice(index);
    if (other.type().kind !== "unpacked") return overflow([args, ...left], other);
    // `*args: *Ts` in the target stands for all of the source's remaining positional parameters.
    const required = left.filter(({ hasDefault }) => !hasDefault);
    const types = (parameters: readonly Parameter[]): Type[] => parameters.map(({ type }) => type());
    required.forEach((given) => unused.delete(given));
    const isLoose = args !== undefined || takesAnything || required.length < left.length;
    const variadicAt = evaluator.tupleOf([other.type()]);
    if (isLoose && variadicAt.hasInferenceVariables) return Assignability.yes;
    return relation.assignContravariant(
      evaluator.tupleOf(types(args?.type().kind === "unpacked" ? [...left, args] : required)),
      variadicAt,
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
  if ([...unused].some((given) => !given.hasDefault && !isStarred(given))) return Assignability.no;
  if (rest)
    return source.rest === rest || takesAnything || withGradualTail(source).rest !== source.rest
      ? result
      : Assignability.no;
  return source.rest && source.rest.kind === "typeVar" ? Assignability.no : result;
}
