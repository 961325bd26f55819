// Which assignments to a name can reach a position in its scope. Conditions count only where they are decided for the
// version and the platform: there is no narrowing.
import { firstAbove } from "../../support/binary-search.js";
import { conditionScope } from "../../names/reachability.js";
import { cachedTruthOf } from "../../names/condition-cache.js";
import type { Binding, Scope } from "../../names/scope.js";
import { oncePer, remember } from "../../support/memoize.js";
import { allBindingsOf } from "../../resolver/lexical-scopes.js";
import type * as ast from "../../syntax/ast/index.js";
import { caseTest } from "../../syntax/outline/case-tests.js";
import { namedExpression, turnsOf } from "../../syntax/reading/named-expressions.js";
import { armsOf } from "../../syntax/reading/shapes.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A point in the code: an assignment, or a join of several paths. A loop header gets its back edges after its body. */
interface FlowNode {
  readonly definition?: Binding;
  readonly inputs: FlowNode[];
}

/** `undefined` where control never comes. */
type State = FlowNode | undefined;

export function reachingDefinitions(last: Binding, { line, column }: Position): Binding[] {
  const marks = flowGraphOf(last);
  const next = firstAbove(marks.length, (index) => (marks[index].line - line || marks[index].column - column) > 0);
  const flowNodes = new Set([marks[next - 1].flowNode]);
  for (const flowNode of flowNodes) for (const input of flowNode.inputs) flowNodes.add(input);
  return [...flowNodes].flatMap(({ definition }) => definition ?? []).sort((a, b) => a.line - b.line);
}

const flowGraphOf = oncePer((last: Binding) => {
  const definitions = allBindingsOf(last).filter(({ isInstanceAttribute }) => !isInstanceAttribute);
  const graph = new FlowGraph(last.scope, definitions);
  graph.run(statementsOf(last.scope, definitions), graph.start);
  return graph.marks;
});

/** Of a module, only the statements that assign the name are parsed. */
function statementsOf(scope: Scope, definitions: readonly Binding[]): readonly ast.Stmt[] {
  const definition = (scope.statement ?? scope.owner?.statement)?.ast;
  if (definition) return "body" in definition ? definition.body : [];
  const { file } = scope.module;
  return file ? [...new Set(definitions.map(({ line }) => file.topLevelAt(line)))].flat() : [];
}

const meet = (states: readonly State[]): State => {
  const inputs = [...new Set(states.filter((state) => state !== undefined))];
  return inputs.length < 2 ? inputs.at(0) : { inputs };
};

class FlowGraph {
  /** What holds from each position on, in order. */
  readonly marks: (Position & { readonly flowNode: FlowNode })[] = [];
  readonly start: FlowNode;
  private readonly byLine = new Map<number, Binding[]>();
  private readonly loops: { readonly head: FlowNode; readonly breaks: State[] }[] = [];
  /** An exception may come after any assignment in a `try`. */
  private readonly tries: FlowNode[] = [];

  constructor(
    private readonly scope: Scope,
    definitions: readonly Binding[],
  ) {
    this.start = { definition: definitions.find(({ parameter }) => parameter), inputs: [] };
    this.marks.push({ line: 0, column: 0, flowNode: this.start });
    for (const definition of definitions)
      if (!definition.parameter) remember(this.byLine, definition.line, () => []).push(definition);
  }

  run(statements: readonly ast.Stmt[], entry: State): State {
    let state = entry;
    for (const statement of statements) {
      this.markStart(statement, state);
      // Code that cannot be reached is still asked about, and sees what came before it.
      const after = this.step(statement, state ?? this.marks[this.marks.length - 1].flowNode);
      state = state && after;
      this.mark(statement.endLineno, statement.endColOffset + 1, after);
    }
    return state;
  }

