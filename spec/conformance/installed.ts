// Real packages: whichever of them the machine's `python3` has installed.
import path from "node:path";
import { getAllStubFiles, type Resolved, Resolver } from "stubshed";
import { packageFolder } from "../support/python.js";
import { Report } from "./report.js";
import type { Run } from "./run.js";

/** The folder of each of these packages that `python3` can import. */
export function installedPackages(names: readonly string[]): Map<string, string> {
  const folders = new Map<string, string>();
  for (const name of names) {
    const folder = packageFolder("python3", name);
    if (folder === undefined) console.log(`python3 has no ${name}, so it is not checked`);
    else folders.set(name, folder);
  }
  return folders;
}

export function checkInstalled({ isVerbose }: Run): void {
  const packages = installedPackages(["numpy", "pydantic", "yaml"]);
  if (packages.size === 0) return;
  const resolver = new Resolver({ pythonExecutable: "python3" });
  const report = new Report("installed packages");
  const expected = { "numpy.linalg": "package .pyi", "pydantic.main": "package .py", yaml: "thirdPartyStubs .pyi" };
  for (const [module, wanted] of Object.entries(expected)) {
    if (!packages.has(module.split(".")[0])) continue;
    const found = resolver.getModule(module);
    const seen = `${found?.origin} ${path.extname(found?.path ?? "")}`;
    report.record(module, seen === wanted ? undefined : `comes from ${seen}`);
  }
  for (const name of ["json.dumps", ...(packages.has("numpy") ? ["numpy.linalg.solve"] : [])]) {
    report.record(name, resolver.describe(name)?.docstring ? undefined : "has no docstring");
  }
  for (const [module] of getAllStubFiles(resolver.context)) {
    if (/^(numpy|pydantic)(\.|$)/.test(module)) resolveAll(resolver, module, report);
  }
  report.print(isVerbose);
}

/** An exception ends the run. A name that finds nothing must come from a module that has no types. */
function resolveAll(resolver: Resolver, module: string, report: Report): void {
  const record = (name: string, resolved: Resolved | undefined, rule: () => string | undefined): void =>
    report.record(name, resolved ? undefined : "finds nothing", resolved ? undefined : rule());
  for (const { name, isExported, childNodes } of resolver.getModule(module)?.names.values() ?? []) {
    if (isExported)
      record(`${module}.${name}`, resolver.getName(module, name), () => whyNothing(resolver, module, name));
    if (!childNodes) continue;
    resolver.getMembers(`${module}.${name}`);
    resolver.describe(`${module}.${name}`);
    for (const member of childNodes.keys()) {
      record(`${module}.${name}.${member}`, resolver.resolveInScope(module, `${name}.${member}`), () => undefined);
    }
  }
}

function whyNothing(resolver: Resolver, module: string, name: string | undefined): string | undefined {
  for (let hops = 0; hops < 20 && name !== undefined; hops++) {
    const source = resolver.getModule(module);
    if (!source) break;
    const imported = source.names.get(name)?.ast;
    if (!imported) return hops > 0 ? "imported from a module that does not declare it" : undefined;
    if (imported.kind !== "ImportedName") return undefined;
    ({ module, name } = imported);
  }
  return resolver.getModule(module) ? undefined : "imported from a module that has no stub, or is not installed";
}
