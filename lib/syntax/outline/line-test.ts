import type * as ast from "../ast/index.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import { parseExpression } from "../parse.js";
import type { Test } from "./index.js";

// Stubs repeat a few dozen conditions thousands of times, so each text is parsed once. The positions in a cached tree
// are therefore not those in the file.
const parsedTests = new Map<string, ast.Expr | undefined>();
const maxParsedTests = 500;

/** The condition on an `if` or `elif` line, parsed when it is read. */
export class LineTest implements Test {
  constructor(
    private readonly lines: LogicalLines,
    private readonly index: number,
    private readonly keyword: string,
  ) {}

  get line(): number {
    return this.lines.source.lineAt(this.lines.start(this.index));
  }

  get isBroken(): boolean {
    return this.expression === undefined;
  }

  get expression(): ast.Expr | undefined {
    const { lines, index } = this;
    const text = lines.source.text.slice(lines.start(index) + this.keyword.length, lines.colon(index));
    if (!parsedTests.has(text)) {
      if (parsedTests.size === maxParsedTests) parsedTests.clear();
      const test = parseExpression(text);
      // `if a, b:` is a syntax error, but parses inside the parentheses that `parseExpression` adds. The tuple then
      // starts at the added parenthesis.
      const isBareTuple = test?.kind === "Tuple" && test.lineno === 1 && test.colOffset === 0;
      // The key is a copy, because a slice of the text would keep the whole file in memory.
      parsedTests.set(JSON.parse(JSON.stringify(text)) as string, isBareTuple ? undefined : test);
    }
    return parsedTests.get(text);
  }
}
