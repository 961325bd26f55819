// Under which conditions the code at a position in a file runs. A type checker and the interpreter take different
// branches of `if TYPE_CHECKING`, so each graph is walked once for either.
import type { Settings } from "../environment/settings.js";
import { type ConditionScope, truthOf } from "../names/conditions.js";
import { constantExpression } from "../names/module-constants.js";
import { partitionPoint } from "../support/binary-search.js";
import { once, oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { type FunctionNode, isFunction, statementsIn } from "../syntax/reading/shapes.js";
import { walk } from "../syntax/reading/walk.js";
import type { PythonFile } from "../syntax/python-file.js";
import { type FlowGraph, type Position, positionAfter, startOf } from "./graph.js";
import { flowGraphOfBlock } from "./index.js";
import type { FlowNode } from "./nodes.js";
import { Reachability } from "./reachability.js";

export interface Guard {
  /** Whether control can get there on the context's version and platform, for a type checker or at run time. */
  readonly isReachable: boolean;
  /** Whether it stands under `if TYPE_CHECKING`. */
  readonly isTypeOnly: boolean;
}

interface Reach {
  readonly isChecked: boolean;
  readonly isRun: boolean;
  readonly isTypeOnly: boolean;
}

/** Gives the guard at any position of a parsed file, inside its functions and classes too. */
export function guardsIn(file: PythonFile, tree: ast.Module, settings: Settings): (at: Position) => Guard {
  const { body } = tree;
  const origins = importedNames(body);
  const shadowed = once(() => namesBoundTwice(tree));
  const constantNamed = (name: string): ast.Expr | undefined => {
    const expression = file.lines.source.path?.endsWith(".pyi") ? undefined : constantExpression(file, name);
    return expression && !shadowed().has(name) ? expression : undefined;
  };
  // Any module may be run as a script, so `__name__` is left unknown.
  const checking: ConditionScope = {
    settings,
    moduleName: undefined,
    importedAs: (name) => origins.get(name),
    constantNamed,
  };
  const constants = new Map([...settings.constants, ["TYPE_CHECKING", false]]);
  const root = new Block(body, checking, { ...checking, settings: { ...settings, constants } });
  return (at) => {
    const { isChecked, isRun, isTypeOnly } = root.reachAt(at);
    return { isReachable: isChecked || isRun, isTypeOnly };
  };
}

/** The qualified name behind each imported name, so that conditions are understood after `import sys as _sys`. */
function importedNames(body: readonly ast.Stmt[]): Map<string, string> {
  const origins = new Map<string, string>();
  for (const statement of statementsIn(body, true)) {
    if (statement.kind !== "Import" && statement.kind !== "ImportFrom") continue;
    const prefix = statement.kind === "Import" ? "" : `${statement.module ?? ""}.`;
    for (const { name, asname } of statement.names) if (prefix || asname) origins.set(asname ?? name, prefix + name);
  }
  return origins;
}

/** No scopes are bound here, so a constant is not followed if any function or class has a name that might hide it. */
function namesBoundTwice(tree: ast.Module): Set<string> {
  const [bound, twice] = [new Set<string>(), new Set<string>()];
  for (const node of walk(tree)) {
    const name = node.kind === "Name" && node.ctx === "Store" ? node.id : node.kind === "arg" ? node.arg : undefined;
    if (name !== undefined) (bound.has(name) ? twice : bound).add(name);
  }
  return twice;
}

/** A definition that was recovered from a syntax error may have an empty body. */
const bodyStart = (definition: FunctionNode | ast.ClassDef): Position =>
  definition.body.length > 0 ? startOf(definition.body[0]) : positionAfter(definition);

/** The body of a file, a function or a class. */
class Block {
  private readonly graph: FlowGraph;
  private readonly checked: Reachability;
  private readonly run: Reachability;
  private readonly typeOnly: boolean[] = [];
  private readonly definitions: readonly (FunctionNode | ast.ClassDef)[];
  private readonly blockOf = oncePer(
    (node: FunctionNode | ast.ClassDef) => new Block(node.body, this.checking, this.running),
  );

  constructor(
    statements: readonly ast.Stmt[],
    private readonly checking: ConditionScope,
    private readonly running: ConditionScope,
  ) {
    this.graph = flowGraphOfBlock(statements);
    this.checked = new Reachability(this.graph, (test) => truthOf(test, checking));
    this.run = new Reachability(this.graph, (test) => truthOf(test, running));
    for (const node of this.graph.nodes) this.typeOnly.push(this.isTypeOnly(node));
    this.definitions = statementsIn(statements, false).filter((node) => isFunction(node) || node.kind === "ClassDef");
  }

  reachAt(at: Position): Reach {
    const { definitions } = this;
    const isAfter = ({ line, column }: Position): boolean => (line - at.line || column - at.column) > 0;
    const around =
      definitions[partitionPoint(definitions.length, (index) => isAfter(bodyStart(definitions[index]))) - 1];
    const isInside = around !== undefined && isAfter(positionAfter(around));
    const node = this.graph.nodeAt(isInside ? startOf(around) : at);
    const inner = isInside ? this.blockOf(around).reachAt(at) : { isChecked: true, isRun: true, isTypeOnly: false };
    return {
      isChecked: inner.isChecked && this.checked.isReachable(node),
      isRun: inner.isRun && this.run.isReachable(node),
      isTypeOnly: inner.isTypeOnly || this.typeOnly[node.index],
    };
  }

  private isTypeOnly(node: FlowNode): boolean {
    const { typeOnly } = this;
    if (node.kind === "start") return false;
    if (node.kind === "branch") return node.antecedents.every(({ index }) => typeOnly[index]);
    return typeOnly[node.antecedent.index] || (this.run.isRuledOut(node) && !this.checked.isRuledOut(node));
  }
}
