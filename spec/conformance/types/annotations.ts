// `getType` of every annotation: it throws nothing, and knows nearly all of the standard library's.
import { inspect } from "node:util";
import { type ast, findModule, getAllStubFiles, type NameDict, parseStubFile, Resolver, walk } from "stubshed";
import { installedPackages } from "../installed.js";
import { Report } from "../report.js";
import type { Run } from "../run.js";

export function checkAnnotations({ random, isSample, isVerbose }: Run): void {
  const bundled = new Resolver({ version: "3.13", platform: "linux", searchPath: [] });
  const modulesOf = ({ context }: Resolver, isWanted: (module: string) => boolean): [string, string][] => {
    const all = [...getAllStubFiles(context)].filter(([module]) => isWanted(module));
    return isSample ? random.sample(all, 8) : all;
  };
  const isStandard = (module: string): boolean => findModule(module, bundled.context)?.origin === "stdlib";
  const groups: [title: string, resolver: Resolver, modules: [string, string][], leastKnown: number][] = [
    ["the standard library", bundled, modulesOf(bundled, isStandard), 0.995],
    ["the third-party stubs", bundled, modulesOf(bundled, (module) => !isStandard(module)), 0],
  ];
  for (const name of installedPackages(["numpy", "pydantic"]).keys()) {
    const resolver = new Resolver({ pythonExecutable: "python3" });
    groups.push([name, resolver, modulesOf(resolver, (module) => module.split(".")[0] === name), 0]);
  }

  for (const [title, resolver, modules, leastKnown] of groups) {
    const report = new Report(`annotations of ${title}`);
    let [counted, known] = [0, 0];
    for (const [module, path] of modules) {
      const lines = new Set(linesOf(resolver.getModule(module)?.names));
      for (const [node, scope, line] of annotationsIn(parseStubFile(path).body, module)) {
        // An exception ends the run.
        const type = resolver.getType(node, { scope });
        if (!lines.has(line)) {
          report.record(scope, "not counted", "read, but local or for another version or platform");
          continue;
        }
        const isKnown = !/\bUnknown\b/.test(type.text) || type.links.some(({ target }) => target.endsWith(".Unknown"));
        counted++;
        if (isKnown) known++;
        report.record(
          `${scope}:${node.lineno} ${inspect(type)}`,
          isKnown ? undefined : "unknown",
          "holds an unknown type",
        );
      }
    }
    if (known < leastKnown * counted) report.record("the share that is known", `is under ${leastKnown * 100}%`);
    report.print(isVerbose);
    console.log(`  ${((100 * known) / counted).toFixed(2)}% of ${counted} hold no unknown type`);
  }
}

/** The lines of the definitions that hold for the version and the platform. */
function* linesOf(names: NameDict | undefined): Generator<number> {
  for (const { ast: node, childNodes } of names?.values() ?? []) {
    for (const each of node.kind === "OverloadedName" ? node.definitions : [node])
      if ("lineno" in each) yield each.lineno;
    yield* linesOf(childNodes ?? undefined);
  }
}

/** Each annotation, with the dotted name of its scope and the line of its statement. */
function* annotationsIn(body: readonly ast.Stmt[], scope: string): Generator<[ast.Expr, string, number]> {
  for (const node of body) {
    if (node.kind === "ClassDef") yield* annotationsIn(node.body, `${scope}.${node.name}`);
    else if (node.kind === "If") yield* annotationsIn([...node.body, ...node.orelse], scope);
    else {
      const isFunction = node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef";
      const own = isFunction ? `${scope}.${node.name}` : scope;
      for (const part of walk(node)) {
        const annotation = "annotation" in part ? part.annotation : "returns" in part ? part.returns : null;
        const isLocal =
          isFunction && annotation !== null && annotation.lineno >= node.body[0].lineno && part.kind === "AnnAssign";
        if (annotation) yield [annotation, own, isLocal ? 0 : node.lineno];
      }
    }
  }
}
