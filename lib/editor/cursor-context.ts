// editor/ answers questions about a position in a file that may be half-typed: the name there (name-at-cursor.ts),
// completions (completions.ts) and the enclosing call (signature-help.ts).
//
// Start here, at `cursorContextAt`, which every question calls first. It binds the file (open-file.ts), finds the scope
// and the statement (enclosing.ts), and walks down to the node at the cursor.
import { allBindingsOf } from "../names/binding-history.js";
import type { Binding, Scope } from "../names/scope.js";
import { contextAt, contextOf, type LookupContext } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { Term } from "../syntax/generated/terms.js";
import { scanLogicalLines } from "../syntax/lines/logical-lines.js";
import { parseLines } from "../syntax/parser.js";
import { isFunction, typeArguments } from "../syntax/reading/shapes.js";
import { childrenOf } from "../syntax/reading/walk.js";
import { tolerantLines } from "../syntax/recovery/text.js";
import { Source } from "../syntax/source.js";
import { isExpression } from "../syntax/unparse/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { type TypeEnvironment, typeOfExpression } from "../types/inference/expressions.js";
import { enterComprehension, enterLambda } from "../types/inference/nested-scopes.js";
import { specialMethod } from "../types/members/index.js";
import { Cursor } from "./cursor.js";
import {
  bodyOf,
  definitionOn,
  type DefinitionStatement,
  exceptNamesAround,
  scopeAround,
  statementsAt,
} from "./enclosing.js";
import { moduleAt } from "./open-file.js";
import type { Place } from "./place.js";

/** The syntax around a cursor, and the environments in which its names are evaluated. */
export interface CursorContext {
  readonly cursor: Cursor;
  /** The nodes that contain the cursor, from the statement down to the smallest. */
  readonly path: readonly ast.Node[];
  /** For each node of `path`, the environment in which it is evaluated. */
  readonly envs: readonly TypeEnvironment[];
  /** The environment at the cursor itself. */
  readonly env: TypeEnvironment;
  /** The `def` or `class` whose header the cursor is in. */
  readonly header?: DefinitionStatement;
  /** The names that the enclosing `except ... as name` clauses bind. Their scope lists them only as deleted. */
  readonly exceptNames?: readonly Binding[];
}

/** Builds the context for a position in a file. Returns `undefined` if the file has no such position. */
export function cursorContextAt(evaluator: Evaluator, place: Place): CursorContext | undefined {
  const found = moduleAt(evaluator.lookup.modules, place);
  if (!found) return undefined;
  const { module, cursor } = found;
  const { lines, logicalLine, offset } = cursor;
  const scope = scopeAround(module, cursor);
  const exceptNames = exceptNamesAround(scope, cursor);
  if (logicalLine < 0 || (lines.opensBlock(logicalLine) && offset >= lines.end(logicalLine) && isHeader(cursor)))
    return { cursor, path: [], envs: [], env: { context: { scope }, at: cursor }, exceptNames };

  const { statements, header: line } = statementsAt(cursor);
  const path = pathTo(cursor, statements);
  const header = definitionOn(scope, lines, line);
  const outermost = statementEnv(scope, header, path.at(0));
  const cursorContext = descend(evaluator, cursor, path, outermost, header);
  return { ...(inQuotedAnnotation(evaluator, cursorContext) ?? cursorContext), exceptNames };
}

const isHeader = ({ tokens: { kinds } }: Cursor): boolean =>
  kinds[0] === Term.kwClass || kinds[0] === Term.kwDef || kinds[1] === Term.kwDef;

/**
 * Returns the nodes that contain the cursor, outermost first. Where two nodes touch, the node with the cursor's word
 * wins. A name that has not been typed yet is positioned at the end of the preceding token.
 */
