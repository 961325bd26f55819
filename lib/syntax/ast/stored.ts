// Serialises whole trees. The build stores the trees of the bundled standard library, and restoring one takes a
// fraction of the time that parsing does. The format is private: the same build writes and reads it.
//
// The text starts with `+` if the file may have docstrings, and otherwise with `-`. Three parts follow, separated by
// `|`:
// 1. A JSON list of the file's strings and other primitive values.
// 2. An index of where the statements outside class bodies start, so that each can be restored alone.
// 3. The tree as a sequence of numbers, in which each value starts with a tag.
//
// A position is stored as the difference from the previous position, which is small and compresses well.
import { once, remember } from "../../support/memoize.js";
import * as make from "./common-nodes.js";
import type * as ast from "./index.js";
import { spellingOf, withSpelling } from "./spellings.js";
import { rawDocstring } from "../reading/docstring.js";

type Maker = (at: ast.Position, ...fields: unknown[]) => ast.Node;

// Sorted, because bundlers differ in how they order the exports of a namespace import.
const commonKinds = once(() => (Object.entries(make) as [string, Maker][]).sort(([a], [b]) => (a < b ? -1 : 1)));

/**
 * The tag that starts a value. From `common` on, a tag is an offset: first for the common kinds of node, then for short
 * lists by length, then for primitive values by index.
 */
const enum Tag {
  null,
  load,
  longList,
  arguments,
  class,
  located,
  unlocated,
  unparseAsWritten,
  common,
  list = 26,
  plain = 31,
}

// Numbers have a variable length, with one printable character for each digit. A digit below `lastDigits` ends its
// number.
const zero = 32;
const lastDigits = 72;
const innerDigits = 20;

const positionFields = ["lineno", "colOffset", "endLineno", "endColOffset"];

/** Serialises a tree, for {@link StoredTree} to restore. */
export const storeTree = (tree: ast.Module, mayHaveDocstrings = true): string =>
  (mayHaveDocstrings ? "+" : "-") + new Writer().file(tree.body);

const unsigned = (step: number): number => (step < 0 ? -2 * step - 1 : 2 * step);

const stepOf = (code: number): number => (code >> 2) ^ -((code >> 1) & 1);

function digitsOf(value: number): string {
  let digits = String.fromCharCode(zero + (value % lastDigits));
  for (let rest = Math.floor(value / lastDigits); rest > 0; rest = Math.floor(rest / innerDigits))
    digits = String.fromCharCode(zero + lastDigits + (rest % innerDigits)) + digits;
  return digits;
}

class Writer {
  private readonly kinds = commonKinds().map(([kind]) => kind);
  private readonly plain = new Map<unknown, number>();
  private digits = "";
  private readonly indexed = new Set<ast.Node>();
  private index = "";
  private last = { line: 0, offset: 0 };
  private line = 1;
  private column = 0;

  file(body: readonly ast.Stmt[]): string {
    const pending = [...body];
    for (const statement of pending) {
      if (statement.kind === "If") pending.push(...statement.body, ...statement.orelse);
      else this.indexed.add(statement);
    }
    this.value(body);
    // Escape everything outside ASCII. A single such character would make V8 use two bytes per character for the whole
    // shard.
    const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return `${JSON.stringify([...this.plain.keys()]).replace(/[\x80-\uffff]/g, escape)}|${this.index}|${this.digits}`;
  }

  private value(value: unknown): void {
    if (value === null) this.number(Tag.null);
    else if (value === "Load") this.number(Tag.load);
    else if (Array.isArray(value)) this.list(value);
    else if (typeof value === "object") this.node(value as ast.Node);
    else {
      if (!this.plain.has(value)) this.plain.set(value, this.plain.size);
      this.number(Tag.plain + (this.plain.get(value) ?? 0));
    }
  }

  private list(items: readonly unknown[]): void {
    if (items.length < Tag.plain - Tag.list) this.number(Tag.list + items.length);
    else for (const each of [Tag.longList, items.length]) this.number(each);
    for (const item of items) this.value(item);
  }

