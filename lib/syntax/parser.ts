// The entry point of the parser, and the place to start in lower/. Each statement of a block is tokenized, parsed by
// Lezer, and then lowered: converted from Lezer's concrete syntax tree to `ast` nodes, with the checks that the grammar
// leaves out.
//
// In Node, the parser is in dist/parser.cjs, which is loaded at the first call of `parseLines`. Other code must reach
// grammar/ and lower/ through this file, which may export only functions. See scripts/build/node-bundle.ts.
import { tight } from "../support/arrays.js";
import type * as ast from "./ast/index.js";
import { ConcreteTree } from "./grammar/concrete-tree.js";
import { parseKinds } from "./grammar/lezer.js";
import { unexpectedToken } from "./grammar/unexpected-token.js";
import type { LogicalLines } from "./lines/logical-lines.js";
import { parseWithRecovery } from "./recovery/statements.js";
import { tokenizeStatement } from "./tokens/token-stream.js";
import { lowerStatement } from "./lower/statements.js";

/** Parses the logical lines from `first` up to `last`, one statement at a time. A block that `last` cuts off is empty. */
export function parseLines(lines: LogicalLines, first: number, last: number): ast.Stmt[] {
  const parseBlock = (start: number, end: number): ast.Stmt[] => {
    const statements: ast.Stmt[] = [];
    for (let line = start; line < end;) {
      if (lines.recoveredErrors) {
        line = parseWithRecovery(lines, line, end, statements, parseBlock);
        continue;
      }
      const tokens = tokenizeStatement(lines, line, end);
      const cstNodes = parseKinds(tokens.kinds);
      if (typeof cstNodes === "number") {
        // Parse the statement's earlier blocks first, so that an error in them is the one reported.
        tokens.blocks?.forEach((block, token) => token < cstNodes && parseBlock(block.first, block.last));
        throw unexpectedToken(lines, tokens, cstNodes);
      }
      const tree = new ConcreteTree(lines, tokens, parseBlock);
      for (const cstNode of cstNodes) statements.push(lowerStatement(tree, cstNode));
      line = tokens.nextLine;
    }
    return tight(statements);
  };
  return parseBlock(first, last);
}