  private step(node: ast.Stmt, entry: FlowNode): State {
    switch (node.kind) {
      case "If":
        return this.runIf(node, entry);
      case "While":
      case "For":
      case "AsyncFor":
        return this.runLoop(node, entry);
      case "Try":
      case "TryStar":
        return this.runTry(node, entry);
      case "With":
      case "AsyncWith":
        return this.run(node.body, this.assign(node, entry, node.items[0].contextExpr));
      case "Match": {
        const state = this.assign(node, entry, node.subject);
        const isExhaustive = node.cases.some((each) => this.truth(caseTest(node.subject, each)));
        return meet([
          ...node.cases.map((each) => this.runArm(each.body, state, this.truth(caseTest(node.subject, each)))),
          isExhaustive ? undefined : state,
        ]);
      }
      case "Break":
        return void this.loops.at(-1)?.breaks.push(entry);
      case "Continue":
        return void this.loops.at(-1)?.head.inputs.push(entry);
      case "Return":
      case "Raise":
        return void this.assign(node, entry, null);
      default:
        return this.assign(node, entry, node.kind === "Expr" || node.kind === "Assert" ? null : node);
    }
  }

  /** Takes in what a statement binds itself. A `:=` holds once it has run, and the rest from the end of `after`. */
  private assign(node: ast.Stmt | ast.ExceptHandler, entry: FlowNode, after: ast.Position | null): FlowNode {
    const isHandler = node.kind === "ExceptHandler";
    const definitions = (this.byLine.get(node.lineno) ?? []).filter((each) =>
      isHandler ? each.handlerLine : !each.handlerLine && each.statement.head.colOffset === node.colOffset,
    );
    const definition = definitions.at(-1);
    if (!definition) return entry;
    const flowNode = { definition, inputs: [] };
    for (const handlers of this.tries) handlers.inputs.push(flowNode);
    const named = !isHandler && definitions.length === 1 ? namedExpression(node, definition.name) : undefined;
    if (named && !isHandler)
      for (const { line, column, hasRun } of turnsOf(node, named)) this.mark(line, column, hasRun ? flowNode : entry);
    else if (after) this.mark(after.endLineno, after.endColOffset + 1, flowNode);
    else this.markStart(node, flowNode);
    return flowNode;
  }

  private runIf(first: ast.If, entry: FlowNode): State {
    const exits: State[] = [];
    let [state, isDecided] = [entry, false];
    const { arms, orelse } = armsOf(first);
    for (const node of arms) {
      this.markStart(node, state);
      state = this.assign(node, state, null);
      const truth: boolean | undefined = isDecided ? false : this.truth(node.test);
      exits.push(this.runArm(node.body, state, truth));
      isDecided ||= truth === true;
    }
    return meet([...exits, this.runArm(orelse, state, !isDecided)]);
  }

  private runArm(body: readonly ast.Stmt[], entry: FlowNode, truth: boolean | undefined): State {
    const exit = this.run(body, entry);
    return truth === false ? undefined : exit;
  }

  private runLoop(node: ast.While | ast.For | ast.AsyncFor, entry: FlowNode): State {
    const loop = { head: { inputs: [entry] }, breaks: [] };
    const isWhile = node.kind === "While";
    if (isWhile) this.markStart(node, loop.head);
    const inside = this.assign(node, loop.head, isWhile ? null : node.iter);
    this.loops.push(loop);
    const end = this.run(node.body, inside);
    this.loops.pop();
    if (end) loop.head.inputs.push(end);
    const isEndless = isWhile && this.truth(node.test) === true;
    return meet([this.runArm(node.orelse, isWhile ? inside : loop.head, !isEndless), ...loop.breaks]);
  }

  private runTry(node: ast.Try | ast.TryStar, entry: FlowNode): State {
    const [toFinally, toHandlers] = [{ inputs: [entry] }, { inputs: [entry] }];
    this.tries.push(toFinally, toHandlers);
    const body = this.run(node.body, entry);
    this.tries.pop();
    const handled = node.handlers.map((handler) => {
      this.markStart(handler, toHandlers);
      return this.run(handler.body, this.assign(handler, toHandlers, handler.type));
    });
    const exit = meet([this.run(node.orelse, body), ...handled]);
    this.tries.pop();
    const last = this.run(node.finalbody, toFinally);
    return last === toFinally ? exit : exit && last;
  }

  private truth(test: ast.Expr): boolean | undefined {
    return cachedTruthOf(
      test,
      conditionScope(this.scope, (name) => this.scope.bindings.get(name)),
    );
  }

  private markStart({ lineno, colOffset }: ast.Position, flowNode: State): void {
    this.mark(lineno, colOffset, flowNode);
  }

  private mark(line: number, column: number, flowNode: State): void {
    if (flowNode && flowNode !== this.marks[this.marks.length - 1].flowNode)
      this.marks.push({ line, column, flowNode });
  }
}