  private node(node: ast.Node): void {
    if (this.indexed.has(node) && "lineno" in node && node.lineno > this.line) {
      this.index += digitsOf(node.lineno - this.last.line) + digitsOf(this.digits.length - this.last.offset);
      this.last = { line: node.lineno, offset: this.digits.length };
    }
    if (node.kind === "ClassDef" && rawDocstring(node) === undefined) return this.classNode(node);
    const spelling = node.kind === "Constant" ? spellingOf(node) : undefined;
    if (spelling !== undefined) {
      this.number(Tag.unparseAsWritten);
      this.value(spelling);
    }
    const common = this.kinds.indexOf(node.kind);
    const isLocated = "lineno" in node;
    const fields = Object.entries(node).filter(([name]) => !positionFields.includes(name));
    const isKnown = common >= 0 || node.kind === "arguments";
    this.number(common >= 0 ? Tag.common + common : isKnown ? Tag.arguments : isLocated ? Tag.located : Tag.unlocated);
    if (isLocated) this.moveTo(node.lineno, node.colOffset);
    if (!isKnown) this.value(fields.flat());
    else
      for (const [name, value] of fields.slice(1))
        if (name !== "typeComment" || node.kind === "Assign") this.value(value);
    if (isLocated) this.moveTo(node.endLineno, node.endColOffset);
  }

  /** The body comes last, so that a reader can stop before it. */
  private classNode(node: ast.ClassDef): void {
    this.number(Tag.class);
    this.moveTo(node.lineno, node.colOffset);
    for (const field of [node.name, node.bases, node.keywords, node.decoratorList, node.typeParams, node.body])
      this.value(field);
    this.moveTo(node.endLineno, node.endColOffset);
  }

  /**
   * Writes a position. An even number is a move within the line. An odd number is a move to another line, and the
   * column follows it.
   */
  private moveTo(line: number, column: number): void {
    if (line === this.line) this.number(2 * unsigned(column - this.column));
    else for (const each of [2 * unsigned(line - this.line) + 1, column]) this.number(each);
    [this.line, this.column] = [line, column];
  }

  private number(value: number): void {
    this.digits += digitsOf(value);
  }
}

/** Restores a whole tree, or single statements, from the text that {@link storeTree} wrote. */
export class StoredTree {
  private readonly makers = commonKinds().map(([, maker]) => maker);
  private readonly arities = this.makers.map((maker) => maker.length - 1);
  private readonly plain: readonly unknown[];
  private readonly at = { lineno: 0, colOffset: 0, endLineno: 1, endColOffset: 0 };
  private readonly indexStart: number;
  private readonly treeStart: number;
  private readonly statements = new Map<number, ast.Stmt | undefined>();
  private readonly heads = new Map<number, ast.Stmt | undefined>();
  private starts: Map<number, number> | undefined;
  private offset = 0;

  constructor(private readonly text: string) {
    this.treeStart = text.lastIndexOf("|") + 1;
    this.indexStart = text.lastIndexOf("|", this.treeStart - 2) + 1;
    this.plain = JSON.parse(text.slice(1, this.indexStart - 1)) as unknown[];
  }

  get mayHaveDocstrings(): boolean {
    return this.text[0] === "+";
  }

  body(): ast.Stmt[] {
    this.offset = this.treeStart;
    Object.assign(this.at, { endLineno: 1, endColOffset: 0 });
    return this.value() as ast.Stmt[];
  }

  /**
   * The statement that starts on a line, outside any class. `undefined` if the index lacks it, so that it has to be
   * parsed.
   */
  statementOn(line: number): ast.Stmt | undefined {
    return remember(this.statements, line, () =>
      this.seek(line) === undefined ? undefined : (this.value() as ast.Stmt),
    );
  }

  /** Like {@link statementOn}, but a class is restored without its body, unless it has a docstring. */
  headOn(line: number): ast.Stmt | undefined {
    return remember(this.heads, line, () => {
      if (this.seek(line) !== Tag.class) return this.statementOn(line);
      this.number();
      return this.classNode(false) as ast.Stmt;
    });
  }

  /** Moves to the start of the statement on a line, and returns its tag. */
  private seek(line: number): Tag | undefined {
    const start = (this.starts ??= this.readIndex()).get(line);
    if (start === undefined) return undefined;
    this.offset = start;
    const tag = this.number();
    // Positions are relative, so work out the previous line from the stored difference.
    this.at.endLineno = line - stepOf(this.number());
    this.offset = start;
    return tag;
  }

