// Whether one callable may stand for another: it must accept every call that the other does.
import { isPositional, isStarred, takesKeyword } from "../../resolver/definitions.js";
import { type Comparison, Fit, fitAll, least } from "./assignability.js";
import { signaturesOf } from "../calls/index.js";
import { withKeywords } from "../calls/call-binding.js";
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

export function fitCallable(comparison: Comparison, source: Type, target: Callable): Fit {
  const signatures = signaturesOf(comparison.evaluator, source);
  if (!("length" in signatures)) {
    return signatures.kind === "never" ? Fit.no : comparison.fit(signatures, target);
  }
  const usable = signatures.filter(({ refusal }) => !refusal);
  const { solver } = comparison;
  const attempt = (wanted: Signature, needsResult: boolean): Fit =>
    comparison.bestOf(usable, (general) => {
      const given = solver.instantiate(general);
      const result = fitSignature(comparison, given, wanted);
      return needsResult && result !== Fit.no && solver.soFar(given.returns()).kind === "slot" ? Fit.no : result;
    });
  return fitAll(target.signatures, (wanted) => {
    if (wanted.refusal) return Fit.yes;
    // An overload that fits only because nothing is known yet gives way to one that tells its result.
    const telling = usable.length > 1 && target.hasSlots ? attempt(wanted, true) : Fit.no;
    return telling === Fit.no ? attempt(wanted, false) : telling;
  });
}

function fitSignature(comparison: Comparison, source: Signature, target: Signature): Fit {
  const result = fitParameterLists(comparison, source, target);
  if (result === Fit.no) return result;
  return least(result, comparison.fit(source.returns(), target.returns()));
}

/** `*args: Any, **kwargs: Any` at the end is another way to write `...`. */
function opened(list: Parameters): Parameters {
  const { parameters, rest } = list;
  const starred = parameters.filter(isStarred);
  const isOpen = !rest && starred.length === 2 && starred.every((each) => isGradual(each.type()));
  return isOpen ? { parameters: parameters.filter((each) => !isStarred(each)), rest: starred[0].type() } : list;
}

export function fitParameterLists(comparison: Comparison, list: Parameters, wanted: Parameters): Fit {
  const { evaluator } = comparison;
  const [source, target] = [withKeywords(evaluator, list), opened(withKeywords(evaluator, wanted))];
  const unused = new Set(source.parameters);
  const positional = source.parameters.filter(isPositional);
  const [args, kwargs] = (["varPositional", "varKeyword"] as const).map((kind) =>
    source.parameters.find((each) => each.kind === kind),
  );
  const takesAnything = source.rest !== undefined && isGradual(source.rest);
  const fitType = (given: Parameter, other: Parameter): Fit => {
    const type = given.type();
    const result = comparison.fitReversed(elementOf(type), elementOf(other.type()));
    // A parameter with no annotation takes anything.
    return [given, other].some((each) => each.written && !each.written.annotation && each.type().kind === "unknown")
      ? Fit.yes
      : result;
  };
  const claim = (given: Parameter, other: Parameter): Fit => {
    unused.delete(given);
    return other.hasDefault && !given.hasDefault ? Fit.no : fitType(given, other);
  };
  const overflow = (catchers: readonly (Parameter | undefined)[], other: Parameter): Fit =>
    fitAll(catchers, (catcher) => (catcher ? fitType(catcher, other) : takesAnything ? Fit.yes : Fit.no));

  const result = fitAll(target.parameters, (other, index) => {
    if (isPositional(other)) {
      const given = positional.at(index);
      if (!given) return overflow(other.kind === "positionalOnly" ? [args] : [args, kwargs], other);
      const isRenamed =
        other.kind === "positionalOrKeyword" && (given.kind === "positionalOnly" || given.name !== other.name);
      return isRenamed && !other.name?.startsWith("_") ? Fit.no : claim(given, other);
    }
    if (other.kind === "keywordOnly") {
      const given = [...unused].find((each) => takesKeyword(each) && each.name === other.name);
      return given ? claim(given, other) : overflow([kwargs], other);
    }
    if (other.kind === "varKeyword")
      return overflow([kwargs, ...[...unused].filter(({ kind }) => kind === "keywordOnly")], other);
    const left = positional.slice(index);
    if (other.type().kind !== "unpacked") return overflow([args, ...left], other);
    // `*args: *Ts` stands for all of the positional parameters that are left.
    const required = left.filter(({ hasDefault }) => !hasDefault);
    const types = (parameters: readonly Parameter[]): Type[] => parameters.map(({ type }) => type());
    required.forEach((given) => unused.delete(given));
    const isLoose = args !== undefined || takesAnything || required.length < left.length;
    const stretch = evaluator.tupleOf([other.type()]);
    if (isLoose && stretch.hasSlots) return Fit.yes;
    return comparison.fitReversed(
      evaluator.tupleOf(types(args?.type().kind === "unpacked" ? [...left, args] : required)),
      stretch,
    );
  });
  if (result === Fit.no) return result;

  const { rest } = target;
  if (rest && isGradual(rest)) return result;
  if (rest?.kind === "slot")
    return least(result, comparison.fit(asParameterList({ parameters: [...unused], rest: source.rest }, true), rest));
  if ([...unused].some((given) => !given.hasDefault && !isStarred(given))) return Fit.no;
  if (rest) return source.rest === rest || takesAnything || opened(source).rest !== source.rest ? result : Fit.no;
  return source.rest && source.rest.kind === "typeVar" ? Fit.no : result;
}