function pathTo(cursor: Cursor, roots: readonly ast.Node[]): ast.Node[] {
  const { offset, wordStart, tokens } = cursor;
  const gapStart = offset > wordStart ? offset : Math.min(tokens.ends[cursor.tokenBefore(offset)] ?? offset, offset);
  const rank = (node: ast.Node): number => {
    if (!("lineno" in node)) return Math.max(0, ...childrenOf(node).map(rank));
    const decorator = "decoratorList" in node ? node.decoratorList.at(0) : undefined;
    const [start, end] = [cursor.startOf(decorator ?? node), cursor.endOf(node)];
    if (start <= wordStart && cursor.wordEnd <= end) return start < offset || cursor.wordEnd > offset ? 3 : 2;
    return start <= gapStart && gapStart <= end && endsInMissingName(node) ? 1 : 0;
  };
  const path: ast.Node[] = [];
  for (let nodes = roots; ;) {
    const ranks = nodes.map(rank);
    const best = ranks.reduce((most, each) => Math.max(most, each), 0);
    // A cursor at the end of a header, or in the space after a statement, still belongs to that statement.
    const node =
      best > 0
        ? nodes[ranks.indexOf(best)]
        : path.length === 0
          ? nodes.findLast((each) => "lineno" in each && cursor.startOf(each) <= offset)
          : undefined;
    if (!node) return path;
    path.push(node);
    nodes = candidatesIn(node);
  }
}

/** Returns the children of a node that may contain the cursor. The first wins a tie. */
function candidatesIn(node: ast.Node): ast.Node[] {
  // In `f"{x=}"`, the implied text `x=` overlaps the expression, so constants are skipped.
  if (node.kind === "JoinedStr" || node.kind === "TemplateStr")
    return node.values.filter(({ kind }) => kind !== "Constant");
  // In `def f() ->`, both the return type and the body are missing, and the return type should win.
  return isFunction(node) && node.returns ? [node.returns, ...childrenOf(node)] : childrenOf(node);
}

function endsInMissingName(root: ast.Node): boolean {
  for (let node: ast.Node | undefined = root; node; node = childrenOf(node).at(-1)) {
    if ((node.kind === "Name" && node.id === "") || (node.kind === "Attribute" && node.attr === "")) return true;
  }
  return false;
}

/** The environment of a statement's own expressions. `header` is given if the statement is a `def` or a `class`. */
export const statementEnv = (
  scope: Scope,
  header: DefinitionStatement | undefined,
  statement: ast.Node | undefined,
): TypeEnvironment => ({
  context: lookupContextAt(scope, header, statement),
  at: "node",
  lambdas: new Map(),
});

/** In a module or a class body, order matters: a statement sees only the names that were bound before it. */
function lookupContextAt(
  scope: Scope,
  header: DefinitionStatement | undefined,
  statement: ast.Node | undefined,
): LookupContext {
  if (header) return contextOf(header.binding, header.statement);
  if (scope.outer || !statement || !("lineno" in statement)) return { scope };
  const target =
    statement.kind === "Assign"
      ? statement.targets[0]
      : statement.kind === "AnnAssign"
        ? statement.target
        : statement.kind === "TypeAlias"
          ? statement.name
          : undefined;
  const last = target?.kind === "Name" ? scope.bindings.get(target.id) : undefined;
  const own =
    last &&
    allBindingsOf(last).find(({ line, isBoundOutsideBody }) => line === statement.lineno && !isBoundOutsideBody);
  return own ? contextOf(own) : contextAt(scope, statement);
}