  private readIndex(): Map<number, number> {
    const starts = new Map<number, number>();
    this.offset = this.indexStart;
    for (let line = 0, start = this.treeStart; this.offset < this.treeStart - 1;)
      starts.set((line += this.number()), (start += this.number()));
    return starts;
  }

  private value(): unknown {
    const tag: Tag = this.number();
    if (tag >= Tag.plain) return this.plain[tag - Tag.plain];
    if (tag >= Tag.list) return this.list(tag - Tag.list);
    if (tag >= Tag.common) return this.commonNode(tag - Tag.common);
    if (tag === Tag.null) return null;
    if (tag === Tag.load) return "Load";
    if (tag === Tag.longList) return this.list(this.number());
    if (tag === Tag.arguments) return this.arguments();
    if (tag === Tag.class) return this.classNode(true);
    if (tag !== Tag.unparseAsWritten) return this.otherNode(tag === Tag.located);
    const spelling = this.value() as string;
    return withSpelling(this.value() as ast.Constant, spelling);
  }

  private list(length: number): unknown[] {
    if (length === 0) return [];
    if (length === 1) return [this.value()];
    const items = new Array<unknown>(length);
    for (let index = 0; index < length; index++) items[index] = this.value();
    return items;
  }

  private commonNode(index: number): ast.Node {
    const { endLineno, endColOffset } = this.move();
    const arity = this.arities[index];
    // The fields are read into variables, because an array for each node would make as much garbage as the tree itself.
    const first = this.value();
    const second = arity > 1 ? this.value() : null;
    const third = arity > 2 ? this.value() : null;
    const fourth = arity > 3 ? this.value() : null;
    const fifth = arity > 4 ? this.value() : null;
    const sixth = arity > 5 ? this.value() : null;
    return this.makers[index](this.spanFrom(endLineno, endColOffset), first, second, third, fourth, fifth, sixth);
  }

  private arguments(): Record<keyof ast.Arguments, unknown> {
    return {
      kind: "arguments",
      posonlyargs: this.value(),
      args: this.value(),
      vararg: this.value(),
      kwonlyargs: this.value(),
      kwDefaults: this.value(),
      kwarg: this.value(),
      defaults: this.value(),
    };
  }

  private classNode(withBody: boolean): Record<keyof ast.ClassDef, unknown> {
    const { endLineno: lineno, endColOffset: colOffset } = this.move();
    const name = this.value();
    const bases = this.value();
    const keywords = this.value();
    const decoratorList = this.value();
    const typeParams = this.value();
    const body = withBody ? this.value() : [];
    const { endLineno, endColOffset } = withBody ? this.move() : { endLineno: lineno, endColOffset: colOffset };
    return {
      kind: "ClassDef",
      name,
      bases,
      keywords,
      body,
      decoratorList,
      typeParams,
      lineno,
      colOffset,
      endLineno,
      endColOffset,
    };
  }

  private otherNode(isLocated: boolean): object {
    const { endLineno, endColOffset } = isLocated ? this.move() : this.at;
    const fields = this.value() as unknown[];
    const node: Record<string, unknown> = {};
    for (let index = 0; index < fields.length; index += 2) node[fields[index] as string] = fields[index + 1];
    return isLocated ? Object.assign(node, this.spanFrom(endLineno, endColOffset)) : node;
  }

  private spanFrom(line: number, column: number): ast.Position {
    this.at.lineno = line;
    this.at.colOffset = column;
    return this.move();
  }

  /** Reads the next position into `endLineno` and `endColOffset` of `at`, which always hold the last position read. */
  private move(): ast.Position {
    const { at } = this;
    const code = this.number();
    const step = stepOf(code);
    if (code & 1) {
      at.endLineno += step;
      at.endColOffset = this.number();
    } else at.endColOffset += step;
    return at;
  }

  private number(): number {
    for (let high = 0; ;) {
      const digit = this.text.charCodeAt(this.offset++) - zero;
      if (!(digit >= lastDigits)) return high * lastDigits + digit;
      high = high * innerDigits + digit - lastDigits;
    }
  }
}
