// Outlines a block from the first words of its logical lines. A statement is parsed only if those words are not enough.
import { StubSyntaxError } from "../../errors.js";
import type * as ast from "../ast/index.js";
import { stringStatement } from "../reading/docstring.js";
import { fixedTokens } from "../generated/terms.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import { parseLines } from "../parser.js";
import { parseExpression } from "../parse.js";
import { dottedName } from "../reading/shapes.js";
import { statementEnd, statementHeader } from "../lines/statement-extent.js";
import { outlineTree } from "./from-tree.js";

import type { Branches, Outline, OutlineItem, Statement, Test } from "./index.js";
import { LineTest } from "./line-test.js";
import { readDunderAll, readImport } from "./name-lists.js";

const firstWord = /[A-Za-z_]\w*(?![\w\x80-\uffff])/y;
const definition = /(?:(?:async[ \t]+)?def|class)[ \t]+([A-Za-z_]\w*)[ \t]*[:([]/y;
const simpleTarget = /([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)?)[ \t]*/y;
const augmentedTarget = /[A-Za-z_]\w*[ \t]*(?:[-+*/%&|^@]|\*\*|\/\/|<<|>>)=/y;
const plainDottedName = /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*$/;
const caughtName = /\bas[ \t]+([\w\x80-\uffff]+)[ \t]*:$/;
const stringStart = /[(\s]*[A-Za-z]{0,2}["']/y;

const textOn = (lines: LogicalLines, line: number): string =>
  lines.source.text.slice(lines.start(line), lines.end(line));

const wordOn = (lines: LogicalLines, line: number): string => lines.match(firstWord, line)?.[0] ?? "";

/** Outlines the block of logical lines from `first` up to `last`. */
export function outlineLines(lines: LogicalLines, first: number, last: number): Outline {
  const items: OutlineItem[] = [];
  for (let line = first; line < last;) {
    const header = statementHeader(lines, line, last);
    const word = wordOn(lines, header);
    const end = statementEnd(lines, header, last);
    if (!readStatement(lines, word, line, header, end, items)) parseStatement(lines, line, end, items);
    line = end;
  }
  return items;
}

/** The definition or simple statement that starts on a line. */
export function statementAt(lines: LogicalLines, first: number): Statement {
  const header = statementHeader(lines, first, lines.length);
  return new LineStatement(lines, first, header, lines.after(header));
}

/** Adds a statement's items without parsing it. Returns false if the statement has to be parsed. */
function readStatement(
  lines: LogicalLines,
  word: string,
  first: number,
  header: number,
  end: number,
  items: OutlineItem[],
): boolean {
  const add = (item: OutlineItem | undefined): boolean => item !== undefined && items.push(item) > 0;
  if (word === "def" || word === "class" || word === "async") {
    const name = lines.match(definition, header)?.[1];
    if (name === undefined || end > lines.after(header)) return false;
    const statement = new LineStatement(lines, first, header, end);
    if (word === "class") return add({ kind: "class", name, statement });
    return add({ kind: "function", name, decorators: decoratorNames(lines, first, header), statement });
  }
  if (first < header || lines.needsParsing(header)) return false;
  if (word === "if") return add(readIf(lines, header, end));
  if (word === "try") return add(readTry(lines, header, end));
  if (end > header + 1) return false;
  if (word === "raise") return add({ kind: "raise" });
  if (word === "pass" || word === "return") return true;

  const statement = new LineStatement(lines, first, header, end);
  if (word === "import" || word === "from") {
    return add(readImport(textOn(lines, header), statement));
  }
  if (fixedTokens.has(word) || word === "lazy") return false;
  const bindsNothing = lines.colon(header) < 0 && lines.equals(header) < 0;
  const assignment = bindsNothing ? undefined : readAssignment(lines, header, statement);
  if (!bindsNothing && !assignment) return false;
  if (word === "__all__") add({ kind: "dunderAll", statement, literal: readDunderAll(textOn(lines, header)) });
  else if (bindsNothing && lines.match(augmentedTarget, header)) add({ kind: "augmented", name: word, statement });
  add(assignment);
  return true;
}

function parseStatement(lines: LogicalLines, first: number, end: number, items: OutlineItem[]): void {
  try {
    const stringAfter = (): string | undefined => stringOnLine(lines, end, lines.depth(first));
    for (const item of outlineTree(parseLines(lines, first, end), stringAfter)) items.push(item);
  } catch (error) {
    if (!(error instanceof StubSyntaxError)) throw error;
    items.push({ kind: "unreadable", reason: error.reason, line: error.line });
  }
}

function readAssignment(lines: LogicalLines, line: number, statement: Statement): OutlineItem | undefined {
  const target = lines.match(simpleTarget, line)?.[1];
  const isAnnotated = simpleTarget.lastIndex === lines.colon(line);
  const equals = lines.equals(line);
  if (target === undefined || (!isAnnotated && simpleTarget.lastIndex !== equals)) return undefined;
  const qualifier = isAnnotated && equals >= 0 ? nameBetween(lines, lines.colon(line) + 1, equals) : undefined;
  return { kind: "assignment", target, isAnnotated, qualifier, statement };
}

const noDecorators: readonly string[] = [];

function decoratorNames(lines: LogicalLines, first: number, header: number): readonly string[] {
  if (first === header) return noDecorators;
  const names: string[] = [];
  for (let line = first; line < header; line++) {
    const name = nameBetween(lines, lines.start(line) + 1, lines.end(line));
    if (name !== undefined) names.push(name);
  }
  return names;
}

/** The text between two offsets as a dotted name, or `undefined` if it is anything else. */
function nameBetween(lines: LogicalLines, start: number, end: number): string | undefined {
  const text = lines.source.text.slice(start, end).trim();
  if (plainDottedName.test(text)) return text;
  // Text that starts as a call, a subscript or a union is not a name. Only rare spellings, such as `(a).b`, need the
  // parser.
  if (/^[\w.]+(?:[([]| \|)/.test(text)) return undefined;
  const expression = parseExpression(text);
  return expression && dottedName(expression);
}

interface Clause {
  readonly word: string;
  readonly line: number;
  readonly body: Outline;
}

/**
 * The clauses of a compound statement. Returns `undefined` unless each is a plain header with an indented block, and
 * their keywords match `order`.
 */
function readClauses(lines: LogicalLines, first: number, end: number, order: RegExp): Clause[] | undefined {
  const headers: { word: string; line: number }[] = [];
  for (let line = first; line < end; line = lines.after(line)) {
    if (lines.needsParsing(line) || lines.colon(line) !== lines.end(line) - 1) return undefined;
    headers.push({ word: wordOn(lines, line), line });
  }
  if (!order.test(headers.map((header) => header.word).join(" "))) return undefined;
  return headers.map(({ word, line }) => ({ word, line, body: outlineLines(lines, line + 1, lines.after(line)) }));
}

function readIf(lines: LogicalLines, first: number, end: number): Branches | undefined {
  const clauses = readClauses(lines, first, end, /^if(?: elif)*(?: else)?$/)?.map(({ word, line, body }) => ({
    test: word === "else" ? undefined : new LineTest(lines, line, word),
    body,
  }));
  return clauses && { kind: "branches", clauses };
}

function readTry(lines: LogicalLines, first: number, end: number): OutlineItem | undefined {
  const parts = readClauses(lines, first, end, /^try(?:(?: except)+(?: else)?(?: finally)?| finally)$/);
  if (!parts) return undefined;
  const handlers = parts.flatMap(({ word, line, body }): Outline[] => {
    if (word !== "except") return [];
    const name = caughtName.exec(textOn(lines, line))?.[1].normalize("NFKC");
    if (name === undefined) return [body];
    const statement = new LineStatement(lines, first, first, end);
    return [[{ kind: "caught", name, statement, line: lines.source.lineAt(lines.start(line)) }, ...body]];
  });
  const bodies = (word: string): Outline[] => parts.filter((part) => part.word === word).map((part) => part.body);
  return {
    kind: "try",
    body: parts[0].body,
    handlers,
    orelse: bodies("else").flat(),
    finalbody: bodies("finally").flat(),
  };
}

/**
 * The value of the string literal that is a statement on a line. `undefined` if there is none, or the line is not at
 * `depth`.
 */
export function stringOnLine(lines: LogicalLines, line: number, depth: number): string | undefined {
  if (!startsWithString(lines, line, depth)) return undefined;
  try {
    return stringStatement(parseLines(lines, line, line + 1).at(0));
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

function startsWithString(lines: LogicalLines, line: number, depth: number): boolean {
  return line < lines.length && lines.depth(line) === depth && lines.match(stringStart, line) !== null;
}

const branchStart = /(?:if|elif|else|while|try|except|finally|def|class)\b/y;
const plainLoop = /for[\w ,()]+ in /y;

function mayHaveDottedTarget(lines: LogicalLines, line: number): boolean {
  if (lines.needsParsing(line)) return true;
  if (lines.opensBlock(line)) {
    if (lines.match(branchStart, line) ?? lines.match(plainLoop, line)) return false;
    const text = textOn(lines, line);
    return !text.startsWith("with ") || /\bas\b/.test(text.slice(0, text.lastIndexOf(".") + 1));
  }
  const end = lines.colon(line) >= 0 ? lines.end(line) : lines.equals(line);
  return end >= 0 && lines.source.text.slice(lines.start(line), end).includes(".");
}

/** A statement that is known by its logical lines, and parsed on demand. */
export class LineStatement implements Statement {
  private cachedAst: ast.Stmt | undefined;
  private cachedHead: ast.Stmt | undefined;
  private cachedBody: Outline | undefined;

  constructor(
    private readonly lines: LogicalLines,
    readonly first: number,
    private readonly header: number,
    private readonly end: number,
  ) {}

  get line(): number {
    return this.lines.source.lineAt(this.lines.start(this.header));
  }

  get nameColumn(): number | undefined {
    const { lines, header } = this;
    const match = lines.match(definition, header) ?? lines.match(simpleTarget, header);
    if (!match) return undefined;
    const name = match[1].slice(match[1].indexOf(".") + 1);
    return match.index + match[0].lastIndexOf(name) - lines.source.startOfLine(this.line);
  }

  get endLine(): number {
    return this.lines.source.lineAt(this.lines.end(this.end - 1));
  }

  get ast(): ast.Stmt {
    return (this.cachedAst ??= parseLines(this.lines, this.first, this.end)[0]);
  }

  get head(): ast.Stmt {
    const { lines, header } = this;
    if (this.cachedAst || this.end === header + 1) return this.ast;
    const hasDocstring = startsWithString(lines, header + 1, lines.depth(header) + 1);
    return (this.cachedHead ??= parseLines(lines, this.first, header + (hasDocstring ? 2 : 1))[0]);
  }

  get body(): Outline {
    return (this.cachedBody ??= this.outlineBody());
  }

  get innerTests(): Test[] {
    const { lines } = this;
    const tests: Test[] = [];
    if (!lines.source.text.slice(lines.start(this.header), lines.end(this.end - 1)).includes("if")) return tests;
    for (let line = this.header + 1; line < this.end; line++) {
      const word = lines.colon(line) >= 0 ? wordOn(lines, line) : "";
      if (word === "if" || word === "elif") tests.push(new LineTest(lines, line, word));
    }
    return tests;
  }

  get mayAssignAttribute(): boolean {
    const { lines, header } = this;
    for (let line = header + 1; line < this.end; line++) if (mayHaveDottedTarget(lines, line)) return true;
    return this.end === header + 1;
  }

  get followingString(): string | undefined {
    return stringOnLine(this.lines, this.end, this.lines.depth(this.first));
  }

  private outlineBody(): Outline {
    const { lines, header } = this;
    if (this.end > header + 1) return outlineLines(lines, header + 1, this.end);
    if (/^:\s*(?:\.\.\.|pass)$/.test(lines.source.text.slice(lines.colon(header), lines.end(header)))) return [];
    const items: OutlineItem[] = [];
    parseStatement(lines, header, this.end, items);
    return items.flatMap((item) => (item.kind === "class" || item.kind === "function" ? item.statement.body : item));
  }
}