/** Walks down the path, and computes the environment of each node as lambdas and comprehensions add their scopes. */
function descend(
  evaluator: Evaluator,
  cursor: Cursor,
  path: readonly ast.Node[],
  outermost: TypeEnvironment,
  header: DefinitionStatement | undefined,
): CursorContext {
  const envs: TypeEnvironment[] = [];
  let env = outermost;
  const seesParameters = ({ body }: ast.Lambda, next?: ast.Node, afterNext?: ast.Node): boolean =>
    next ? next === body || afterNext?.kind === "arg" : cursor.offset > cursor.endOf(body);
  let root: { node: ast.Expr; env: TypeEnvironment } | undefined;
  path.forEach((node, index) => {
    envs.push(env);
    const next = path.at(index + 1);
    if (!root && isExpression(node)) root = { node, env };
    if (node.kind === "Lambda" && seesParameters(node, next, path.at(index + 2))) {
      // A lambda's parameter types come from the call that it is passed to, so infer the whole expression first.
      if (root) typeOfExpression(evaluator, root.env, root.node);
      env = enterLambda(env, node);
    } else if ("generators" in node) {
      const current = node.generators.findIndex((generator) => generator === next);
      const count =
        current < 0 ? node.generators.length : current + Number(path[index + 2] !== node.generators[current].iter);
      env = enterComprehension(evaluator, env, node.generators.slice(0, count), node);
    } else if (
      header &&
      index === 0 &&
      (isFunction(node) || node.kind === "ClassDef") &&
      node.body.some((statement) => statement === next)
    ) {
      env = { ...env, context: { scope: bodyOf(header) }, cache: undefined };
    } else if (next && next === annotationOf(node)) env = { ...env, context: { ...env.context, isType: true } };
  });
  return { cursor, path, envs, env: { ...env, at: cursor, cache: undefined }, header };
}

/** The child of a node that is an annotation. */
export function annotationOf(node: ast.Node): ast.Expr | null {
  if (node.kind === "arg" || node.kind === "AnnAssign") return node.annotation;
  if (node.kind === "TypeVar") return node.bound;
  return isFunction(node) ? node.returns : node.kind === "TypeAlias" ? node.value : null;
}

/** If the cursor is in a quoted annotation, parses the string as code and returns the context inside it. */
function inQuotedAnnotation(
  evaluator: Evaluator,
  { cursor, path, envs, env }: CursorContext,
): CursorContext | undefined {
  const content = cursor.stringContent;
  if (!content || !isInAnnotation(evaluator, path, envs)) return undefined;
  const lines = tolerantLines(
    scanLogicalLines(new Source(`(${cursor.lines.source.text.slice(content.start, content.end)}\n)`)),
  );
  const inner = new Cursor(lines, cursor.offset - content.start + 1);
  const outermost = { ...env, context: { ...env.context, isType: true } };
  const cursorContext = descend(
    evaluator,
    inner,
    pathTo(inner, parseLines(lines, 0, lines.length)),
    outermost,
    undefined,
  );
  return inQuotedAnnotation(evaluator, { ...cursorContext, env: outermost }) ?? { ...cursorContext, env: outermost };
}

function isInAnnotation(evaluator: Evaluator, path: readonly ast.Node[], envs: readonly TypeEnvironment[]): boolean {
  const { lookup } = evaluator;
  const formOf = (node: ast.Expr, { context }: TypeEnvironment): string | undefined =>
    lookup.specialFormOrSpelling(context, node);
  for (let index = path.length - 2; index >= 0; index--) {
    const [node, child] = [path[index], path[index + 1]];
    if (node.kind === "Subscript") {
      const form = formOf(node.value, envs[index]);
      if (form === "Literal" || (form === "Annotated" && !path.includes(typeArguments(node)[0]))) return false;
      // A special form takes types as arguments even outside an annotation, as in an alias or a base class.
      if (lookup.tolerateBrokenFile(() => lookup.types.specialForm(envs[index].context, node.value))) return true;
      // A generic class takes types too. `Colour["RED"]` does not: it calls the metaclass's `__getitem__`.
      const value = typeOfExpression(evaluator, envs[index], node.value);
      if (value.kind === "class" && !specialMethod(evaluator, value, "__getitem__")) return true;
    } else if (node.kind === "Call") {
      const form = formOf(node.func, envs[index]);
      return form === "cast" ? child === node.args[0] : form === "TypeVar" && child !== node.args[0];
    } else if (node.kind === "AnnAssign" && child === node.value)
      return formOf(node.annotation, envs[index]) === "TypeAlias";
    else if (node.kind === "ClassDef") return child.kind === "Subscript";
    else if (!["Tuple", "List", "BinOp", "Starred", "keyword"].includes(node.kind))
      return envs[index + 1].context.isType === true;
  }
  return false;
}
