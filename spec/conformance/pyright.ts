// For each module, and each name that either side could know: pyright accepts `from m import name` exactly when we do.
import path from "node:path";
import { type ast, findModule, getAllStubFiles, parseStub, parseStubFile, Resolver, SearchContext } from "stubshed";
import { differenceRule } from "./pyright-rules.js";
import { Report } from "./report.js";
import { runPyright } from "./run-pyright.js";
import type { Run } from "./run.js";

const platformNames = { linux: "Linux", darwin: "Darwin", win32: "Windows" };

const targets = [
  { origin: "stdlib", version: "3.10", platform: "win32" },
  { origin: "stdlib", version: "3.13", platform: "linux" },
  { origin: "stdlib", version: "3.15", platform: "darwin" },
  { origin: "thirdPartyStubs", version: "3.13", platform: "linux" },
] as const;

export function checkAgainstPyright({ random, isSample, isVerbose }: Run): void {
  const everyModule = allModules();
  for (const { origin, version, platform } of targets) {
    const resolver = new Resolver({ version, platform, searchPath: [] });
    const modules = [...everyModule]
      .filter(([, found]) => found.origin === origin)
      .filter(([module]) => module.split(".").every(isImportable))
      .map(([module]) => module);
    const questions = new Map(
      (isSample ? random.sample(modules, 60) : modules).map((module) => [module, candidateNames(module, everyModule)]),
    );
    const refused = askPyright(questions, version, platformNames[platform]);

    const report = new Report(`pyright on ${origin}, ${version} ${platform}`);
    for (const [module, names] of questions) {
      for (const name of names) {
        const [ours, theirs] = [weAccept(resolver, module, name), !refused.has(`${module}.${name}`)];
        const difference = ours === theirs ? undefined : `${ours ? "we accept" : "pyright accepts"} it alone`;
        report.record(`${module}.${name}`, difference, difference && differenceRule(resolver, module, name, ours));
      }
    }
    report.print(isVerbose);
  }
}

/** We resolve a private import too, and mark it; a type checker refuses it. */
function weAccept(resolver: Resolver, module: string, name: string): boolean {
  const resolved = resolver.getName(module, name);
  if (!resolved || resolved.isExported || resolved.via.length === 0) return resolved !== undefined;
  return resolved.kind === "definition" && resolved.qualname === "__getattr__";
}

type Modules = ReadonlyMap<string, { path: string; origin: string }>;

/** The modules of every version, so that those which a version lacks are asked about too. */
function allModules(): Modules {
  const modules = new Map<string, { path: string; origin: string }>();
  for (const version of ["3.10", "3.11", "3.12", "3.13", "3.14", "3.15"]) {
    const context = new SearchContext({ version, searchPath: [] });
    for (const [module, path] of getAllStubFiles(context)) {
      if (!modules.has(module)) modules.set(module, { path, origin: findModule(module, context)?.origin ?? "" });
    }
  }
  return modules;
}

/** Every name in a module's text under any condition, those of the modules that it stars, its submodules, and a few more. */
function candidateNames(module: string, modules: Modules): string[] {
  const names = new Set(["no_such_name", "__name__", "__file__", "__all__"]);
  for (const other of modules.keys())
    if (other.startsWith(`${module}.`)) names.add(other.slice(module.length + 1).split(".")[0]);
  const sources = new Set([module]);
  for (const source of sources) {
    const file = modules.get(source)?.path;
    const pending: ast.Stmt[] = file ? [...parseStubFile(file).body] : [];
    for (const node of pending) {
      if (node.kind === "If") pending.push(...node.body, ...node.orelse);
      else if (node.kind === "ImportFrom" && node.names[0].name === "*") {
        const kept =
          node.level === 0
            ? 0
            : source.split(".").length - node.level + (path.basename(file ?? "") === "__init__.pyi" ? 1 : 0);
        sources.add([...source.split(".").slice(0, kept), node.module].filter(Boolean).join("."));
      } else boundBy(node).forEach((name) => names.add(name));
    }
  }
  return [...names].filter((name) => isImportable(name));
}

function isImportable(name: string): boolean {
  try {
    return /^\w+$/.test(name) && parseStub(`import ${name}`).body.length === 1;
  } catch {
    return false;
  }
}

function boundBy(node: ast.Stmt): string[] {
  if ("name" in node) return [typeof node.name === "string" ? node.name : node.name.id];
  if (node.kind === "Import" || node.kind === "ImportFrom")
    return node.names.flatMap(({ name, asname }) => [...name.split("."), asname ?? name]);
  if (node.kind !== "Assign" && node.kind !== "AnnAssign" && node.kind !== "AugAssign") return [];
  const names = (node.kind === "Assign" ? node.targets : [node.target]).flatMap((target) =>
    target.kind === "Name" ? [target.id] : [],
  );
  const listed = names.includes("__all__") && node.value && "elts" in node.value ? node.value.elts : [];
  return [...names, ...listed.map((item) => (item.kind === "Constant" ? String(item.value) : ""))];
}

/** The dotted names whose import pyright refuses. */
function askPyright(
  questions: ReadonlyMap<string, string[]>,
  pythonVersion: string,
  pythonPlatform: string,
): Set<string> {
  const modules = [...questions];
  const rules = {
    reportAttributeAccessIssue: "error",
    reportMissingImports: "error",
    reportMissingModuleSource: "none",
  };
  const diagnostics = runPyright(
    modules.map(([module, names]) => names.map((name) => `from ${module} import ${name}\n`).join("")),
    { pythonVersion, pythonPlatform, typeCheckingMode: "off", ...rules },
  );
  const refused = new Set<string>();
  for (const { file, line, rule, message } of diagnostics) {
    const [module, names] = modules[file];
    if (rule === undefined) throw new Error(`pyright could not read the imports of ${module}: ${message}`);
    if (rule in rules) refused.add(`${module}.${names[line]}`);
  }
  return refused;
}
