// Which assignments to a name can reach a position in its scope. Conditions count only where they are decided for the
// version and the platform: there is no narrowing.
import { firstAbove } from "../../support/binary-search.js";
import { conditionScope } from "../../names/reachability.js";
import { rememberedTruth } from "../../names/condition-cache.js";
import type { Binding, Scope } from "../../names/scope.js";
import { oncePer, remember } from "../../support/memoize.js";
import { occasionsOf } from "../../resolver/lexical-scopes.js";
import type * as ast from "../../syntax/ast/index.js";
import { caseTest } from "../../syntax/outline/case-tests.js";
import { namedExpression, turnsOf } from "../../syntax/reading/named-expressions.js";
import { armsOf } from "../../syntax/reading/shapes.js";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A point in the code: an assignment, or where several ways meet. A loop's gains inputs after it is made. */
interface Point {
  readonly occasion?: Binding;
  readonly inputs: Point[];
}

/** `undefined` where control never comes. */
type State = Point | undefined;

export function reachingOccasions(last: Binding, { line, column }: Position): Binding[] {
  const marks = timelineOf(last);
  const next = firstAbove(marks.length, (index) => (marks[index].line - line || marks[index].column - column) > 0);
  const points = new Set([marks[next - 1].point]);
  for (const point of points) for (const input of point.inputs) points.add(input);
  return [...points].flatMap(({ occasion }) => occasion ?? []).sort((a, b) => a.line - b.line);
}

const timelineOf = oncePer((last: Binding) => {
  const occasions = occasionsOf(last).filter(({ isInstanceAttribute }) => !isInstanceAttribute);
  const timeline = new Timeline(last.scope, occasions);
  timeline.run(statementsOf(last.scope, occasions), timeline.start);
  return timeline.marks;
});

/** Of a module, only the statements that assign the name are parsed. */
function statementsOf(scope: Scope, occasions: readonly Binding[]): readonly ast.Stmt[] {
  const definition = (scope.statement ?? scope.owner?.statement)?.ast;
  if (definition) return "body" in definition ? definition.body : [];
  const { file } = scope.module;
  return file ? [...new Set(occasions.map(({ line }) => file.topLevelAt(line)))].flat() : [];
}

const meet = (states: readonly State[]): State => {
  const inputs = [...new Set(states.filter((state) => state !== undefined))];
  return inputs.length < 2 ? inputs.at(0) : { inputs };
};

class Timeline {
  /** What holds from each position on, in order. */
  readonly marks: (Position & { readonly point: Point })[] = [];
  readonly start: Point;
  private readonly byLine = new Map<number, Binding[]>();
  private readonly loops: { readonly head: Point; readonly breaks: State[] }[] = [];
  /** An exception may come after any assignment in a `try`. */
  private readonly tries: Point[] = [];

  constructor(
    private readonly scope: Scope,
    occasions: readonly Binding[],
  ) {
    this.start = { occasion: occasions.find(({ parameter }) => parameter), inputs: [] };
    this.marks.push({ line: 0, column: 0, point: this.start });
    for (const occasion of occasions)
      if (!occasion.parameter) remember(this.byLine, occasion.line, () => []).push(occasion);
  }

  run(statements: readonly ast.Stmt[], entry: State): State {
    let state = entry;
    for (const statement of statements) {
      this.markStart(statement, state);
      // Code that cannot be reached is still asked about, and sees what came before it.
      const after = this.step(statement, state ?? this.marks[this.marks.length - 1].point);
      state = state && after;
      this.mark(statement.endLineno, statement.endColOffset + 1, after);
    }
    return state;
  }

  private step(node: ast.Stmt, entry: Point): State {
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
  private assign(node: ast.Stmt | ast.ExceptHandler, entry: Point, after: ast.Position | null): Point {
    const isHandler = node.kind === "ExceptHandler";
    const occasions = (this.byLine.get(node.lineno) ?? []).filter((each) =>
      isHandler ? each.ownLine : !each.ownLine && each.statement.head.colOffset === node.colOffset,
    );
    const occasion = occasions.at(-1);
    if (!occasion) return entry;
    const point = { occasion, inputs: [] };
    for (const handlers of this.tries) handlers.inputs.push(point);
    const named = !isHandler && occasions.length === 1 ? namedExpression(node, occasion.name) : undefined;
    if (named && !isHandler)
      for (const { line, column, hasRun } of turnsOf(node, named)) this.mark(line, column, hasRun ? point : entry);
    else if (after) this.mark(after.endLineno, after.endColOffset + 1, point);
    else this.markStart(node, point);
    return point;
  }

  private runIf(first: ast.If, entry: Point): State {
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

  private runArm(body: readonly ast.Stmt[], entry: Point, truth: boolean | undefined): State {
    const exit = this.run(body, entry);
    return truth === false ? undefined : exit;
  }

  private runLoop(node: ast.While | ast.For | ast.AsyncFor, entry: Point): State {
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

  private runTry(node: ast.Try | ast.TryStar, entry: Point): State {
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
    return rememberedTruth(
      test,
      conditionScope(this.scope, (name) => this.scope.bindings.get(name)),
    );
  }

  private markStart({ lineno, colOffset }: ast.Position, point: State): void {
    this.mark(lineno, colOffset, point);
  }

  private mark(line: number, column: number, point: State): void {
    if (point && point !== this.marks[this.marks.length - 1].point) this.marks.push({ line, column, point });
  }
}
