// The statements of a module or a class body, with each `def` and `class` left empty. Most of a file's text is inside
// its definitions, and the flow around them needs only their names.
import { StubSyntaxError } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import { functionNode } from "../syntax/ast/synthesized-nodes.js";
import type { LogicalLines } from "../syntax/lines/logical-lines.js";
import { statementEnd, statementHeader } from "../syntax/lines/statement-extent.js";
import { parseLines } from "../syntax/parser.js";

/**
 * A statement with a syntax error is left out, so that it spoils no other.
 *
 * @param classLine - The line of a `class` statement, for its indented body. Without it, the module is meant.
 */
export function statementSkeleton(lines: LogicalLines, classLine?: number): ast.Stmt[] {
  const classHeader = classLine === undefined ? -1 : lines.indexAt(lines.source.startOfLine(classLine + 1) - 1);
  const last = classLine === undefined ? lines.length : lines.after(classHeader);
  const statements: ast.Stmt[] = [];
  for (let first = classHeader + 1, end; first < last; first = end) {
    const header = statementHeader(lines, first, last);
    end = statementEnd(lines, header, last);
    const name = definedName(lines, header);
    if (name !== undefined) statements.push(emptyDefinition(lines, name, header, end));
    else for (const statement of parseIfSound(lines, first, end)) statements.push(statement);
  }
  return statements;
}

const definitionStart = /(?:async\s+)?(?:def|class)\s+([\w\x80-\uffff]+)/y;

const definedName = (lines: LogicalLines, header: number): string | undefined =>
  lines.match(definitionStart, header)?.[1].normalize("NFKC");

function emptyDefinition(lines: LogicalLines, name: string, header: number, end: number): ast.Stmt {
  const { source } = lines;
  const [from, to] = [lines.start(header), lines.end(end - 1)];
  const [lineno, endLineno] = [source.lineAt(from), source.lineAt(to)];
  const [colOffset, endColOffset] = [from - source.startOfLine(lineno), to - source.startOfLine(endLineno)];
  return functionNode({ lineno, colOffset, endLineno, endColOffset }, name, {}, null);
}

function parseIfSound(lines: LogicalLines, first: number, end: number): readonly ast.Stmt[] {
  try {
    return parseLines(lines, first, end);
  } catch (error) {
    if (error instanceof StubSyntaxError) return [];
    throw error;
  }
}
