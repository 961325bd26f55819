// Builds the flow graph of a block of statements. The bodies of functions and classes in it have graphs of their own.
import type * as ast from "../syntax/ast/index.js";
import { armsOf } from "../syntax/reading/shapes.js";
import { childrenOf } from "../syntax/reading/walk.js";
import { assignmentsOf, assignmentsOfHandler, assignmentsOfPattern, assignmentsOfWithItem } from "./assignments.js";
import { ExpressionFlowBuilder } from "./expression-builder.js";
import { positionAfter, startOf } from "./graph.js";
import type { FlowNode, LoopLabel } from "./nodes.js";
import { keysTestedBy } from "./references.js";

/** Where the `break` and `continue` statements of a loop, or of a `try` inside a loop, have left from. */
interface Jumps {
  readonly breaks: FlowNode[];
  readonly continues: FlowNode[];
}

export class StatementFlowBuilder extends ExpressionFlowBuilder {
  private jumps: Jumps | undefined;

  /** @param starNames - Gives the names that a star import binds again, which the syntax does not tell. */
  constructor(private readonly starNames: (statement: ast.ImportFrom) => readonly string[] = () => []) {
    super();
  }

  addBlock(statements: readonly ast.Stmt[]): FlowNode {
    for (const statement of statements) {
      const decorator = "decoratorList" in statement ? statement.decoratorList.at(0) : undefined;
      this.mark(startOf(decorator ?? statement));
      this.addStatement(statement);
      this.mark(positionAfter(statement), statement.colOffset);
    }
    return this.current;
  }

  private addBlockFrom(node: FlowNode, statements: readonly ast.Stmt[]): FlowNode {
    this.current = node;
    return this.addBlock(statements);
  }

  private addStatement(node: ast.Stmt): void {
    switch (node.kind) {
      case "If":
        return this.addIf(node);
      case "While":
      case "For":
      case "AsyncFor":
        return this.addLoop(node);
      case "Try":
      case "TryStar":
        return this.addTry(node);
      case "With":
      case "AsyncWith":
        return this.addWith(node);
      case "Match":
        return this.addMatch(node);
      case "Assert":
        return this.addAssert(node);
      case "Return":
      case "Raise":
      case "Break":
      case "Continue":
        return this.addJump(node);
      case "Expr":
        return this.addExpressionStatement(node.value);
      case "Assign":
      case "AnnAssign":
      case "AugAssign":
        if (node.value) this.addExpression(node.value);
        return this.assign(assignmentsOf(node));
      case "ImportFrom": {
        const starred = node.names[0].name === "*" ? this.starNames(node) : undefined;
        const names = starred?.map((name) => ({ ...node.names[0], name })) ?? node.names;
        return this.assign(assignmentsOf({ ...node, names }));
      }
      default:
        return this.assign(assignmentsOf(node));
    }
  }

  private addExpressionStatement(value: ast.Expr): void {
    this.addExpression(value);
    const call = value.kind === "Await" ? value.value : value;
    if (call.kind === "Call")
      this.current = this.graph.add({ kind: "call", antecedent: this.current, call, isAwaited: call !== value });
  }

  private addJump(node: ast.Return | ast.Raise | ast.Break | ast.Continue): void {
    for (const child of childrenOf(node)) this.addExpression(child);
    if (node.kind === "Return" && this.isFirstPass) this.graph.returns.push({ node: this.current, value: node.value });
    else if (node.kind === "Break") this.jumps?.breaks.push(this.current);
    else if (node.kind === "Continue") this.jumps?.continues.push(this.current);
    this.current = this.graph.add({ kind: "jump", antecedent: this.current });
  }

  private addAssert({ test, msg }: ast.Assert): void {
    const { whenTrue, whenFalse } = this.addTest(test);
    if (msg) {
      this.current = whenFalse;
      this.mark(startOf(msg));
      this.addExpression(msg);
    }
    this.current = whenTrue;
  }

  /** Adds the test of a block, and leaves control at the block's start. Returns where control goes if the test fails. */
  private enterIfTrue(test: ast.Expr): FlowNode {
    const { whenTrue, whenFalse } = this.addTest(test);
    this.current = whenTrue;
    this.mark(positionAfter(test));
    return whenFalse;
  }

  private addIf(first: ast.If): void {
    const dominator = this.current;
    const { arms, orelse } = armsOf(first);
    const ends = arms.map(({ test, body }) => {
      const otherwise = this.enterIfTrue(test);
      const end = this.addBlock(body);
      this.current = otherwise;
      return end;
    });
    this.current = this.join([...ends, this.addBlock(orelse)], dominator);
  }

