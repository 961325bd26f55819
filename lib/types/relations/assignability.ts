// relations/ decides whether a source type is assignable to a target type, and solves type variables along the way.
// Start at `TypeRelation.compare`, which hands callables, protocols, tuples and typed dictionaries to the files of
// those names. constraints.ts adds bounds to inference variables, solver.ts stores those bounds, and variance.ts infers
// the variance of type parameters. assumptions.ts makes the comparison of recursive types end.
import { oncePer } from "../../support/memoize.js";
import { expandAliases } from "../annotations/aliases.js";
import { expandToLiterals } from "../annotations/literals.js";
import { boundsOf, typeParametersOf } from "../annotations/type-variables.js";
import type { Evaluator } from "../evaluator.js";
import { asAncestor, hasUnknownBase, isObject, isProtocol, isTypedDict } from "../members/classes.js";
import { fallbackInstance } from "../members/index.js";
import { asMapping } from "../members/typed-dicts.js";
import {
  any,
  literalStringMarker,
  emptyContainerItem,
  type Instance,
  isGradual,
  isNamed,
  type Type,
  union,
  type Union,
  unknown,
} from "../model/index.js";
import { partsOf } from "../model/substitution.js";
import { Assumptions } from "./assumptions.js";
import { assignParameters, assignToCallable } from "./callables.js";
import { addLowerBound, addUpperBound } from "./constraints.js";
import { assignToProtocol } from "./protocols.js";
import { Solver } from "./solver.js";
import { assignTuple } from "./tuples.js";
import { assignTypedDict } from "./typed-dicts.js";
import { varianceOf } from "./variance.js";

/** The result of an assignability check. The values rise, so "all of" is the minimum and "any of" is the maximum. */
export const enum Assignability {
  no,
  /** The answer depends on a type that is not known. */
  unknown,
  /** Assignable only because the source is or contains `Any`. */
  gradual,
  yes,
}

export const weakest = (first: Assignability, second: Assignability): Assignability =>
  first < second ? first : second;

/** The weakest result of checking each item. It stops at the first `no`. */
export function allAssignable<T>(items: Iterable<T>, check: (item: T, index: number) => Assignability): Assignability {
  let [result, index] = [Assignability.yes, 0];
  for (const item of items) if ((result = weakest(result, check(item, index++))) === Assignability.no) break;
  return result;
}

/** Whether a value of type `source` can be used where `target` is expected. */
export const isAssignable = (evaluator: Evaluator, source: Type, target: Type): Assignability =>
  new TypeRelation(evaluator).isAssignable(source, target);

/** Whether each of two types is assignable to the other, without relying on `Any` in the source. */
export const areEquivalent = (evaluator: Evaluator, first: Type, second: Type): boolean =>
  first === second ||
  (isAssignable(evaluator, first, second) === Assignability.yes &&
    isAssignable(evaluator, second, first) === Assignability.yes);

// The typing specification's numeric promotions: `float` accepts `int`, and `complex` accepts both.
const promotions: Readonly<Record<string, readonly string[] | undefined>> = {
  float: ["int"],
  complex: ["int", "float"],
};

/** A union of up to this many members is searched without an index. */
const fewMembers = 8;
/** For a type of up to this many parts, remembering a comparison costs more than repeating it. */
const smallTypeSize = 6;

/** A series of assignability checks that share one solver, such as the checks for the arguments of one call. */
export class TypeRelation {
  readonly solver: Solver;
  /**
   * Whether a type variable is solved to a literal without widening it. This is set inside type arguments, where a
   * literal is part of a declared type.
   */
  retainsLiterals = false;
  private assumptions: Assumptions | undefined;

  constructor(readonly evaluator: Evaluator) {
    this.solver = new Solver(evaluator);
  }

  isAssignable(source: Type, target: Type): Assignability {
    if (source === target && source.kind !== "unknown") return Assignability.yes;
    return this.evaluator.nested(() => this.compare(source, target));
  }

  /**
   * Checks in reverse, as for a parameter: `target` must be assignable to `source`. `Any` in `target` is a plain yes.
   */
  assignContravariant(source: Type, target: Type): Assignability {
    const result = this.isAssignable(target, source);
    return result === Assignability.gradual ? Assignability.yes : result;
  }

  assignInvariant(source: Type, target: Type): Assignability {
    const result = this.isAssignable(source, target);
    return result === Assignability.no || source === emptyContainerItem
      ? result
      : weakest(result, this.assignContravariant(source, target));
  }

