// Stores what one call has learnt about its type variables. Each type variable gets an inference variable with a lower
// and an upper bound. assignability.ts and constraints.ts do the checking, and this file only keeps the results.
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
  /** The solution if no bound is found: `Any` or an unknown type that the variable was compared with. */
  readonly fallback?: Type;
}

/** The bounds of the inference variables of one call, with an undo log for trying alternatives. */
export class Solver {
  /** How often {@link rollBack} has undone something. */
  rollbacks = 0;
  private readonly inferenceVariables = new Map<InferenceVariable, Bounds>();
  /** The definitions whose type variables are being solved, including variables that no check has reached yet. */
  private readonly owners = new Set<Binding>();
  private readonly undoLog: [InferenceVariable, Bounds][] = [];

  constructor(private readonly evaluator: Evaluator) {}

  /** Replaces each type variable that is scoped to the signature with a fresh inference variable. */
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
    // Ignore an inference variable that belongs to another call.
    if (!before) return;
    this.undoLog.push([inferenceVar, before]);
    this.inferenceVariables.set(inferenceVar, { ...before, ...change });
  }

  get checkpoint(): number {
    return this.undoLog.length;
  }

  /** Undoes every change of bounds since a {@link checkpoint}. */
  rollBack(checkpoint: number): void {
    if (checkpoint < this.undoLog.length) this.rollbacks++;
    for (const [inferenceVar, bounds] of this.undoLog.splice(checkpoint).reverse())
      this.inferenceVariables.set(inferenceVar, bounds);
  }

  /** Substitutes the solutions found so far. Unsolved inference variables stay in place. */
  applySolved(type: Type): Type {
    return type.hasInferenceVariables
      ? substitute(
          type,
          this.solution((inferenceVar) => inferenceVar, false),
        )
      : type;
  }

  /** Substitutes the solutions found so far, and an unknown type for each unsolved inference variable. */
  applySolvedOrUnknown(type: Type): Type {
    return type.hasInferenceVariables ? substitute(type, this.solution(unsolved, true)) : type;
  }

  /** Substitutes the solutions into a signature, and turns unsolved inference variables back into type variables. */
  applySolvedOrGeneric(signature: Signature, typeVariableScopes: readonly Binding[]): Signature {
    return {
      ...substituteSignature(
        signature,
        this.solution(({ variable }) => variable, false),
      ),
      typeVariableScopes,
    };
  }

  /**
   * The solved return type of the call. An unsolved variable takes its default, except in a returned callable, such as
   * a decorator's result, which stays generic in it.
   */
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

  /** The default of an unsolved variable. A default may refer to earlier type parameters, which are solved in turn. */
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

  /**
   * The current solutions as a substitution. It is applied lazily, so it keeps a copy of the bounds. A bound may
   * contain other inference variables, or even lead back to its own.
   */
  private solution(otherwise: (inferenceVar: InferenceVariable) => Type, solvesAll: boolean): Substitution {
    const bounds = new Map(this.inferenceVariables);
    const substitutionWithin = (inProgress: readonly InferenceVariable[]): Substitution => ({
      hasInferenceVariables: !solvesAll,
      solvesAll,
      valueOf: (inferenceVar) => {
        if (
          inferenceVar.kind !== "inferenceVar" ||
          (!bounds.has(inferenceVar) && !this.inferenceVariables.has(inferenceVar))
        )
          return undefined;
        const { lower, upper, fallback } = bounds.get(inferenceVar) ?? {};
        const type = inProgress.includes(inferenceVar) ? undefined : (lower ?? upper ?? fallback);
        if (!type) return otherwise(inferenceVar);
        if (isGradual(type) && inferenceVar.variable.form === "ParamSpec") return anonymousParameters([], type);
        return type.hasInferenceVariables ? substitute(type, substitutionWithin([...inProgress, inferenceVar])) : type;
      },
    });
    return substitutionWithin([]);
  }
}

const unsolved = ({ variable }: Pick<InferenceVariable, "variable">): Type =>
  unknown(`nothing tells what ${variable.declaration.name} is`);