  private addLoop(node: ast.While | ast.For | ast.AsyncFor): void {
    if (node.kind !== "While") this.addExpression(node.iter);
    const head: LoopLabel = this.graph.add({ kind: "loop", antecedent: this.current, backEdges: [], lastIndex: 0 });
    this.current = head;
    const finished = node.kind === "While" ? this.enterIfTrue(node.test) : head;
    if (node.kind !== "While") {
      this.assign(assignmentsOf(node));
      this.mark(positionAfter(node.iter));
    }
    const { breaks, continues } = this.collectingJumps(() => this.addBlock(node.body));
    for (const edge of [this.current, ...continues]) head.backEdges.push(edge);
    head.lastIndex = this.graph.nodes.length - 1;
    this.current = this.join([this.addBlockFrom(finished, node.orelse), ...breaks], head);
  }

  private collectingJumps(add: () => void): Jumps {
    const [outer, jumps] = [this.jumps, { breaks: [], continues: [] }];
    this.jumps = jumps;
    add();
    this.jumps = outer;
    return jumps;
  }

  /** Call this at the start of a block, and its result at the end, for the node where the block's exceptions arrive. */
  private watchForExceptions(swallowedBy?: ast.With | ast.AsyncWith): () => FlowNode {
    const { graph, current: antecedent } = this;
    const afterIndex = graph.nodes.length - 1;
    return () =>
      graph.add({ kind: "exception", antecedent, afterIndex, lastIndex: graph.nodes.length - 1, swallowedBy });
  }

  private addTry(node: ast.Try | ast.TryStar): void {
    if (node.finalbody.length === 0) return this.addTryExcept(node);
    const dominator = this.current;
    const addExceptionNode = this.watchForExceptions();
    const jumps = this.collectingJumps(() => this.addTryExcept(node));
    const normalEnd = this.current;
    // Inside the block, any state of the `try` may hold. Each way out then goes on through a copy of its own.
    if (this.isFirstPass) this.addBlockFrom(addExceptionNode(), node.finalbody);
    const throughFinally = (from: readonly FlowNode[]): FlowNode => {
      const wasFirstPass = this.isFirstPass;
      this.isFirstPass = false;
      const end = this.addBlockFrom(this.join(from, dominator), node.finalbody);
      this.isFirstPass = wasFirstPass;
      return end;
    };
    for (const kind of ["breaks", "continues"] as const) {
      // A copy makes no further copies, which keeps nested `finally` blocks from growing exponentially.
      const from = this.isFirstPass && jumps[kind].length > 0 ? [throughFinally(jumps[kind])] : jumps[kind];
      for (const each of from) this.jumps?.[kind].push(each);
    }
    this.current = throughFinally([normalEnd]);
  }

  private addTryExcept(node: ast.Try | ast.TryStar): void {
    const dominator = this.current;
    const addExceptionNode = this.watchForExceptions();
    const bodyEnd = this.addBlock(node.body);
    const raised = addExceptionNode();
    const handlerEnds = node.handlers.map((handler) => {
      this.current = raised;
      this.mark(startOf(handler));
      this.assign(assignmentsOfHandler(node, handler));
      if (handler.type) this.mark(positionAfter(handler.type));
      return this.addBlock(handler.body);
    });
    this.current = this.join([this.addBlockFrom(bodyEnd, node.orelse), ...handlerEnds], dominator);
  }

  private addWith(node: ast.With | ast.AsyncWith): void {
    for (const item of node.items) {
      this.addExpression(item.contextExpr);
      this.assign(assignmentsOfWithItem(node, item));
      this.mark(positionAfter(item.contextExpr));
    }
    const dominator = this.current;
    const addExceptionNode = this.watchForExceptions(node);
    this.current = this.join([this.addBlock(node.body), addExceptionNode()], dominator);
  }

  private addMatch(statement: ast.Match): void {
    const { subject, cases } = statement;
    this.addExpression(subject);
    const dominator = this.current;
    const keys = keysTestedBy(subject);
    const ends = cases.map(({ pattern, guard, body }) => {
      const antecedent = this.current;
      const [matched, unmatched] = [true, false].map((isTrue) =>
        this.graph.add({ kind: "pattern", antecedent, statement, pattern, isTrue }, keys),
      );
      this.mark(startOf(pattern));
      this.current = matched;
      this.assign(assignmentsOfPattern(statement, pattern));
      this.mark(positionAfter(pattern));
      const failures = guard ? [unmatched, this.enterIfTrue(guard)] : [unmatched];
      const end = this.addBlock(body);
      this.current = this.join(failures, antecedent);
      return end;
    });
    this.current = this.join([...ends, this.current], dominator);
  }
}
