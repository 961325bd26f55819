// recovery/ parses code with syntax errors, such as a file that is being typed. text.ts first repairs the text until it
// splits into logical lines. This file then parses each statement, and tokens.ts repairs those that the grammar
// rejects.
import { StubSyntaxError } from "../../errors.js";
import { remember } from "../../support/memoize.js";
import type * as ast from "../ast/index.js";
import { ConcreteTree } from "../grammar/concrete-tree.js";
import { Term } from "../generated/terms.js";
import { parseKinds } from "../grammar/lezer.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import { lowerStatement } from "../lower/statements.js";
import { argNode, functionNode, nameNode } from "../ast/synthesized-nodes.js";
import { type StatementTokens, tokenizeStatement } from "../tokens/token-stream.js";
import { unexpectedToken } from "../grammar/unexpected-token.js";
import { repairTokens, withTokens } from "./tokens.js";

const maxRepairs = 12;
const maxDecorators = 20;

/**
 * Parses the statement at `line` into `statements`, repairing it if necessary, and returns the line after it. No syntax
 * error stops it: at worst, the statement's block and the name that it defines are kept.
 */
export function parseWithRecovery(
  lines: LogicalLines,
  line: number,
  last: number,
  statements: ast.Stmt[],
  parseLines: (first: number, last: number) => ast.Stmt[],
): number {
  // Cache the blocks, because a statement may be lowered again after each repair.
  const blocks = new Map<number, ast.Stmt[]>();
  const parseBlock = (first: number, end: number): ast.Stmt[] => remember(blocks, first, () => parseLines(first, end));
  const alone = Math.min(lines.after(line), last);
  // If the whole statement cannot be repaired, its first decorator or clause is split off and parsed alone.
  const ends = isInsideSplitStatement(lines, line, last) ? [alone] : [last, alone];
  for (const end of ends) {
    let tokens: StatementTokens | undefined = tokenizeStatement(lines, line, end);
    if (end === alone && lines.source.text[lines.start(line)] === "@") tokens = withTokens(tokens, 0, 1, []);
    for (let repairs = 0; tokens && repairs < maxRepairs; repairs++) {
      const cstNodes = parseKinds(tokens.kinds);
      if (typeof cstNodes === "number") {
        if (repairs === 0 && end === ends[0]) lines.reportError(unexpectedToken(lines, tokens, cstNodes));
        const startsLine: boolean = cstNodes === 0 || tokens.kinds[cstNodes - 1] === Term.newline;
        tokens =
          startsLine && (tokens.blocks ?? cstNodes > 0) ? undefined : repairTokens(lines.source, tokens, cstNodes);
        continue;
      }
      try {
        const tree = new ConcreteTree(lines, tokens, parseBlock);
        for (const statement of cstNodes.map((cstNode) => lowerStatement(tree, cstNode))) statements.push(statement);
        return tokens.nextLine;
      } catch (error) {
        lines.reportError(error);
        tokens = error instanceof StubSyntaxError ? withoutLiteral(lines, tokens, error) : undefined;
      }
    }
  }
  statements.push(placeholderStatement(lines, line, alone, alone > line + 1 ? parseBlock(line + 1, alone) : []));
  return alone;
}

/**
 * Whether a line is in the middle of a statement that was split up. Retrying the rest of the statement from each such
 * line would take quadratic time.
 */
function isInsideSplitStatement(lines: LogicalLines, line: number, last: number): boolean {
  const { text } = lines.source;
  if (/^(?:elif|except)\b/.test(text.slice(lines.start(line), lines.start(line) + 7))) return true;
  for (let each = line - 1; each <= line + maxDecorators; each++)
    if (each < 0 || each >= last || text[lines.start(each)] !== "@") return false;
  return true;
}

/** If the error is in a number or a string literal, replaces that token with an empty name. */
function withoutLiteral(
  { source }: LogicalLines,
  tokens: StatementTokens,
  { line, column }: StubSyntaxError,
): StatementTokens | undefined {
  const offset = source.startOfLine(line) + column - 1;
  const index = tokens.starts.findLastIndex((start) => start <= offset);
  return tokens.kinds[index] === Term.Number || tokens.kinds[index] === Term.String
    ? withTokens(tokens, index, 1, [Term.VariableName])
    : undefined;
}

const definition = /^(async\s+def|def|class)\s+([\w\x80-\uffff]+)/;

/**
 * A statement to use in place of a logical line that cannot be repaired. It keeps the line's block, and the name of a
 * `def` or `class`.
 */
function placeholderStatement(lines: LogicalLines, line: number, end: number, body: readonly ast.Stmt[]): ast.Stmt {
  const { source } = lines;
  const [start, stop] = [lines.start(line), lines.end(end - 1)];
  const [lineno, endLineno] = [source.lineAt(start), source.lineAt(stop)];
  const at = {
    lineno,
    colOffset: start - source.startOfLine(lineno),
    endLineno,
    endColOffset: stop - source.startOfLine(endLineno),
  };
  const [, keyword, name] = definition.exec(source.text.slice(start, Math.min(stop, start + 1000))) ?? [];
  if (keyword === "class")
    return {
      ...at,
      kind: "ClassDef",
      name,
      bases: [nameNode(at, "")],
      keywords: [],
      body,
      decoratorList: [],
      typeParams: [],
    };
  if (keyword) {
    const nowhere = { ...at, endLineno: lineno, endColOffset: at.colOffset };
    return {
      ...functionNode(at, name, { vararg: argNode(nowhere, "args"), kwarg: argNode(nowhere, "kwargs") }, null),
      body,
    };
  }
  const test = nameNode({ ...at, endLineno: lineno, endColOffset: at.colOffset }, "");
  return body.length > 0 ? { ...at, kind: "If", test, body, orelse: [] } : { ...at, kind: "Pass" };
}
