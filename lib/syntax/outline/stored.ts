// Serialises outlines. The build stores the outlines of the bundled standard library, so that listing a module's names
// needs no reading, scanning or parsing. A stub is opened only when one of its statements is read. The format is
// private: the same build writes and reads it.
import { oncePer, remember } from "../../support/memoize.js";
import type * as ast from "../ast/index.js";
import type { LogicalLines } from "../lines/logical-lines.js";
import type { StoredTree } from "../ast/stored.js";
import { unparse } from "../analysis.js";
import { LineStatement, statementAt } from "./from-lines.js";
import { outlineTree } from "./from-tree.js";
import type { DunderAllStatement, ImportAlias, Outline, OutlineItem, Statement, Test } from "./index.js";

/** The file from which the statements of a stored outline are read on demand. */
export interface StoredFile {
  readonly lines: LogicalLines;
  readonly storedTree: StoredTree | undefined;
}

/** A line number, and an index into the table of conditions. */
type StoredTest = readonly [line: number, condition: number];

/** `a,b=c,d=` stands for `a, b as c, d as d`. */
type StoredAliases = string;

/** The line times {@link columns}, plus the column of the name. */
type StoredPosition = number;

const columns = 100;

/** `first` is the index of the statement's first logical line. */
type StoredItem =
  | readonly [kind: "f", first: number, place: StoredPosition, name: string, decorators?: readonly string[]]
  | readonly [kind: "c", first: number, place: StoredPosition, name: string, innerTests: readonly StoredTest[]]
  | readonly [kind: "v", first: number, place: StoredPosition, target: string, isAnnotated: boolean, qualifier?: string]
  | readonly [kind: "i", first: number, place: StoredPosition, aliases: StoredAliases]
  | readonly [
      kind: "m",
      first: number,
      place: StoredPosition,
      aliases: StoredAliases,
      module: string | null,
      level: number,
    ]
  | readonly [kind: "a", first: number, place: StoredPosition, literal: NonNullable<DunderAllStatement["literal"]>]
  | readonly [kind: "A", first: number, place: StoredPosition, ast: ast.Stmt]
  | readonly [kind: "b", arms: readonly StoredClause[]];

type StoredClause = readonly [body: readonly StoredItem[], test?: StoredTest];

/**
 * Serialises outlines to JSON. The result has an entry for each file, under its key, and for each distinct condition,
 * under its index.
 */
export function storeOutlines(outlines: Iterable<readonly [key: string, outline: Outline]>): Map<string, string> {
  const conditions = new Map<string, number>();
  const entries = new Map<string, string>();
  const storeTest = ({ line, expression }: Test): StoredTest | undefined => {
    if (!expression) return undefined;
    const index = remember(conditions, unparse(expression), () => {
      entries.set(String(conditions.size), JSON.stringify(expression));
      return conditions.size;
    });
    return [line, index];
  };
  for (const [key, outline] of outlines) {
    const items = storeAll(outline, (item) => storeItem(item, storeTest));
    // A file with a rarer kind of statement is left out, and is read like any other.
    if (items) entries.set(key, JSON.stringify(items));
  }
  return entries;
}

function storeAll<T, Stored>(items: readonly T[], store: (item: T) => Stored | undefined): Stored[] | undefined {
  const stored = items.map(store);
  return stored.every((item) => item !== undefined) ? stored : undefined;
}

function storeItem(item: OutlineItem, storeTest: (test: Test) => StoredTest | undefined): StoredItem | undefined {
  if (item.kind === "branches") {
    const arms = storeAll(item.clauses, (arm) => {
      const body = storeAll(arm.body, (inner) => storeItem(inner, storeTest));
      const test = arm.test && storeTest(arm.test);
      return body && (arm.test ? test && ([body, test] as const) : ([body] as const));
    });
    return arms && ["b", arms];
  }
  if (!("statement" in item && item.statement instanceof LineStatement)) return undefined;
  const position = [item.statement.first, item.statement.line * columns + (item.statement.nameColumn ?? 0)] as const;
  switch (item.kind) {
    case "function":
      return item.decorators.length > 0
        ? ["f", ...position, item.name, item.decorators]
        : ["f", ...position, item.name];
    case "class": {
      const tests = storeAll(item.statement.innerTests, storeTest);
      return tests && ["c", ...position, item.name, tests];
    }
    case "assignment": {
      const { target, isAnnotated, qualifier } = item;
      return qualifier ? ["v", ...position, target, isAnnotated, qualifier] : ["v", ...position, target, isAnnotated];
    }
    case "import":
      return ["i", ...position, storeAliases(item.aliases)];
    case "importFrom":
      return ["m", ...position, storeAliases(item.aliases), item.module, item.level];
    case "dunderAll":
      return item.literal ? ["a", ...position, item.literal] : ["A", ...position, item.statement.ast];
    case "typeAlias":
    case "augmented":
    case "caught":
      return undefined;
  }
}

function storeAliases(aliases: readonly ImportAlias[]): StoredAliases {
  return aliases
    .map(({ name, asname }) => (asname === null ? name : `${name}=${asname === name ? "" : asname}`))
    .join();
}

function restoreAliases(aliases: StoredAliases): ImportAlias[] {
  return aliases.split(",").map((alias) => {
    const equals = alias.indexOf("=");
    if (equals < 0) return { name: alias, asname: null };
    const name = alias.slice(0, equals);
    return { name, asname: alias.slice(equals + 1) || name };
  });
}

