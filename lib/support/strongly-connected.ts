// Tarjan's algorithm for strongly connected components, without recursion. Import cycles and cycles of base classes are
// both resolved one component at a time, so the result does not depend on which node was asked about first.

/** A dependency graph whose nodes are settled, that is given their final value, one component at a time. */
export interface Graph<Node> {
  /** Whether an earlier search has settled the node. */
  isFinished(node: Node): boolean;
  /**
   * The nodes that a node depends on. This is called again after they have been visited, because visiting them may
   * reveal more.
   */
  dependencies(node: Node): readonly Node[];
  /** Called for each component, after every component that it depends on. */
  finish(component: readonly Node[]): void;
}

interface Visit<Node> {
  readonly node: Node;
  readonly index: number;
  lowest: number;
  unvisited: Node[];
}

/** Settles every unsettled component that is reachable from `root`, dependencies first. */
export function visitComponents<Node>(root: Node, graph: Graph<Node>): void {
  const visits = new Map<Node, Visit<Node>>();
  const unsettled: Node[] = [];
  const path: Visit<Node>[] = [];
  const enter = (node: Node): void => {
    const visit = { node, index: unsettled.length, lowest: unsettled.length, unvisited: [] };
    visits.set(node, visit);
    unsettled.push(node);
    path.push(visit);
  };

  enter(root);
  for (let visit = path.at(-1); visit; visit = path.at(-1)) {
    const next = visit.unvisited.pop();
    if (next !== undefined) {
      if (!visits.has(next) && !graph.isFinished(next)) enter(next);
      continue;
    }
    for (const node of graph.dependencies(visit.node)) {
      if (graph.isFinished(node)) continue;
      const other = visits.get(node);
      if (other) visit.lowest = Math.min(visit.lowest, other.lowest);
      else visit.unvisited.push(node);
    }
    if (visit.unvisited.length > 0) continue;
    path.pop();
    const parent = path.at(-1);
    if (visit.lowest === visit.index) graph.finish(unsettled.splice(visit.index));
    else if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
  }
}
