// Finds the scope and the statement at a cursor. Indentation gives the scope, so only one statement is parsed.
import { classBinding } from "../names/binder.js";
import { allBindingsOf } from "../names/binding-history.js";
import { functionBinding } from "../names/bindings.js";
import { localsOf } from "../names/locals.js";
import type { Binding, ModuleScope, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import type { LogicalLines } from "../syntax/lines/logical-lines.js";
import { statementEnd, statementHeader } from "../syntax/lines/statement-extent.js";
import { parseLines } from "../syntax/parser.js";
import { statementAt } from "../syntax/outline/from-lines.js";
import type { Statement } from "../syntax/outline/index.js";
import { dottedName, isFunction } from "../syntax/reading/shapes.js";
import type { Cursor } from "./cursor.js";

const definitionStart = /(?:async\s+)?(def|class)\s+([\w\x80-\uffff]+)/y;
const clauseStart = /(?:elif|else|except|finally)\b/y;
const branchStart = /(if|elif|else)\b/y;
const caseStart = /case\b/y;
const tryStart = /try\b/y;
const matchStart = /match\b/y;

const indentOf = ({ source }: LogicalLines, offset: number): number =>
  offset - source.startOfLine(source.lineAt(offset));

/**
 * Returns the header lines of the blocks around a cursor, outermost first. On an empty line, the cursor's column
 * decides which blocks it is in.
 */
function headersAround({ lines, logicalLine, offset, column }: Cursor): number[] {
  // After the colon of a header, its block has begun.
  const isPastHeader = logicalLine >= 0 && lines.opensBlock(logicalLine) && offset >= lines.end(logicalLine);
  const headers = isPastHeader ? [logicalLine] : [];
  const start = logicalLine < 0 ? lines.indexAt(offset) : logicalLine - 1;
  let depth = logicalLine < 0 ? Infinity : lines.depth(logicalLine);
  for (let line = start; line >= 0 && depth > 0; line--) {
    if (lines.depth(line) >= depth) continue;
    depth = lines.depth(line);
    if (lines.opensBlock(line) && (logicalLine >= 0 || indentOf(lines, lines.start(line)) < column)) headers.push(line);
  }
  return headers.reverse();
}

/** Returns the nearest earlier logical line that is nested no deeper than `depth`. */
function previousLine(lines: LogicalLines, line: number, depth = lines.depth(line)): number {
  do line--;
  while (line > 0 && lines.depth(line) > depth);
  return line;
}

/** Returns the header lines around a cursor and then the cursor's own line, outermost first. */
const clausesAround = (cursor: Cursor): number[] =>
  [...new Set([...headersAround(cursor), cursor.logicalLine])].filter((line) => line >= 0);

/**
 * Maps the line of each `if` around a cursor to the index of the branch that contains the cursor. An `if` inside a
 * function or a class is left out.
 */
export function branchesAround(cursor: Cursor): Map<number, number> {
  const { lines } = cursor;
  const branches = new Map<number, number>();
  for (let line of clausesAround(cursor)) {
    if (lines.match(definitionStart, line)) break;
    const keywordOn = (each: number): string | undefined => lines.match(branchStart, each)?.[1];
    let index = 0;
    for (; line > 0 && keywordOn(line)?.startsWith("el"); index++) line = previousLine(lines, line);
    if (keywordOn(line) === "if") branches.set(lines.source.lineAt(lines.start(line)), index);
  }
  return branches;
}

/**
 * Returns the names that the `except ... as name` clauses around a cursor bind, innermost last. Outside a function,
 * such a name exists only within its handler.
 */
export function exceptNamesAround(scope: Scope, cursor: Cursor): Binding[] {
  if (!scope.deleted) return [];
  const { lines } = cursor;
  const handlers = new Set(clausesAround(cursor).map((line) => lines.source.lineAt(lines.start(line))));
  return [...scope.deleted.values()].flatMap((last) =>
    allBindingsOf(last).filter(({ handlerLine = 0 }) => handlers.has(handlerLine)),
  );
}

/** Returns the scope of the innermost function or class that contains the cursor, or else the module. */
export function scopeAround(module: ModuleScope, cursor: Cursor): Scope {
  return headersAround(cursor).reduce<Scope>((scope, header) => {
    const definition = definitionOn(scope, cursor.lines, header);
    return definition ? bodyOf(definition) : scope;
  }, module);
}

/** One `def` or `class` statement, with the binding that it belongs to. */
export interface DefinitionStatement {
  readonly binding: Binding;
  readonly statement: Statement;
}

/** Returns the scope of a definition's body. */
export const bodyOf = ({ binding, statement }: DefinitionStatement): Scope =>
  binding.members ?? localsOf(binding, statement);

/**
 * Returns the `def` or `class` on a logical line. A definition that is unreachable on this version or platform has no
 * binding, so it gets a temporary one.
 */
export function definitionOn(scope: Scope, lines: LogicalLines, header: number): DefinitionStatement | undefined {
  const [, keyword, spelling] = lines.match(definitionStart, header) ?? [];
  if (!keyword) return undefined;
  const name = spelling.normalize("NFKC");
  const line = lines.source.lineAt(lines.start(header));
  for (const last of [scope.bindings.get(name), scope.deleted?.get(name)]) {
    for (const binding of last ? allBindingsOf(last) : []) {
      const statement =
        binding.kind === "function" || binding.kind === "class"
          ? binding.statements.find((each) => each.line === line)
          : undefined;
      if (statement) return { binding, statement };
    }
  }
  const statement = statementAt(lines, firstDecorator(lines, header));
  if (keyword === "class") return { statement, binding: classBinding(name, scope, statement) };
  const { head } = statement;
  const decorators = isFunction(head) ? head.decoratorList.flatMap((each) => dottedName(each) ?? []) : [];
  return { statement, binding: functionBinding(name, scope, statement, decorators) };
}

function firstDecorator(lines: LogicalLines, line: number): number {
  while (line > 0 && lines.source.text[lines.start(line - 1)] === "@" && lines.depth(line - 1) === lines.depth(line))
    line--;
  return line;
}

/**
 * Parses the cursor's logical line. Indented blocks are left out, unless the line needs the rest of its compound
 * statement, as `elif` and `case` do.
 */
export function statementsAt({ lines, logicalLine }: Cursor): { statements: readonly ast.Stmt[]; header: number } {
  let first = logicalLine;
  if (
    first > 0 &&
    lines.depth(first) > 0 &&
    lines.match(caseStart, first) &&
    lines.match(matchStart, previousLine(lines, first, lines.depth(first) - 1))
  )
    first = previousLine(lines, first, lines.depth(first) - 1);
  while (first > 0 && lines.match(clauseStart, first) && lines.depth(previousLine(lines, first)) === lines.depth(first))
    first = previousLine(lines, first);
  const header = statementHeader(lines, first, lines.length);
  const isWhole = first < logicalLine || lines.match(lines.opensBlock(first) ? matchStart : tryStart, first);
  const end = isWhole ? Math.max(statementEnd(lines, header, lines.length), logicalLine + 1) : header + 1;
  return { statements: parseLines(lines, firstDecorator(lines, first), end), header };
}
