// Whole trees as text. The build stores those of the bundled standard library, which are then restored in a fraction of
// the time that parsing takes. Like stored outlines, the text is read by the same code that wrote it, and by no other.
//
// A `+` or a `-` says whether the file may have docstrings. Three parts follow, with `|` between them: a JSON list of the
// file's strings and other plain values; where the statements outside class bodies start, so that one can be restored alone;
// and the tree as numbers, in which each value starts with a tag.
// A position is stored as the step from the one before it, so that it is small and packs well.
import { once, remember } from "../../support/memoize.js";
import * as make from "./common-nodes.js";
import type * as ast from "./index.js";
import { spellingOf, withSpelling } from "./spellings.js";
import { rawDocstring } from "../reading/docstring.js";

type Maker = (at: ast.Position, ...fields: unknown[]) => ast.Node;

// Bundlers differ in the order of a namespace.
const commonKinds = once(() => (Object.entries(make) as [string, Maker][]).sort(([a], [b]) => (a < b ? -1 : 1)));

/** After these come the common kinds of node, then lists by their length, then the plain values by their index. */
const enum Tag {
  null,
  load,
  longList,
  arguments,
  class,
  located,
  unlocated,
  spelled,
  common,
  list = 26,
  plain = 31,
}

// A digit is one printable character. One below `lastDigits` ends its number.
const zero = 32;
const lastDigits = 72;
const innerDigits = 20;

const positionFields = ["lineno", "colOffset", "endLineno", "endColOffset"];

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
    // One character beyond ASCII would make a whole shelf take two bytes for each.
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
      this.number(Tag.spelled);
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

  /** An even number is a step along the line. An odd one is a step to another line, and the column follows. */
  private moveTo(line: number, column: number): void {
    if (line === this.line) this.number(2 * unsigned(column - this.column));
    else for (const each of [2 * unsigned(line - this.line) + 1, column]) this.number(each);
    [this.line, this.column] = [line, column];
  }

  private number(value: number): void {
    this.digits += digitsOf(value);
  }
}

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

  /** The statement that starts on a line, outside any class. `undefined` if it has to be parsed. */
  statementOn(line: number): ast.Stmt | undefined {
    return remember(this.statements, line, () =>
      this.seek(line) === undefined ? undefined : (this.value() as ast.Stmt),
    );
  }

  /** Likewise, but a class comes without its body. One that starts with a docstring is whole. */
  headOn(line: number): ast.Stmt | undefined {
    return remember(this.heads, line, () => {
      if (this.seek(line) !== Tag.class) return this.statementOn(line);
      this.number();
      return this.classNode(false) as ast.Stmt;
    });
  }

  /** Goes to the start of a statement, and tells its tag. */
  private seek(line: number): Tag | undefined {
    const start = (this.starts ??= this.readIndex()).get(line);
    if (start === undefined) return undefined;
    this.offset = start;
    const tag = this.number();
    // The step to its line tells where the step is from.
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
    if (tag !== Tag.spelled) return this.otherNode(tag === Tag.located);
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
    // Gathering the fields in a list would make as much garbage as there is tree.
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

  /** The end of `at` is the position that was read last. */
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
