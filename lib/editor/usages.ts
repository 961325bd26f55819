// Lists every name that a file reads, with what it refers to. It asks what `resolveAt` asks, but walks each statement
// once instead of finding each name from its position.
import { fileAt } from "../finder/reading.js";
import { type Position, startOf } from "../flow/graph.js";
import { guardsIn } from "../flow/guards.js";
import type { Found } from "../resolver/found.js";
import { asResolved, type Resolved } from "../resolver/resolved.js";
import { once } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { headerExpressions } from "../syntax/reading/named-expressions.js";
import { innerStatements, isFunction, statementsIn } from "../syntax/reading/shapes.js";
import { Term } from "../syntax/generated/terms.js";
import { childrenOf } from "../syntax/reading/walk.js";
import type { Source } from "../syntax/source.js";
import { isWordCharacter } from "../syntax/tokens/characters.js";
import type { Evaluator } from "../types/evaluator.js";
import { evaluateAttribute, type TypeEnvironment, typeOfExpression } from "../types/inference/expressions.js";
import { enterComprehension, enterLambda } from "../types/inference/nested-scopes.js";
import { annotationOf, cursorContextAt, statementEnv } from "./cursor-context.js";
import type { Cursor } from "./cursor.js";
import { bodyOf, definitionOn, exceptNamesAround, scopeAround } from "./enclosing.js";
import { definitionOf, keywordAt, nameAt } from "./name-at-cursor.js";
import { moduleAt } from "./open-file.js";

/** A name, an attribute, an imported name or a keyword argument that a file reads. */
export interface Usage {
  readonly name: string;
  /** Counts from 1. */
  readonly line: number;
  /** Where the name starts, in UTF-16 code units from 0. */
  readonly column: number;
  /** What `resolveAt` gives there. */
  readonly resolved: Resolved | undefined;
  /** Whether control can get there on the context's version and platform. */
  readonly isReachable: boolean;
  /** Whether it stands under `if TYPE_CHECKING`. */
  readonly isTypeOnly: boolean;
}

/** Implements `Resolver.getUsages`. */
export function usagesIn(evaluator: Evaluator, path: string): Usage[] {
  const { settings } = evaluator.lookup.modules;
  const { files, path: absolute } = fileAt(settings, path);
  const file = files.pythonFile(absolute).tolerant;
  const { body } = file.tree;
  const guardAt = guardsIn(file, file.tree, settings);
  const scanner = new UsageScanner(evaluator, path, file.lines.source);
  for (const statement of statementsIn(body, true)) scanner.scanStatement(statement);
  return scanner.reads
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map(({ name, line, column, found }) => ({
      name,
      line,
      column,
      resolved: found && evaluator.attempt(() => asResolved(found, "name")),
      ...guardAt({ line, column }),
    }));
}

interface Read extends Position {
  readonly name: string;
  readonly found: Found | undefined;
}

/** A node that is still to be scanned. Its environment is made only if a name in it needs one. */
type Pending = readonly [node: ast.Node, env: () => TypeEnvironment];

