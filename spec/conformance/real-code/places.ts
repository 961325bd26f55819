// Draws the places to compare from the function bodies of a package.
import { type ast, parseStubFile, type Place, walk } from "stubshed";
import type { Random } from "../../support/random.js";
import { sampleSourceFiles } from "../source-files.js";

/** The start of a name or an attribute that a function reads. */
export interface Read extends Place {
  readonly name: string;
}

interface Sample {
  /** Where types are compared. A callee, `self` and `cls` say little about inference, so they are not among them. */
  readonly values: Read[];
  /** Where completions are asked for. */
  readonly attributes: Read[];
}

const perFile = { values: 60, attributes: 20 };

export function sampleReads(folder: string, fileCount: number, random: Random): Sample {
  const sample: Sample = { values: [], attributes: [] };
  for (const path of sampleSourceFiles(folder, fileCount, random)) {
    const nodes = nodesInFunctions(parseStubFile(path));
    const callees = new Set(nodes.flatMap((node) => (node.kind === "Call" ? node.func : [])));
    const reads = nodes.filter((node) => node.kind === "Name" || node.kind === "Attribute");
    const draw = (count: number, isWanted: (node: ast.Name | ast.Attribute) => boolean): Read[] =>
      random
        .sample(
          reads.filter((node) => node.ctx === "Load" && isWanted(node)),
          count,
        )
        .map((node) => {
          const name = nameOf(node);
          return { path, line: node.endLineno, column: node.endColOffset - name.length, name };
        });
    sample.values.push(...draw(perFile.values, (node) => !callees.has(node) && !/^(self|cls)$/.test(nameOf(node))));
    sample.attributes.push(...draw(perFile.attributes, ({ kind }) => kind === "Attribute"));
  }
  return sample;
}

const nameOf = (node: ast.Name | ast.Attribute): string => (node.kind === "Name" ? node.id : node.attr);

function nodesInFunctions(module: ast.Module): ast.Node[] {
  const statements = [...walk(module)].flatMap((node) =>
    node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef" ? node.body : [],
  );
  // A nested function is met twice.
  const nodes = new Set(statements.flatMap((statement) => [...walk(statement)]));
  // In an annotation, a name is a type and not a value.
  for (const node of nodes) {
    const annotation = "annotation" in node ? node.annotation : "returns" in node ? node.returns : null;
    for (const part of annotation ? walk(annotation) : []) nodes.delete(part);
  }
  return [...nodes];
}