  /** The best result among some alternatives. The bounds that the discarded alternatives added are rolled back. */
  bestOf<T>(options: readonly T[], check: (option: T) => Assignability): Assignability {
    let best = Assignability.no;
    for (const option of options) {
      const { checkpoint } = this.solver;
      const result = check(option);
      if (
        result === Assignability.yes ||
        (result !== Assignability.no && this.solver.checkpoint > checkpoint && best === Assignability.no)
      )
        return result;
      this.solver.rollBack(checkpoint);
      if (result > best) best = result;
    }
    return best;
  }

  /** Runs `check` while assuming that `source` is assignable to `target`, so that recursive types terminate. */
  assuming(source: Type, target: Type, check: () => Assignability): Assignability {
    return (this.assumptions ??= new Assumptions(this.solver)).compare(source, target, check);
  }

  /** The pairs that are being compared under {@link assuming}, outermost first. */
  get assumed(): readonly { readonly source: Type; readonly target: Type }[] {
    return this.assumptions?.open ?? [];
  }

  private compare(source: Type, target: Type): Assignability {
    const { evaluator } = this;
    if (target.kind === "inferenceVar") return addLowerBound(this, source, target);
    if (source.kind === "inferenceVar") return addUpperBound(this, source, target);
    if (target.kind === "any" || source.kind === "never" || isObject(target))
      return this.setGradualFallback(target, source, Assignability.yes);
    if (source === emptyContainerItem) return Assignability.yes;
    if (isGradual(source)) return this.setGradualFallback(source, target, this.assignGradual(source, target));
    if (target.kind === "unknown") return this.setGradualFallback(target, source, Assignability.unknown);
    if (source.kind === "alias" || target.kind === "alias")
      return this.assuming(source, target, () =>
        this.isAssignable(expandAliases(evaluator, source), expandAliases(evaluator, target)),
      );
    if (source.kind === "union") return allAssignable(source.members, (member) => this.isAssignable(member, target));
    if (target.kind === "union") return this.assignToUnion(source, target);
    if (source.kind === "typeVar") return this.assignTypeVariable(source, target);

    switch (target.kind) {
      case "instance":
        return this.assignToInstance(source, target);
      case "class":
        if (source.kind === "class") return this.isAssignable(source.instance, target.instance);
        // A bare `type`, or an instance of any other metaclass, is treated as `type[Any]`.
        return source.kind === "instance" &&
          this.isAssignable(source, evaluator.instanceOf("type")) !== Assignability.no
          ? this.isAssignable(any, target.instance)
          : Assignability.no;
      case "callable":
        return assignToCallable(this, source, target);
      case "parameters":
        return source.kind === "parameters" ? assignParameters(this, source, target) : Assignability.no;
      case "unpacked":
        return source.kind === "unpacked" ? this.isAssignable(source.of, target.of) : Assignability.no;
      default:
        return Assignability.no;
    }
  }

  private assignGradual(source: Type, target: Type): Assignability {
    if (target.kind === "union" && target.members.some((member) => member.kind === "any" || isObject(member)))
      return Assignability.yes;
    return source.kind === "any" ? Assignability.gradual : Assignability.unknown;
  }

  /**
   * When `Any` or an unknown type is compared with a type, it becomes the fallback of that type's inference variables.
   */
  private setGradualFallback(gradual: Type, other: Type, result: Assignability): Assignability {
    if (!other.hasInferenceVariables || !isGradual(gradual)) return result;
    for (const part of partsOf(other))
      if (part.kind === "inferenceVar")
        this.solver.setBounds(part, {
          fallback: gradual.kind === "unknown" && gradual.candidates ? unknown(gradual.reason) : gradual,
        });
    return result;
  }

  private assignToUnion(source: Type, target: Union): Assignability {
    const index = target.members.length > fewMembers ? indexOfUnion(target) : undefined;
    if (index ? index.all.has(source) : target.members.includes(source)) return Assignability.yes;
    const members = index && isSingleValue(source) ? index.nonLiterals : target.members;
    // Try a bare inference variable last, so that it takes only a source that no other member accepts.
    const ordered = target.hasInferenceVariables ? members.toSorted((a, b) => rank(a) - rank(b)) : members;
    const result = this.bestOf(ordered, (member) => this.isAssignable(source, member));
    if (result !== Assignability.no) return result;
    if (source.kind === "typeVar") return this.assignTypeVariable(source, target);
    const hasLiterals =
      source.kind === "instance" && members.some((member) => member.kind === "instance" && member.cls === source.cls);
    const literals = hasLiterals ? expandToLiterals(this.evaluator, source) : undefined;
    return literals ? allAssignable(literals, (each) => this.assignToUnion(each, target)) : Assignability.no;
  }

