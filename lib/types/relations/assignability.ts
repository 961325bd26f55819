// Whether a value of one type may stand where another is expected, and what that tells of the type variables of a call.
import { expanded } from "../annotations/aliases.js";
import { fitCallable, fitParameterLists } from "./callables.js";
import { asAncestor, hasUnknownBase, isObject, isProtocol, isTypedDict, varianceOf } from "../members/classes.js";
import { fitFromSlot, fitToSlot } from "./constraints.js";
import { type Evaluator } from "../evaluator.js";
import { literalsOf } from "../annotations/literals.js";
import { carrierOf } from "../members/index.js";
import {
  any,
  anyLiteral,
  type Instance,
  isGradual,
  isNamed,
  noItems,
  type Type,
  union,
  type Union,
} from "../model/index.js";
import { fitProtocol } from "./protocols.js";
import { Solver } from "./solver.js";
import { partsOf } from "../model/substitution.js";
import { fitTuple } from "./tuples.js";
import { limitsOf, typeParametersOf } from "../annotations/type-variables.js";
import { asMapping, fitTypedDict } from "../members/typed-dicts.js";

/** In rising order, so that "all of" is the least and "one of" the greatest. */
export const enum Fit {
  no,
  /** It depends on something that is not known. */
  unknown,
  /** It holds only because the source has `Any` there. */
  gradual,
  yes,
}

export const least = (first: Fit, second: Fit): Fit => (first < second ? first : second);

export function fitAll<T>(items: Iterable<T>, check: (item: T, index: number) => Fit): Fit {
  let [result, index] = [Fit.yes, 0];
  for (const item of items) if ((result = least(result, check(item, index++))) === Fit.no) break;
  return result;
}

export const fit = (evaluator: Evaluator, source: Type, target: Type): Fit =>
  new Comparison(evaluator).fit(source, target);

/** Whether two types are one, however each is written. */
export const areEquivalent = (evaluator: Evaluator, first: Type, second: Type): boolean =>
  first === second || (fit(evaluator, first, second) === Fit.yes && fit(evaluator, second, first) === Fit.yes);

// The specification's special case for numbers.
const promotions: Readonly<Record<string, readonly string[] | undefined>> = {
  float: ["int"],
  complex: ["int", "float"],
};

export class Comparison {
  readonly solver: Solver;
  /** Inside a type argument a literal is part of a type that was declared, and a type variable takes it as it is. */
  keepsLiterals = false;
  /** The pairs that are being compared by structure. Each is assumed to fit where it comes up again. */
  readonly assumed: [source: Type, target: Type][] = [];

  constructor(readonly evaluator: Evaluator) {
    this.solver = new Solver(evaluator);
  }

  fit(source: Type, target: Type): Fit {
    if (source === target && source.kind !== "unknown") return Fit.yes;
    return this.evaluator.nested(() => this.compare(source, target));
  }

  /** For a parameter, where the target's type must fit the source's. An `Any` in the target leaves no doubt. */
  fitReversed(source: Type, target: Type): Fit {
    const result = this.fit(target, source);
    return result === Fit.gradual ? Fit.yes : result;
  }

  fitBothWays(source: Type, target: Type): Fit {
    const result = this.fit(source, target);
    return result === Fit.no || source === noItems ? result : least(result, this.fitReversed(source, target));
  }

  /** The best of some tries. What the others have learnt is forgotten. */
  bestOf<T>(options: readonly T[], check: (option: T) => Fit): Fit {
    let best = Fit.no;
    for (const option of options) {
      const { mark } = this.solver;
      const result = check(option);
      if (result === Fit.yes || (result !== Fit.no && this.solver.mark > mark && best === Fit.no)) return result;
      this.solver.undo(mark);
      if (result > best) best = result;
    }
    return best;
  }

  assuming(source: Type, target: Type, check: () => Fit): Fit {
    if (this.assumed.some((pair) => pair[0] === source && pair[1] === target)) return Fit.yes;
    this.assumed.push([source, target]);
    try {
      return check();
    } finally {
      this.assumed.pop();
    }
  }

  private compare(source: Type, target: Type): Fit {
    const { evaluator } = this;
    if (target.kind === "slot") return fitToSlot(this, source, target);
    if (source.kind === "slot") return fitFromSlot(this, source, target);
    if (target.kind === "any" || source.kind === "never" || isObject(target))
      return this.spreadGradual(target, source, Fit.yes);
    if (source === noItems) return Fit.yes;
    if (isGradual(source)) return this.spreadGradual(source, target, this.fitOfGradual(source, target));
    if (target.kind === "unknown") return this.spreadGradual(target, source, Fit.unknown);
    if (source.kind === "alias" || target.kind === "alias")
      return this.assuming(source, target, () => this.fit(expanded(evaluator, source), expanded(evaluator, target)));
    if (source.kind === "union") return fitAll(source.members, (member) => this.fit(member, target));
    if (target.kind === "union") return this.fitUnion(source, target);
    if (source.kind === "typeVar") return this.fitLimits(source, target);

    switch (target.kind) {
      case "instance":
        return this.fitInstance(source, target);
      case "class":
        if (source.kind === "class") return this.fit(source.instance, target.instance);
        // A bare `type`, and an instance of any metaclass, is some class or other.
        return source.kind === "instance" && this.fit(source, evaluator.instanceOf("type")) !== Fit.no
          ? this.fit(any, target.instance)
          : Fit.no;
      case "callable":
        return fitCallable(this, source, target);
      case "parameters":
        return source.kind === "parameters" ? fitParameterLists(this, source, target) : Fit.no;
      case "unpacked":
        return source.kind === "unpacked" ? this.fit(source.of, target.of) : Fit.no;
      default:
        return Fit.no;
    }
  }

