// The nodes of a control-flow graph. Each points back to its antecedents, the nodes that control can come from.
import type * as ast from "../syntax/ast/index.js";
import type { FlowAssignment } from "./assignments.js";

export type FlowNode =
  | StartNode
  | AssignmentNode
  | ConditionNode
  | PatternNode
  | CallNode
  | JumpNode
  | BranchLabel
  | LoopLabel
  | ExceptionNode;

interface Indexed {
  /** The node's place in the graph. Every antecedent has a lower index, except along the back edge of a loop. */
  readonly index: number;
}

export interface StartNode extends Indexed {
  readonly kind: "start";
}

export interface AssignmentNode extends Indexed {
  readonly kind: "assignment";
  readonly antecedent: FlowNode;
  /** The key of the reference that is assigned. */
  readonly key: string;
  readonly assignment: FlowAssignment;
}

/** Control passes here only if `test` came out as `isTrue`. The builder has taken `and`, `or` and `not` apart. */
export interface ConditionNode extends Indexed {
  readonly kind: "condition";
  readonly antecedent: FlowNode;
  readonly test: ast.Expr;
  readonly isTrue: boolean;
  /** If the test is a variable that holds a condition, as after `ok = x is not None`: that assignment. */
  readonly alias: AssignmentNode | undefined;
}

/** Control passes here only if the subject of a `match` did, or did not, match the pattern of a case. */
export interface PatternNode extends Indexed {
  readonly kind: "pattern";
  readonly antecedent: FlowNode;
  readonly statement: ast.Match;
  readonly pattern: ast.Pattern;
  readonly isTrue: boolean;
}

/** A statement that is only a call. Control stops here if the callee never returns. */
export interface CallNode extends Indexed {
  readonly kind: "call";
  readonly antecedent: FlowNode;
  readonly call: ast.Call;
  readonly isAwaited: boolean;
}

/**
 * What follows a `return`, `raise`, `break` or `continue`. Control never gets here, but a user may still ask about such
 * code, so the node keeps its antecedent.
 */
export interface JumpNode extends Indexed {
  readonly kind: "jump";
  readonly antecedent: FlowNode;
}

/** Where several paths meet. */
export interface BranchLabel extends Indexed {
  readonly kind: "branch";
  readonly antecedents: readonly FlowNode[];
  /** A node that all of the paths pass through before they part. */
  readonly dominator: FlowNode;
}

/** The head of a loop. It gets its back edges and its `lastIndex` once the body has been built. */
export interface LoopLabel extends Indexed {
  readonly kind: "loop";
  /** The way into the loop. */
  readonly antecedent: FlowNode;
  readonly backEdges: FlowNode[];
  /** The index of the last node in the loop's body. */
  lastIndex: number;
}

/** Where an exception arrives. It may have been raised at the start of a block, or after any node in the block. */
export interface ExceptionNode extends Indexed {
  readonly kind: "exception";
  /** The start of the block. */
  readonly antecedent: FlowNode;
  /** The nodes of the block have indexes above `afterIndex`, up to `lastIndex`. */
  readonly afterIndex: number;
  readonly lastIndex: number;
  /** For the end of a `with`: control goes on only if one of its context managers swallows the exception. */
  readonly swallowedBy: ast.With | ast.AsyncWith | undefined;
}