class UsageScanner {
  readonly reads: Read[] = [];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly path: string,
    private readonly source: Source,
  ) {}

  /** Scans a statement's own expressions. The statements in its blocks are scanned on their own. */
  scanStatement(statement: ast.Stmt): void {
    const { evaluator } = this;
    const located = evaluator.attempt(() =>
      moduleAt(evaluator.lookup.modules, { path: this.path, ...startOf(statement) }),
    );
    if (!located) return;
    const { module, cursor } = located;
    if (statement.kind === "Import" || statement.kind === "ImportFrom") return this.scanImport(statement, cursor);
    const header = definitionOn(scopeAround(module, cursor), cursor.lines, cursor.logicalLine);
    const isHeader = isFunction(statement) || statement.kind === "ClassDef";
    // In `def f(): return x`, the body stands on the line of the header.
    const scope = header && !isHeader ? bodyOf(header) : scopeAround(module, cursor);
    const exceptNames = exceptNamesAround(scope, cursor);
    const outermost = once(() => statementEnv(scope, isHeader ? header : undefined, statement));
    const blocks = new Set<ast.Node>(isHeader ? statement.body : innerStatements(statement));
    const updated = statement.kind === "AugAssign" ? statement.target : undefined;

    const pending: Pending[] = [[statement, outermost]];
    for (const [node, env] of pending) {
      if (node.kind === "Name" && (node.ctx === "Load" || node === updated))
        this.add(node.id, startOf(node), () => definitionOf(evaluator, env(), node.id, exceptNames));
      else if (node.kind === "Attribute" && (node.ctx === "Load" || node === updated))
        this.add(node.attr, this.startOfAttribute(node), () => evaluateAttribute(evaluator, env(), node)?.found);
      else if (node.kind === "Call" || node.kind === "ClassDef") this.addKeywords(node, env);
      for (const child of childrenOf(node))
        if (!blocks.has(child))
          pending.push(...this.enter(node, child, env, () => this.inferLambdas(statement, outermost())));
    }
  }

  /** A child with its environment. The clauses of a comprehension are taken apart, since their parts see different names. */
  private enter(node: ast.Node, child: ast.Node, env: () => TypeEnvironment, inferLambdas: () => void): Pending[] {
    if (node.kind === "Lambda" && child === node.body)
      return [[child, once(() => (inferLambdas(), enterLambda(env(), node)))]];
    if (child === annotationOf(node))
      return [[child, once(() => ({ ...env(), context: { ...env().context, isType: true } }))]];
    if (!("generators" in node)) return [[child, env]];
    const after = (count: number): (() => TypeEnvironment) =>
      once(() => enterComprehension(this.evaluator, env(), node.generators.slice(0, count), node));
    if (child.kind !== "comprehension") return [[child, after(node.generators.length)]];
    const index = node.generators.indexOf(child);
    const inside = after(index + 1);
    return [[child.iter, after(index)], ...[child.target, ...child.ifs].map((part): Pending => [part, inside])];
  }

  /** A lambda's parameter types come from the call that it is passed to, so the whole expression is inferred first. */
  private inferLambdas(statement: ast.Stmt, env: TypeEnvironment): void {
    for (const expression of headerExpressions(statement)) typeOfExpression(this.evaluator, env, expression);
  }

  private addKeywords(node: ast.Call | ast.ClassDef, env: () => TypeEnvironment): void {
    for (const keyword of node.keywords) {
      const { arg } = keyword;
      if (arg === null) continue;
      const at = startOf(keyword);
      this.add(arg, at, () =>
        node.kind === "Call" ? keywordAt(this.evaluator, env(), node, arg).found() : this.foundAt(at),
      );
    }
  }

  /** The tree has no positions for the segments of a module's name, so the tokens are read. */
  private scanImport(statement: ast.Import | ast.ImportFrom, cursor: Cursor): void {
    const { source } = this;
    const { kinds, starts, ends } = cursor.tokens;
    const [start, end] = [cursor.startOf(statement), cursor.endOf(statement)];
    kinds.forEach((kind, index) => {
      if (
        kind !== Term.VariableName ||
        kinds[index - 1] === Term.kwAs ||
        starts[index] <= start ||
        starts[index] >= end
      )
        return;
      const at = this.positionOf(starts[index]);
      this.add(source.text.slice(starts[index], ends[index]).normalize("NFKC"), at, () => this.foundAt(at));
    });
  }

  private foundAt(at: Position): Found | undefined {
    const cursorContext = cursorContextAt(this.evaluator, { path: this.path, ...at });
    return cursorContext && nameAt(this.evaluator, cursorContext)?.found();
  }

  private add(name: string, at: Position, find: () => Found | undefined): void {
    // In half-typed code, a name that is still to come is empty.
    if (name !== "") this.reads.push({ name, ...at, found: this.evaluator.attempt(find) });
  }

  private startOfAttribute({ endLineno, endColOffset }: ast.Attribute): Position {
    let offset = this.source.startOfLine(endLineno) + endColOffset;
    while (isWordCharacter(this.source.text.charCodeAt(offset - 1))) offset--;
    return this.positionOf(offset);
  }

  private positionOf(offset: number): Position {
    const line = this.source.lineAt(offset);
    return { line, column: offset - this.source.startOfLine(line) };
  }
}
