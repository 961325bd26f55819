// Cuts a sound file as typing would leave it, and asks every question there.
import { type ast, parseStub, type Place, Resolver, walk } from "stubshed";
import { contextWith, memoryWith } from "../support/contexts.js";
import type { Random } from "../support/random.js";

const placeAt = (path: string, text: string, offset: number): Place => {
  const lines = text.slice(0, offset).split("\n");
  return { path, line: lines.length, column: lines[lines.length - 1].length };
};

/** What a file defines at its top level, and never deletes. */
function definitionsIn({ body }: ast.Module): { name: string; statement: ast.Stmt }[] {
  const deleted = new Set(
    body
      .flatMap((statement) => [...walk(statement)])
      .flatMap((node) => (node.kind === "Name" && node.ctx === "Del" ? node.id : [])),
  );
  return body.flatMap((statement) => {
    const target =
      statement.kind === "Assign"
        ? statement.targets[0]
        : statement.kind === "AnnAssign"
          ? statement.target
          : undefined;
    const name = target?.kind === "Name" ? target.id : "decoratorList" in statement ? statement.name : undefined;
    return name === undefined || deleted.has(name) ? [] : [{ name, statement }];
  });
}

export interface Cut {
  readonly title: string;
  /** The names of sound statements that are no longer found, and how many were looked for. */
  readonly lost: readonly string[];
  readonly sought: number;
}

/** Each cut takes away the rest of a line, of a top-level statement, or of the file. A question that throws ends it. */
export function* cutsOf(name: string, source: string, count: number, random: Random): Iterable<Cut> {
  const text = source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const tree = parseStub(text);
  const definitions = definitionsIn(tree);
  const path = name.endsWith(".pyi") ? "/src/typed.pyi" : "/src/typed.py";
  const fileSystem = memoryWith({ [path.slice(1)]: text });
  const resolver = new Resolver(contextWith({}, { fileSystem, sourceRoots: ["src"] }));
  for (let done = 0; done < count; done++) {
    const offset = random.below(text.length + 1);
    const place = placeAt(path, text, offset);
    const broken = tree.body.find(({ endLineno }) => endLineno >= place.line);
    const lastLine = random.pick([place.line, place.line, broken?.endLineno ?? place.line, Infinity]);
    const rest = text.split("\n").slice(lastLine);
    const typed = [text.slice(0, offset), ...rest].join("\n");
    fileSystem.writeFile(path, typed);
    resolver.context.invalidate(path);

    const title = `${name} without ${place.line}:${place.column} to the end of line ${lastLine}`;
    try {
      for (const each of [place, placeAt(path, typed, Math.min(offset + random.below(200), typed.length))])
        JSON.stringify([
          resolver.resolveAt(each)?.kind,
          resolver.typeAt(each),
          resolver.completeAt(each),
          resolver.callAt(each),
        ]);
    } catch (cause) {
      throw new Error(title, { cause });
    }
    const sound = definitions.filter(
      ({ statement }) => statement.endLineno < place.line || (statement !== broken && statement.lineno > lastLine),
    );
    const top = { path, line: 1, column: 0 };
    const lost = sound.filter((each) => resolver.resolveInScope(top, each.name) === undefined).map((each) => each.name);
    yield { title, lost, sought: sound.length };
  }
}