  /** A type variable that is not being solved is assignable wherever its bound, or the union of its constraints, is. */
  private assignTypeVariable(source: Type & { kind: "typeVar" }, target: Type): Assignability {
    const { bound, constraints } = boundsOf(this.evaluator, source);
    return this.isAssignable(
      bound ?? (constraints.length > 0 ? union(constraints) : this.evaluator.instanceOf("object")),
      target,
    );
  }

  private assignToInstance(sourceType: Type, target: Instance): Assignability {
    const { evaluator } = this;
    const source = fallbackInstance(evaluator, sourceType);
    if (!source) return Assignability.no;
    if (target.literal !== undefined) return this.assignToLiteral(source, target);
    if (target.guard) {
      if (source.guard?.form !== target.guard.form) return Assignability.no;
      return target.guard.form === "TypeIs"
        ? this.assignInvariant(source.guard.type, target.guard.type)
        : this.isAssignable(source.guard.type, target.guard.type);
    }
    const mapping = asMapping(evaluator, source);
    const ancestor =
      (mapping && asAncestor(evaluator, mapping, target.cls)) ?? asAncestor(evaluator, source, target.cls);
    if (ancestor && isNamed(target.cls, "tuple")) return assignTuple(this, ancestor, target);
    // An invariant argument is compared in both directions, which doubles the work at each level of `list[list[...]]`.
    if (ancestor && target.size > smallTypeSize && !target.hasInferenceVariables && !ancestor.hasInferenceVariables)
      return this.assuming(ancestor, target, () => this.assignTypeArguments(ancestor, target));
    if (ancestor) return this.assignTypeArguments(ancestor, target);
    if (isProtocol(evaluator, target.cls)) return assignToProtocol(this, sourceType, target);
    if (isTypedDict(evaluator, target.cls) && isTypedDict(evaluator, source.cls))
      return this.assuming(source, target, () => assignTypedDict(this, source, target));
    const promotedFrom =
      isNamed(target.cls, target.cls.name) && Object.hasOwn(promotions, target.cls.name)
        ? promotions[target.cls.name]
        : undefined;
    if (promotedFrom?.some((name) => evaluator.lookup.hierarchy.mro(source.cls).some((cls) => isNamed(cls, name))))
      return Assignability.yes;
    if (!hasUnknownBase(evaluator, source.cls)) return Assignability.no;
    // Deriving from `Any` deliberately makes a class assignable to anything. An unresolved base leaves it unknown.
    const { hierarchy } = evaluator.lookup;
    return hierarchy.mro(source.cls).some((cls) => hierarchy.specialFormBasesOf(cls).includes("Any"))
      ? Assignability.gradual
      : Assignability.unknown;
  }

  private assignToLiteral(source: Instance, target: Instance): Assignability {
    if (source.cls !== target.cls) return Assignability.no;
    if (source.literal === target.literal || (target.literal === literalStringMarker && source.literal !== undefined))
      return Assignability.yes;
    // An enum with a single member is equivalent to that member's literal.
    return expandToLiterals(this.evaluator, source)?.length === 1 ? Assignability.yes : Assignability.no;
  }

  private assignTypeArguments(source: Instance, target: Instance): Assignability {
    if (target.args.length === 0) return Assignability.yes;
    const { evaluator, retainsLiterals } = this;
    const parameters = typeParametersOf(evaluator, target.cls);
    const isEmptyContainer = source.args.every((arg) => arg === emptyContainerItem);
    const result = allAssignable(target.args, (targetArg, index) => {
      const sourceArg = source.args.at(index);
      if (!sourceArg || (sourceArg === targetArg && !targetArg.hasInferenceVariables)) return Assignability.yes;
      const variance = varianceOf(evaluator, parameters[index]);
      this.retainsLiterals = true;
      if (variance === "covariant" || isEmptyContainer) return this.isAssignable(sourceArg, targetArg);
      if (variance === "contravariant") return this.assignContravariant(sourceArg, targetArg);
      return variance === "inferred" ? Assignability.yes : this.assignInvariant(sourceArg, targetArg);
    });
    this.retainsLiterals = retainsLiterals;
    return result;
  }
}

const isSingleValue = (type: Type): boolean =>
  type.kind === "instance" && type.literal !== undefined && type.literal !== literalStringMarker;

/** A literal is assignable to no other literal, so in a large union it needs comparing only with the other members. */
const indexOfUnion = oncePer(({ members }: Union) => ({
  all: new Set(members),
  nonLiterals: members.filter((member) => !isSingleValue(member)),
}));

const rank = (type: Type): number => (type.kind === "inferenceVar" ? 2 : Number(type.hasInferenceVariables));
