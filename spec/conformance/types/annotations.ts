// `getType` of every annotation: it must never throw, and nearly every type must be known.
import { inspect } from "node:util";
import { type ast, findModule, getAllStubFiles, type NameDict, parseStubFile, Resolver, walk } from "stubshed";
import { checkGates } from "../gates.js";
import { installedPackages } from "../installed.js";
import { Report } from "../report.js";
import type { Run } from "../run.js";

/** For each group of modules, the highest percentage of annotations that may hold an unknown type. */
const mostUnknown = { standard: 0.02, thirdParty: 2, numpy: 0.05, pydantic: 2.4 };

export function checkAnnotations(run: Run): void {
  const { random, isSample, isVerbose } = run;
  const bundled = new Resolver({ version: "3.13", platform: "linux", searchPath: [] });
  const modulesOf = ({ context }: Resolver, isWanted: (module: string) => boolean): [string, string][] => {
    const all = [...getAllStubFiles(context)].filter(([module]) => isWanted(module));
    return isSample ? random.sample(all, 8) : all;
  };
  const isStandard = (module: string): boolean => findModule(module, bundled.context)?.origin === "stdlib";
  const groups: [title: string, resolver: Resolver, modules: [string, string][], mostPercent: number][] = [
    ["the standard library", bundled, modulesOf(bundled, isStandard), mostUnknown.standard],
    ["the third-party stubs", bundled, modulesOf(bundled, (module) => !isStandard(module)), mostUnknown.thirdParty],
  ];
  const installed = installedPackages(["numpy", "pydantic"]);
  for (const name of ["numpy", "pydantic"] as const) {
    if (!installed.has(name)) continue;
    const resolver = new Resolver({ pythonExecutable: "python3" });
    groups.push([name, resolver, modulesOf(resolver, (module) => module.split(".")[0] === name), mostUnknown[name]]);
  }

  for (const [title, resolver, modules, mostPercent] of groups) {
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
          `${scope}:${node.lineno} ${inspect(type, { breakLength: Infinity })}`,
          isKnown ? undefined : "unknown",
          "holds an unknown type",
        );
      }
    }
    report.print(isVerbose);
    console.log(`  ${((100 * known) / counted).toFixed(2)}% of ${counted} hold no unknown type`);
    // Outside the standard library, a module that imports a missing package can be mostly unknown, so the figure of
    // eight modules says little.
    if (isSample && title !== "the standard library") continue;
    checkGates(
      `annotations of ${title}`,
      [{ subject: "unknown", count: counted - known, total: counted, mostPercent }],
      run,
    );
  }
}

/** The lines of the definitions that apply to the resolver's Python version and platform. */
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
