// Which nodes of a flow graph control can reach, given the conditions that are decided without running any code, such
// as `sys.platform == "win32"`.
import type * as ast from "../syntax/ast/index.js";
import { patternTest } from "../syntax/outline/case-tests.js";
import type { FlowGraph } from "./graph.js";
import type { BranchLabel, FlowNode, LoopLabel } from "./nodes.js";

export class Reachability {
  /**
   * For each node, the fewest jumps and failed conditions on any path to it. A reachable node has none. Counting them,
   * instead of a yes or no, lets branches inside unreachable code still be told apart.
   */
  private readonly obstacles: number[] = [];

  constructor(
    graph: FlowGraph,
    private readonly truthOf: (test: ast.Expr) => boolean | undefined,
  ) {
    for (const node of graph.nodes) this.obstacles.push(this.countObstacles(node));
  }

  isReachable(node: FlowNode): boolean {
    return this.obstacles[node.index] === 0;
  }

  /** Whether control can get from one node to a later one that it dominates, even if the first is itself unreachable. */
  leadsTo(from: FlowNode, to: FlowNode): boolean {
    return this.obstacles[to.index] <= this.obstacles[from.index];
  }

  /** The antecedents through which control can come to a label. */
  antecedentsOf(label: BranchLabel | LoopLabel): FlowNode[] {
    const all = label.kind === "branch" ? label.antecedents : [label.antecedent, ...label.backEdges];
    return all.filter((node) => this.leadsTo(label, node));
  }

  /** Whether a node's own condition is known to come out the other way. */
  isRuledOut(node: FlowNode): boolean {
    if (node.kind === "condition") return this.truthOf(node.test) === !node.isTrue;
    if (node.kind !== "pattern") return false;
    return this.truthOf(patternTest(node.statement.subject, node.pattern)) === !node.isTrue;
  }

  private countObstacles(node: FlowNode): number {
    if (node.kind === "start") return 0;
    if (node.kind === "branch")
      return node.antecedents.reduce((fewest, { index }) => Math.min(fewest, this.obstacles[index]), Infinity);
    return this.obstacles[node.antecedent.index] + Number(node.kind === "jump" || this.isRuledOut(node));
  }
}
