// Builds the part of a flow graph that lies inside expressions: `and`, `or`, `not`, conditional expressions and `:=`.
import type * as ast from "../syntax/ast/index.js";
import { childrenOf } from "../syntax/reading/walk.js";
import { assignmentsInExpression, type FlowAssignment } from "./assignments.js";
import { FlowGraph, type Position, positionAfter, startOf } from "./graph.js";
import type { AssignmentNode, FlowNode } from "./nodes.js";
import { keysTestedBy, referenceOf } from "./references.js";

/** Where control is after a test, if it came out true and if it came out false. */
interface Outcomes {
  readonly whenTrue: FlowNode;
  readonly whenFalse: FlowNode;
}

export class ExpressionFlowBuilder {
  readonly graph = new FlowGraph();
  /** Where control is. */
  current = this.graph.start;
  /** False while code is added for a second time, as a `finally` block is. Its positions keep their first nodes. */
  protected isFirstPass = true;
  private assignmentCount = 0;

  /** Adds what happens while an expression is evaluated. An operator chain can be too long to recurse on. */
  addExpression(root: ast.Node): void {
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.kind === "Name" || node.kind === "Constant") continue;
      if (node.kind === "BoolOp" || node.kind === "IfExp") this.addBranching(node);
      else if (node.kind === "NamedExpr") this.addNamedExpression(node);
      else if ("generators" in node) this.addComprehension(node);
      else if (node.kind === "Lambda") pending.push(node.args);
      else {
        if (this.isFirstPass && (node.kind === "Yield" || node.kind === "YieldFrom")) this.graph.yields.push(node);
        for (const child of childrenOf(node).reverse()) pending.push(child);
      }
    }
  }

  /** Adds an expression whose truth decides where control goes. */
  addTest(test: ast.Expr): Outcomes {
    this.mark(startOf(test));
    if (test.kind === "UnaryOp" && test.op === "Not") {
      const { whenTrue, whenFalse } = this.addTest(test.operand);
      return { whenTrue: whenFalse, whenFalse: whenTrue };
    }
    if (test.kind === "BoolOp") return this.addBooleanOperation(test);
    this.addExpression(test);
    const alias = test.kind === "Name" ? this.graph.assignmentsTo(test.id).at(-1) : undefined;
    const aliased = alias && aliasedCondition(alias);
    const keys = [...keysTestedBy(test), ...(aliased ? keysTestedBy(aliased) : [])];
    const outcome = (isTrue: boolean): FlowNode =>
      this.graph.add({ kind: "condition", antecedent: this.current, test, isTrue, alias: aliased && alias }, keys);
    return { whenTrue: outcome(true), whenFalse: outcome(false) };
  }

  protected mark(position: Position, indent?: number): void {
    if (this.isFirstPass) this.graph.mark(position, this.current, indent);
  }

  protected assign(assignments: readonly FlowAssignment[]): void {
    for (const assignment of assignments) {
      const key = referenceOf(assignment.target)?.key;
      if (!key) continue;
      this.current = this.graph.add({ kind: "assignment", antecedent: this.current, key, assignment });
      this.assignmentCount++;
    }
  }

  protected join(antecedents: readonly FlowNode[], dominator: FlowNode): FlowNode {
    return antecedents.length === 1 ? antecedents[0] : this.graph.add({ kind: "branch", antecedents, dominator });
  }

  private addBooleanOperation({ op, values }: ast.BoolOp): Outcomes {
    const dominator = this.current;
    const shortCircuits: FlowNode[] = [];
    for (const value of values) {
      const { whenTrue, whenFalse } = this.addTest(value);
      shortCircuits.push(op === "And" ? whenFalse : whenTrue);
      this.current = op === "And" ? whenTrue : whenFalse;
    }
    const [allRan, oneDecided] = [this.current, this.join(shortCircuits, dominator)];
    return op === "And" ? { whenTrue: allRan, whenFalse: oneDecided } : { whenTrue: oneDecided, whenFalse: allRan };
  }

  /** An expression that branches and is used for its value. Its tests narrow nothing beyond its end. */
  private addBranching(whole: ast.BoolOp | ast.IfExp): void {
    const [dominator, assignmentsBefore] = [this.current, this.assignmentCount];
    const ends: FlowNode[] = [];
    if (whole.kind === "BoolOp") {
      const { whenTrue, whenFalse } = this.addTest(whole);
      ends.push(whenTrue, whenFalse);
    } else {
      let node: ast.Expr = whole;
      for (; node.kind === "IfExp"; node = node.orelse) {
        const { whenTrue, whenFalse } = this.addTest(node.test);
        this.current = whenTrue;
        ends.push(this.addArm(node.body, node));
        this.current = whenFalse;
      }
      ends.push(this.addArm(node, node));
    }
    this.current = this.assignmentCount === assignmentsBefore ? dominator : this.join(ends, dominator);
    this.mark(positionAfter(whole));
  }

  private addArm(value: ast.Expr, from: ast.Position): FlowNode {
    this.mark(startOf(from));
    this.addExpression(value);
    return this.current;
  }

  private addNamedExpression(node: ast.NamedExpr): void {
    const { target, value } = node;
    this.addExpression(value);
    this.assign([{ target, destination: target, source: { kind: "value", value, clauses: [] } }]);
    this.mark(positionAfter(node));
  }

  /** A comprehension has a graph of its own. Only its first iterable runs here, and its `:=` may bind here. */
  private addComprehension(node: Extract<ast.Expr, { generators: unknown }>): void {
    const { iter } = node.generators[0];
    this.mark(startOf(iter));
    this.addExpression(iter);
    const dominator = this.current;
    this.assign(assignmentsInExpression(node));
    if (this.current === dominator) return;
    this.current = this.join([dominator, this.current], dominator);
    this.mark(positionAfter(node));
  }
}

const conditionKinds = new Set<ast.Expr["kind"]>(["Compare", "Call", "BoolOp", "UnaryOp"]);

/** The condition that an assignment such as `ok = x is not None` keeps in a variable. */
export function aliasedCondition({ assignment }: AssignmentNode): ast.Expr | undefined {
  const { target, destination, source } = assignment;
  const isPlain = target === destination && source.kind === "value" && source.clauses.length === 0;
  return isPlain && conditionKinds.has(source.value.kind) ? source.value : undefined;
}
