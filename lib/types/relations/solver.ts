// What one call has learnt about its type variables. Each gets a slot, with the widest type that was given for it and
// the narrowest that it must fit. The comparison (assignability.ts) does the checking; this only keeps the books.
import type { Binding } from "../../names/scope.js";
import { remember } from "../../support/memoize.js";
import type { Evaluator } from "../evaluator.js";
import {
  anonymousParameters,
  isGradual,
  mapUnion,
  type Signature,
  type Slot,
  type Type,
  type TypeVariable,
  unknown,
} from "../model/index.js";
import { generalized, substitute, substituteSignature, type Substitution } from "../model/substitution.js";
import { defaultOf } from "../annotations/type-variables.js";

export interface Bounds {
  readonly lower?: Type;
  readonly upper?: Type;
  /** `Any`, where a part of an argument of that type stood for it. Anything else that is learnt wins. */
  readonly fallback?: Type;
}

export class Solver {
  private readonly slots = new Map<Slot, Bounds>();
  /** The definitions whose type variables it solves, also those that no comparison has come to yet. */
  private readonly owners = new Set<Binding>();
  private readonly trail: [Slot, Bounds][] = [];

  constructor(private readonly evaluator: Evaluator) {}

  /** A signature with a new slot for each type variable that it solves. */
  instantiate(signature: Signature): Signature {
    const { binds } = signature;
    if (binds.length === 0) return signature;
    for (const owner of binds) this.owners.add(owner);
    const slots = new Map<TypeVariable, Slot>();
    const valueOf = (variable: TypeVariable | Slot): Slot | undefined =>
      variable.kind === "typeVar" && variable.form !== "Self" && binds.includes(variable.owner)
        ? remember(slots, variable, () => this.newSlot(variable))
        : undefined;
    return { ...substituteSignature(signature, { valueOf, hasSlots: true }), binds: [] };
  }

  boundsOf(slot: Slot): Bounds {
    return this.slots.get(slot) ?? {};
  }

  narrow(slot: Slot, change: Bounds): void {
    const before = this.slots.get(slot);
    // A slot of another call is none of this one's business.
    if (!before) return;
    this.trail.push([slot, before]);
    this.slots.set(slot, { ...before, ...change });
  }

  get mark(): number {
    return this.trail.length;
  }

  /** Forgets all that was learnt since a mark. */
  undo(mark: number): void {
    for (const [slot, bounds] of this.trail.splice(mark).reverse()) this.slots.set(slot, bounds);
  }

  /** A type with what is known so far. Other slots stay. */
  soFar(type: Type): Type {
    return type.hasSlots
      ? substitute(
          type,
          this.solution((slot) => slot, false),
        )
      : type;
  }

  /** A type with each slot that is not known yet as an unknown type. */
  guessed(type: Type): Type {
    return type.hasSlots ? substitute(type, this.solution(unsolved, true)) : type;
  }

  /** A signature in which the type variables that are still open are themselves again. */
  restored(signature: Signature, binds: readonly Binding[]): Signature {
    return {
      ...substituteSignature(
        signature,
        this.solution(({ variable }) => variable, false),
      ),
      binds,
    };
  }

  /** The result of the call. A callable, as a decorator gives it, keeps its open type variables for its own calls. */
  result(returns: Type): Type {
    if (!returns.hasSlots) return returns;
    return mapUnion(returns, (member) => {
      const isCallable = member.kind === "callable" || this.soFar(member).kind === "callable";
      if (!isCallable)
        return substitute(
          member,
          this.solution((slot) => this.defaultFor(slot), true),
        );
      return generalized(
        substitute(
          member,
          this.solution(({ variable }) => variable, true),
        ),
        [...this.owners],
      );
    });
  }

  private newSlot(variable: TypeVariable): Slot {
    const slot = this.evaluator.newSlot(variable);
    this.slots.set(slot, {});
    return slot;
  }

  /** A default may name the parameters before it. */
  private defaultFor(slot: Slot): Type {
    const type = defaultOf(this.evaluator, slot.variable);
    const valueOf = (variable: TypeVariable | Slot): Type | undefined => {
      if (variable.kind !== "typeVar" || variable.owner !== slot.variable.owner) return undefined;
      const earlier = [...this.slots.keys()].find((other) => other.variable === variable && other !== slot);
      return earlier ? this.evaluator.nested(() => this.result(earlier)) : unsolved({ variable });
    };
    return type ? substitute(type, { valueOf, hasSlots: false }) : unsolved(slot);
  }

  /** It is used later, so it keeps a copy of the bounds. A bound may hold other slots, or even lead back to its own. */
  private solution(otherwise: (slot: Slot) => Type, fillsSlots: boolean): Substitution {
    const bounds = new Map(this.slots);
    const substitutionWithin = (open: readonly Slot[]): Substitution => ({
      hasSlots: !fillsSlots,
      fillsSlots,
      valueOf: (slot) => {
        if (slot.kind !== "slot" || (!bounds.has(slot) && !this.slots.has(slot))) return undefined;
        const { lower, upper, fallback } = bounds.get(slot) ?? {};
        const type = open.includes(slot) ? undefined : (lower ?? upper ?? fallback);
        if (!type) return otherwise(slot);
        if (isGradual(type) && slot.variable.form === "ParamSpec") return anonymousParameters([], type);
        return type.hasSlots ? substitute(type, substitutionWithin([...open, slot])) : type;
      },
    });
    return substitutionWithin([]);
  }
}

const unsolved = ({ variable }: Pick<Slot, "variable">): Type =>
  unknown(`nothing tells what ${variable.declaration.name} is`);
