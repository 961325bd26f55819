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
  type InferenceVariable,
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
  private readonly inferenceVariables = new Map<InferenceVariable, Bounds>();
  /** The definitions whose type variables it solves, also those that no comparison has come to yet. */
  private readonly owners = new Set<Binding>();
  private readonly undoLog: [InferenceVariable, Bounds][] = [];

  constructor(private readonly evaluator: Evaluator) {}

  /** A signature with a new slot for each type variable that it solves. */
  instantiate(signature: Signature): Signature {
    const { typeVariableScopes } = signature;
    if (typeVariableScopes.length === 0) return signature;
    for (const owner of typeVariableScopes) this.owners.add(owner);
    const inferenceVariables = new Map<TypeVariable, InferenceVariable>();
    const valueOf = (variable: TypeVariable | InferenceVariable): InferenceVariable | undefined =>
      variable.kind === "typeVar" && variable.form !== "Self" && typeVariableScopes.includes(variable.owner)
        ? remember(inferenceVariables, variable, () => this.newInferenceVariable(variable))
        : undefined;
    return { ...substituteSignature(signature, { valueOf, hasInferenceVariables: true }), typeVariableScopes: [] };
  }

  boundsOf(inferenceVar: InferenceVariable): Bounds {
    return this.inferenceVariables.get(inferenceVar) ?? {};
  }

  setBounds(inferenceVar: InferenceVariable, change: Bounds): void {
    const before = this.inferenceVariables.get(inferenceVar);
    // A slot of another call is none of this one's business.
    if (!before) return;
    this.undoLog.push([inferenceVar, before]);
    this.inferenceVariables.set(inferenceVar, { ...before, ...change });
  }

  get checkpoint(): number {
    return this.undoLog.length;
  }

  /** Forgets all that was learnt since a mark. */
  rollBack(checkpoint: number): void {
    for (const [inferenceVar, bounds] of this.undoLog.splice(checkpoint).reverse())
      this.inferenceVariables.set(inferenceVar, bounds);
  }

  /** A type with what is known so far. Other slots stay. */
  applySolved(type: Type): Type {
    return type.hasInferenceVariables
      ? substitute(
          type,
          this.solution((inferenceVar) => inferenceVar, false),
        )
      : type;
  }

  /** A type with each slot that is not known yet as an unknown type. */
  applySolvedOrUnknown(type: Type): Type {
    return type.hasInferenceVariables ? substitute(type, this.solution(unsolved, true)) : type;
  }

  /** A signature in which the type variables that are still open are themselves again. */
  applySolvedOrGeneric(signature: Signature, typeVariableScopes: readonly Binding[]): Signature {
    return {
      ...substituteSignature(
        signature,
        this.solution(({ variable }) => variable, false),
      ),
      typeVariableScopes,
    };
  }

  /** The result of the call. A callable, as a decorator gives it, keeps its open type variables for its own calls. */
  solveReturnType(returns: Type): Type {
    if (!returns.hasInferenceVariables) return returns;
    return mapUnion(returns, (member) => {
      const isCallable = member.kind === "callable" || this.applySolved(member).kind === "callable";
      if (!isCallable)
        return substitute(
          member,
          this.solution((inferenceVar) => this.defaultFor(inferenceVar), true),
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

  private newInferenceVariable(variable: TypeVariable): InferenceVariable {
    const inferenceVar = this.evaluator.newInferenceVariable(variable);
    this.inferenceVariables.set(inferenceVar, {});
    return inferenceVar;
  }

  /** A default may name the parameters before it. */
  private defaultFor(inferenceVar: InferenceVariable): Type {
    const type = defaultOf(this.evaluator, inferenceVar.variable);
    const valueOf = (variable: TypeVariable | InferenceVariable): Type | undefined => {
      if (variable.kind !== "typeVar" || variable.owner !== inferenceVar.variable.owner) return undefined;
      const earlier = [...this.inferenceVariables.keys()].find(
        (other) => other.variable === variable && other !== inferenceVar,
      );
      return earlier ? this.evaluator.nested(() => this.solveReturnType(earlier)) : unsolved({ variable });
    };
    return type ? substitute(type, { valueOf, hasInferenceVariables: false }) : unsolved(inferenceVar);
  }

  /** It is used later, so it keeps a copy of the bounds. A bound may hold other slots, or even lead back to its own. */
  private solution(otherwise: (inferenceVar: InferenceVariable) => Type, solvesAll: boolean): Substitution {
    const bounds = new Map(this.inferenceVariables);
    const substitutionWithin = (open: readonly InferenceVariable[]): Substitution => ({
      hasInferenceVariables: !solvesAll,
      solvesAll,
      valueOf: (inferenceVar) => {
        if (
          inferenceVar.kind !== "inferenceVar" ||
          (!bounds.has(inferenceVar) && !this.inferenceVariables.has(inferenceVar))
        )
          return undefined;
        const { lower, upper, fallback } = bounds.get(inferenceVar) ?? {};
        const type = open.includes(inferenceVar) ? undefined : (lower ?? upper ?? fallback);
        if (!type) return otherwise(inferenceVar);
        if (isGradual(type) && inferenceVar.variable.form === "ParamSpec") return anonymousParameters([], type);
        return type.hasInferenceVariables ? substitute(type, substitutionWithin([...open, inferenceVar])) : type;
      },
    });
    return substitutionWithin([]);
  }
}

const unsolved = ({ variable }: Pick<InferenceVariable, "variable">): Type =>
  unknown(`nothing tells what ${variable.declaration.name} is`);
