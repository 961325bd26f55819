// Retypes lines of a sound file a character at a time, and compares completion after each dot with the sound file's.
import { type ast, parseStub, type Place, type Resolver, walk } from "stubshed";
import type { Random } from "../support/random.js";

/** A file that is open in an editor. */
export interface OpenFile {
  readonly path: string;
  readonly resolver: Resolver;
  write(text: string): void;
}

export interface Keystroke {
  /** The file, the line's number and the line as it stands, with `|` for the cursor. */
  readonly title: string;
  readonly isInBrackets: boolean;
  readonly isSame: boolean;
}

const closers: Readonly<Record<string, string | undefined>> = { "(": ")", "[": "]", "{": "}" };

/** What an editor has put after the cursor, once the start of a line is typed. */
function closingFor(typed: string): string {
  const open: string[] = [];
  for (let index = 0; index < typed.length; index++) {
    const char = typed[index];
    const isInString = open[0] === '"' || open[0] === "'";
    if (char === "\\") index++;
    else if (char === open[0]) open.shift();
    else if (isInString) open.unshift(...(char === "{" && /\b[fF]r?["']/.test(typed.slice(0, index)) ? "}" : ""));
    else open.unshift(...(closers[char] ?? (char === '"' || char === "'" ? char : "")));
  }
  return open.join("");
}

/**
 * The attributes whose receiver gets its type from text further along its line, as in `[x.a for x in y]` and
 * `x.a if x else None`. Nothing can know that type while the line is being typed.
 */
function typedByLaterText(nodes: readonly ast.Node[]): Set<ast.Node> {
  const namesIn = (root: ast.Node): string[] =>
    [...walk(root)].flatMap((node) => (node.kind === "Name" ? node.id : []));
  return new Set(
    nodes.flatMap((node) => {
      const later =
        node.kind === "IfExp" ? [node.test] : "generators" in node ? node.generators.map(({ target }) => target) : [];
      return later.flatMap((part) =>
        [...walk(node)].filter(
          (each) =>
            each.kind === "Attribute" &&
            each.endLineno === part.lineno &&
            each.endColOffset < part.colOffset &&
            namesIn(each).some((name) => namesIn(part).includes(name)),
        ),
      );
    }),
  );
}

/**
 * Retypes `count` lines that start a statement, and as many inside brackets, with and without an editor's closing
 * brackets. A line inside brackets is also typed as a new item above itself. It yields each keystroke from a dot up to
 * the third letter after it, where the sound file has completions.
 */
export function* retype(file: OpenFile, text: string, count: number, random: Random): Iterable<Keystroke> {
  const lines = text.split("\n");
  const nodes = [...walk(parseStub(text))];
  const unknowable = typedByLaterText(nodes);
  const attributes = nodes.filter((node) => node.kind === "Attribute").filter((node) => !unknowable.has(node));
  const starts = new Set(nodes.flatMap((node) => ("lineno" in node && isStatement(node) ? node.lineno : [])));

  const candidates = [...new Set(attributes.map(({ endLineno }) => endLineno))];
  const chosen = [true, false].flatMap((isStart) =>
    random.sample(
      candidates.filter((line) => starts.has(line) === isStart),
      count,
    ),
  );

  for (const line of chosen) {
    const own = attributes.filter(({ endLineno }) => endLineno === line);
    // An attribute that this line assigns may not exist until the line is finished.
    const assigned = own.flatMap(({ ctx, attr }) => (ctx === "Store" ? attr : []));
    const offered = (place: Place): string =>
      file.resolver
        .completeAt(place)
        .flatMap(({ name }) => (assigned.includes(name) ? [] : name))
        .sort()
        .join();
    file.write(text);
    const sound = own
      .flatMap(({ attr, endColOffset }) =>
        [0, 1, 2, 3].slice(0, attr.length + 1).map((letters) => endColOffset - attr.length + letters),
      )
      .map((column) => ({ column, expected: offered({ path: file.path, line, column }) }))
      .filter(({ expected }) => expected !== "");

    for (const { column, expected } of sound) {
      const typed = lines[line - 1].slice(0, column);
      for (const closing of new Set(["", closingFor(typed)]))
        for (const replaced of starts.has(line) ? [1] : [1, 0]) {
          file.write(lines.toSpliced(line - 1, replaced, typed + closing).join("\n"));
          yield {
            title: `${file.path}:${line}: ${typed.trimStart()}|${closing}${replaced ? "" : " (as a new line)"}`,
            isInBrackets: !starts.has(line),
            isSame: offered({ path: file.path, line, column }) === expected,
          };
        }
    }
  }
}

const isStatement = ({ kind }: ast.Node): boolean =>
  /^(?:Expr|Return|Raise|Assert|Delete|If|While|ExceptHandler|(?:Ann|Aug)?Assign|(?:Async)?(?:For|With)|\w+Def)$/.test(
    kind,
  );