const nothing: readonly never[] = [];

/** Restores the outlines that {@link storeOutlines} wrote. */
export class StoredOutlines {
  private readonly conditions: (ast.Expr | undefined)[] = [];

  /** @param entry - Gives what {@link storeOutlines} made for a key. */
  constructor(private readonly entry: (key: string) => string | undefined) {}

  /** Restores a file's outline. Returns `undefined` if the file was not stored. */
  restore(key: string, file: StoredFile): Outline | undefined {
    const items = this.read<StoredItem[]>(key);
    return items && this.restoreAll(items, file);
  }

  private read<T>(key: string): T | undefined {
    const json = this.entry(key);
    return json === undefined ? undefined : (JSON.parse(json) as T);
  }

  private restoreAll(items: readonly StoredItem[], file: StoredFile): Outline {
    return items.map((item) => this.restoreItem(item, file));
  }

  private restoreItem(item: StoredItem, file: StoredFile): OutlineItem {
    if (item[0] === "b") return { kind: "branches", clauses: this.restoreArms(item[1], file) };
    if (item[0] === "c")
      return {
        kind: "class",
        name: item[3],
        statement: new StoredClass(file, item[1], item[2], this.restoreTests(item[4])),
      };
    const statement =
      item[0] === "A" ? new StoredWithAst(file, item[1], item[3]) : new StoredStatement(file, item[1], item[2]);
    switch (item[0]) {
      case "f":
        return { kind: "function", name: item[3], decorators: item[4] ?? nothing, statement };
      case "v":
        return { kind: "assignment", target: item[3], isAnnotated: item[4], qualifier: item[5], statement };
      case "i":
        return { kind: "import", aliases: restoreAliases(item[3]), statement };
      case "m":
        return { kind: "importFrom", module: item[4], level: item[5], aliases: restoreAliases(item[3]), statement };
      case "a":
        return { kind: "dunderAll", statement, literal: item[3] };
      case "A":
        return { kind: "dunderAll", statement, literal: undefined };
    }
  }

  // These are methods of their own because a closure in `restoreItem` would cost an allocation for every item.
  private restoreArms(arms: readonly StoredClause[], file: StoredFile): StoredArm[] {
    return arms.map((arm) => new StoredArm(arm[1] && this.restoreTest(arm[1]), () => this.restoreAll(arm[0], file)));
  }

  private restoreTests(tests: readonly StoredTest[]): readonly Test[] {
    return tests.length > 0 ? tests.map((test) => this.restoreTest(test)) : nothing;
  }

  private restoreTest(test: StoredTest): Test {
    const index = test[1];
    return { line: test[0], expression: (this.conditions[index] ??= this.read<ast.Expr>(String(index))) };
  }
}

/**
 * A branch whose body is restored on demand. Most branches are for other versions and platforms, and are never needed.
 */
class StoredArm {
  private restored: Outline | undefined;

  constructor(
    readonly test: Test | undefined,
    private readonly restore: () => Outline,
  ) {}

  get body(): Outline {
    return (this.restored ??= this.restore());
  }
}

class StoredStatement implements Statement {
  constructor(
    private readonly file: StoredFile,
    private readonly first: number,
    private readonly position: StoredPosition,
  ) {}

  get line(): number {
    // Unlike `Math.floor`, `| 0` is sure to give a small integer, which V8 need not box.
    return (this.position / columns) | 0;
  }

  get nameColumn(): number {
    return this.position % columns;
  }

  get endLine(): number {
    return this.restored?.endLineno ?? this.inFile.endLine;
  }

  get ast(): ast.Stmt {
    return this.restored ?? this.inFile.ast;
  }

  get head(): ast.Stmt {
    return this.file.storedTree?.headOn(this.line) ?? this.inFile.head;
  }

  get body(): Outline {
    const { restored } = this;
    return restored?.kind === "ClassDef" ? outlineOfClass(restored) : this.inFile.body;
  }

  get innerTests(): readonly Test[] {
    return this.inFile.innerTests;
  }

  get followingString(): string | undefined {
    return this.inFile.followingString;
  }

  private get restored(): ast.Stmt | undefined {
    return this.file.storedTree?.statementOn(this.line);
  }

  private get inFile(): Statement {
    const { lines } = this.file;
    return remember(scannedStatements(lines), this.first, (first) => statementAt(lines, first));
  }
}

const outlineOfClass = oncePer(({ body }: ast.ClassDef) => outlineTree(body));

// An outline may be restored more than once, but each statement is still parsed only once.
const scannedStatements = oncePer<LogicalLines, Map<number, Statement>>(() => new Map());

class StoredClass extends StoredStatement {
  constructor(
    file: StoredFile,
    first: number,
    position: StoredPosition,
    private readonly tests: readonly Test[],
  ) {
    super(file, first, position);
  }

  override get innerTests(): readonly Test[] {
    return this.tests;
  }
}

class StoredWithAst extends StoredStatement {
  constructor(
    file: StoredFile,
    first: number,
    private readonly tree: ast.Stmt,
  ) {
    super(file, first, tree.lineno * columns);
  }

  override get ast(): ast.Stmt {
    return this.tree;
  }
}
