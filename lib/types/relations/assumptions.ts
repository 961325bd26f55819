// Recursive types are compared coinductively: a pair that comes up while it is being compared is assumed to be
// assignable. Comparing each pair anew wherever it occurs would take exponential time, so results are kept until the
// outermost comparison ends, or until an assumption that they may rest on proves false.
import type { Type } from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { Assignability } from "./assignability.js";
import type { Solver } from "./solver.js";

interface Comparison {
  readonly source: Type;
  readonly target: Type;
  /** The best result that is still possible. Assumptions are optimistic, so it holds even if one proves false. */
  result: Assignability;
  state: "open" | "assumed" | "closed" | "stale";
  /** The solver's count of rollbacks when the comparison started. */
  readonly rollbacks: number;
}

/** The pairs of types that one outermost comparison has led to. */
export class Assumptions {
  /** The comparisons in progress, outermost first. */
  readonly open: Comparison[] = [];
  private readonly byPair = new Map<object, Comparison>();
  /** The closed comparisons, in the order in which they ended. */
  private readonly closed: Comparison[] = [];

  constructor(private readonly solver: Solver) {}

  /** Gives the known or assumed result for a pair, or else runs `check`. */
  compare(source: Type, target: Type, check: () => Assignability): Assignability {
    const pair = pairOf(source, target);
    const known = this.find(pair);
    if (known?.state === "open") known.state = "assumed";
    if (known && (known.state !== "stale" || known.result === Assignability.no)) return known.result;

    const { rollbacks } = this.solver;
    const assumed = known?.result ?? Assignability.yes;
    const comparison: Comparison = { source, target, result: assumed, state: "open", rollbacks };
    const closedBefore = this.closed.length;
    this.byPair.set(pair, comparison);
    this.open.push(comparison);
    try {
      comparison.result = check();
      if (comparison.state === "assumed" && comparison.result < assumed) this.markStaleSince(closedBefore);
      comparison.state = "closed";
      this.closed.push(comparison);
      return comparison.result;
    } catch (error) {
      this.markStaleSince(closedBefore);
      this.byPair.delete(pair);
      throw error;
    } finally {
      this.open.pop();
      if (this.open.length === 0) {
        this.byPair.clear();
        this.closed.length = 0;
      }
    }
  }

  /** Comparing inference variables gives them bounds, so after a rollback such a pair must be compared again. */
  private find(pair: object): Comparison | undefined {
    const known = this.byPair.get(pair);
    if (!known || known.state === "open" || known.state === "assumed") return known;
    const hasBounds = known.source.hasInferenceVariables || known.target.hasInferenceVariables;
    return hasBounds && known.rollbacks !== this.solver.rollbacks ? undefined : known;
  }

  private markStaleSince(count: number): void {
    for (const comparison of this.closed.splice(count)) comparison.state = "stale";
  }
}