  private fitOfGradual(source: Type, target: Type): Fit {
    if (target.kind === "union" && target.members.some((member) => member.kind === "any" || isObject(member)))
      return Fit.yes;
    return source.kind === "any" ? Fit.gradual : Fit.unknown;
  }

  /** Where `Any` stands against a type with slots, it is what they fall back on. */
  private spreadGradual(gradual: Type, other: Type, result: Fit): Fit {
    if (!other.hasSlots || !isGradual(gradual)) return result;
    for (const part of partsOf(other)) if (part.kind === "slot") this.solver.narrow(part, { fallback: gradual });
    return result;
  }

  private fitUnion(source: Type, target: Union): Fit {
    const { members } = target;
    if (members.includes(source)) return Fit.yes;
    // A bare type variable takes only what no other member does.
    const ordered = target.hasSlots ? members.toSorted((a, b) => rank(a) - rank(b)) : members;
    const result = this.bestOf(ordered, (member) => this.fit(source, member));
    if (result !== Fit.no) return result;
    if (source.kind === "typeVar") return this.fitLimits(source, target);
    const hasLiterals =
      source.kind === "instance" && members.some((member) => member.kind === "instance" && member.cls === source.cls);
    const literals = hasLiterals ? literalsOf(this.evaluator, source) : undefined;
    return literals ? fitAll(literals, (each) => this.bestOf(members, (member) => this.fit(each, member))) : Fit.no;
  }

  /** A type variable that no call is solving is known only by its bound or its constraints. */
  private fitLimits(source: Type & { kind: "typeVar" }, target: Type): Fit {
    const { bound, constraints } = limitsOf(this.evaluator, source);
    return this.fit(
      bound ?? (constraints.length > 0 ? union(constraints) : this.evaluator.instanceOf("object")),
      target,
    );
  }

  private fitInstance(given: Type, target: Instance): Fit {
    const { evaluator } = this;
    const source = carrierOf(evaluator, given);
    if (!source) return Fit.no;
    if (target.literal !== undefined) return this.fitLiteral(source, target);
    if (target.guard) {
      if (source.guard?.form !== target.guard.form) return Fit.no;
      return target.guard.form === "TypeIs"
        ? this.fitBothWays(source.guard.type, target.guard.type)
        : this.fit(source.guard.type, target.guard.type);
    }
    const mapping = asMapping(evaluator, source);
    const ancestor =
      (mapping && asAncestor(evaluator, mapping, target.cls)) ?? asAncestor(evaluator, source, target.cls);
    if (ancestor)
      return isNamed(target.cls, "tuple") ? fitTuple(this, ancestor, target) : this.fitArguments(ancestor, target);
    if (isProtocol(evaluator, target.cls)) return fitProtocol(this, given, target);
    if (isTypedDict(evaluator, target.cls) && isTypedDict(evaluator, source.cls))
      return this.assuming(source, target, () => fitTypedDict(this, source, target));
    const narrower =
      isNamed(target.cls, target.cls.name) && Object.hasOwn(promotions, target.cls.name)
        ? promotions[target.cls.name]
        : undefined;
    if (narrower?.some((name) => evaluator.lookup.hierarchy.mro(source.cls).some((cls) => isNamed(cls, name))))
      return Fit.yes;
    if (!hasUnknownBase(evaluator, source.cls)) return Fit.no;
    // A base of `Any` says on purpose that the class fits anything.
    const { hierarchy } = evaluator.lookup;
    return hierarchy.mro(source.cls).some((cls) => hierarchy.formsOf(cls).includes("Any")) ? Fit.gradual : Fit.unknown;
  }

  private fitLiteral(source: Instance, target: Instance): Fit {
    if (source.cls !== target.cls) return Fit.no;
    if (source.literal === target.literal || (target.literal === anyLiteral && source.literal !== undefined))
      return Fit.yes;
    // An enum with one member is that member.
    return literalsOf(this.evaluator, source)?.length === 1 ? Fit.yes : Fit.no;
  }

  private fitArguments(source: Instance, target: Instance): Fit {
    if (target.args.length === 0) return Fit.yes;
    const { evaluator, keepsLiterals } = this;
    const parameters = typeParametersOf(evaluator, target.cls);
    const isDisplay = source.args.every((arg) => arg === noItems);
    const result = fitAll(target.args, (wanted, index) => {
      const given = source.args.at(index);
      if (!given || (given === wanted && !wanted.hasSlots)) return Fit.yes;
      const variance = varianceOf(evaluator, parameters[index]);
      this.keepsLiterals = true;
      if (variance === "covariant" || isDisplay) return this.fit(given, wanted);
      if (variance === "contravariant") return this.fitReversed(given, wanted);
      return variance === "inferred" ? Fit.yes : this.fitBothWays(given, wanted);
    });
    this.keepsLiterals = keepsLiterals;
    return result;
  }
}

const rank = (type: Type): number => (type.kind === "slot" ? 2 : Number(type.hasSlots));
