// A control-flow graph, with the indexes that keep a backward walk short: which node holds at a position, and which
// nodes mention a reference.
import { partitionPoint } from "../support/binary-search.js";
import { remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import type { AssignmentNode, FlowNode } from "./nodes.js";
import type { Reference } from "./references.js";

/** A place in the text. Lines count from 1, and columns from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export const startOf = (node: ast.Position): Position => ({ line: node.lineno, column: node.colOffset });

/** The first position that no longer touches a node. A cursor at the very end of a name is still on that name. */
export const positionAfter = (node: ast.Position): Position => ({
  line: node.endLineno,
  column: node.endColOffset + 1,
});

/** The node that holds from a position on. */
interface Mark extends Position {
  readonly node: FlowNode;
  /** At the end of a statement: its indentation. Several nested statements may end in one place. */
  readonly indent?: number;
}

type NewNode<Node> = Node extends FlowNode ? Omit<Node, "index"> : never;

// A long walk remembers where it ended for one node in this many, which bounds both time and memory.
const shortcutSpacing = 16;

export class FlowGraph {
  readonly start: FlowNode = { kind: "start", index: 0 };
  readonly nodes: FlowNode[] = [this.start];
  /** Where control runs off the end. */
  end = this.start;
  readonly returns: { readonly node: FlowNode; readonly value: ast.Expr | null }[] = [];
  readonly yields: (ast.Yield | ast.YieldFrom)[] = [];

  private readonly marks: Mark[] = [{ line: 0, column: 0, node: this.start }];
  private areMarksSorted = true;
  /** For each key, the nodes that assign it, and the nodes that test it. Both lists are in order. */
  private readonly assigners = new Map<string, AssignmentNode[]>();
  private readonly testers = new Map<string, FlowNode[]>();
  private readonly shortcuts = new Map<string, Map<FlowNode, FlowNode>>();

  add<Node extends NewNode<FlowNode>>(fields: Node, testedKeys: readonly string[] = []): Node & { index: number } {
    const node = Object.assign(fields, { index: this.nodes.length });
    const added: FlowNode = node;
    this.nodes.push(added);
    if (added.kind === "assignment") remember(this.assigners, added.key, () => []).push(added);
    for (const key of new Set(testedKeys)) remember(this.testers, key, () => []).push(added);
    return node;
  }

  /** Records that a node holds from a position on. Of several marks in one place, the last counts. */
  mark({ line, column }: Position, node: FlowNode, indent?: number): void {
    this.marks.push({ line, column, node, indent });
    this.areMarksSorted = false;
  }

  /** The node that holds at a position. On an empty line, the column says which block the position is in. */
  nodeAt({ line, column }: Position): FlowNode {
    const { marks } = this;
    if (!this.areMarksSorted) marks.sort((a, b) => a.line - b.line || a.column - b.column);
    this.areMarksSorted = true;
    let at =
      partitionPoint(marks.length, (index) => (marks[index].line - line || marks[index].column - column) > 0) - 1;
    const last = marks[at];
    const isInside = ({ line: markLine, column: markColumn, indent = Infinity }: Mark): boolean =>
      markLine === last.line &&
      markColumn === last.column &&
      indent !== Infinity &&
      (indent <= column || line === last.line);
    while (last.indent !== undefined && at > 0 && isInside(marks[at - 1])) at--;
    return marks[at].node;
  }

  /** The assignments to a key, in order. */
  assignmentsTo(key: string): readonly AssignmentNode[] {
    return this.assigners.get(key) ?? [];
  }

  /** Whether any node assigns or tests exactly this reference. If none does, the reference is never narrowed here. */
  mentions({ key }: Reference): boolean {
    return this.assigners.has(key) || this.testers.has(key);
  }

  /** The assignments to a reference or to one of its prefixes, among the nodes after `after` and up to `last`. */
  assignmentsBetween({ key, prefixes }: Reference, after: number, last: number): AssignmentNode[] {
    return [key, ...prefixes].flatMap((each) => {
      const nodes = this.assignmentsTo(each);
      return nodes.slice(firstAfter(nodes, after), firstAfter(nodes, last));
    });
  }

  /**
   * Walks back from a node to the nearest one that matters to a reference. A branch or a loop that never mentions the
   * reference is passed in one step.
   */
  nearestRelevant(reference: Reference, from: FlowNode): FlowNode {
    const shortcuts = remember(this.shortcuts, reference.key, () => new Map<FlowNode, FlowNode>());
    const passed: FlowNode[] = [];
    let node = from;
    for (let steps = 1; ; steps++) {
      const next = shortcuts.get(node) ?? this.stepOver(reference, node);
      if (!next) break;
      if (steps % shortcutSpacing === 0) passed.push(node);
      node = next;
    }
    for (const each of passed) shortcuts.set(each, node);
    return node;
  }

  /** The node before this one, or `undefined` if this one matters to the reference. */
  private stepOver(reference: Reference, node: FlowNode): FlowNode | undefined {
    const { key, prefixes } = reference;
    const isAssigned = (after: number, last: number): boolean =>
      hasBetween(this.assigners.get(key), after, last) ||
      prefixes.some((each) => hasBetween(this.assigners.get(each), after, last));
    const isTested = (after: number, last: number): boolean => hasBetween(this.testers.get(key), after, last);
    switch (node.kind) {
      case "start":
        return undefined;
      case "assignment":
        return node.key === key || prefixes.includes(node.key) ? undefined : node.antecedent;
      case "condition":
      case "pattern":
        return isTested(node.index - 1, node.index) ? undefined : node.antecedent;
      case "branch": {
        const { dominator, index } = node;
        return isAssigned(dominator.index, index) || isTested(dominator.index, index) ? undefined : dominator;
      }
      case "loop":
        // Tests alone cannot widen a type, so without an assignment the back edges add nothing.
        return isAssigned(node.index, node.lastIndex) ? undefined : node.antecedent;
      case "exception":
        return isAssigned(node.afterIndex, node.lastIndex) ? undefined : node.antecedent;
      case "call":
      case "jump":
        return node.antecedent;
    }
  }
}

const firstAfter = (nodes: readonly FlowNode[], index: number): number =>
  partitionPoint(nodes.length, (at) => nodes[at].index > index);

function hasBetween(nodes: readonly FlowNode[] | undefined, after: number, last: number): boolean {
  return nodes !== undefined && (nodes.at(firstAfter(nodes, after))?.index ?? Infinity) <= last;
}
