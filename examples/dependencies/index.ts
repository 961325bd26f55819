// Lists the distributions that a project really imports, and the imports that are optional, for typing only, or missing.
import fs from "node:fs";
import path from "node:path";
import {
  explainModule,
  findModule,
  getImports,
  getSourceFile,
  type Import,
  type SearchContext,
  StubError,
} from "stubshed";
import { runExample } from "../command-line.js";
import { projectFiles } from "../project-files.js";

/** From the strongest need to the weakest. A dependency is listed under the strongest that any import has. */
const needs = ["required", "optional", "for typing only", "for another version or platform"] as const;

interface Dependency {
  readonly name: string;
  readonly isMissing: boolean;
  readonly need: (typeof needs)[number];
  readonly place: string;
}

function needOf({ isReachable, isTypeOnly, isOptional }: Import): Dependency["need"] {
  if (!isReachable) return "for another version or platform";
  return isTypeOnly ? "for typing only" : isOptional ? "optional" : "required";
}

/** What provides an import. `undefined` for the standard library and the project's own code. */
function providerOf(
  { module, location, isReachable }: Pick<Import, "module" | "location" | "isReachable">,
  file: string,
  context: SearchContext,
): Pick<Dependency, "name" | "isMissing"> | undefined {
  const [top] = module.split(".");
  // A relative import keeps its dots if its file is outside the source roots.
  if (top === "") return undefined;
  // typeshed files this one distribution under the standard library.
  if (top === "typing_extensions") return { name: top, isMissing: getSourceFile(top, context) === undefined };
  if (location?.origin === "stdlib" || location?.origin === "sourceRoot") return undefined;
  // A script finds the modules beside it, since Python puts its folder on the path.
  const beside = path.join(path.dirname(file), top);
  const isScript = !fs.existsSync(path.join(path.dirname(file), "__init__.py"));
  if (isScript && [`${beside}.py`, path.join(beside, "__init__.py")].some((each) => fs.existsSync(each)))
    return undefined;
  if (!location) {
    const { attempts } = explainModule(module, context);
    if (attempts.some(({ origin, outcome }) => origin === "stdlib" && outcome === "rejected"))
      return isReachable ? { name: `${module} (not in this version's standard library)`, isMissing: true } : undefined;
    return { name: findModule(top, context) ? module : top, isMissing: true };
  }
  const { origin, distribution } = location;
  if (!distribution) return { name: top, isMissing: origin === "thirdPartyStubs" };
  if (origin !== "thirdPartyStubs" && origin !== "stubPackage")
    return { name: `${distribution.name} ${distribution.version}`, isMissing: false };
  // Stubs are found whether or not their package is installed.
  const name = distribution.name.replace(/^types[-_]|[-_]stubs$/, "");
  const { installedVersion } = distribution;
  return installedVersion ? { name: `${name} ${installedVersion}`, isMissing: false } : { name, isMissing: true };
}

function importsOf(file: string, context: SearchContext): readonly Import[] {
  try {
    return getImports(file, context);
  } catch (error) {
    if (!(error instanceof StubError)) throw error;
    console.error(`Left out: ${error.message}`);
    return [];
  }
}

runExample(
  "npx tsx examples/dependencies [OPTIONS] [FILE_OR_FOLDER ...]",
  ({ names, context: given }) => {
    const context = given.with({ tolerant: true, allowPyFiles: true });
    const files = projectFiles(names, context);

    const byName = new Map<string, Dependency>();
    for (const file of files) {
      for (const each of importsOf(file, context)) {
        const provider = providerOf(each, file, context);
        if (!provider) continue;
        const [known, need] = [byName.get(provider.name), needOf(each)];
        if (!known || needs.indexOf(need) < needs.indexOf(known.need))
          byName.set(provider.name, { ...provider, need, place: `${path.relative(".", file)}:${each.line}` });
      }
    }

    const all = [...byName.values()].sort((a, b) => a.name.localeCompare(b.name, "en"));
    const headingOf = ({ need, isMissing }: Dependency): string =>
      isMissing && need === "required" ? "missing" : need;
    for (const heading of [...needs, "missing"]) {
      const listed = all.filter((each) => headingOf(each) === heading);
      if (listed.length > 0) console.log(`${heading}:`);
      for (const { name, isMissing, place } of listed)
        console.log(`  ${name}${isMissing && heading !== "missing" ? ", not installed" : ""}  ${place}`);
    }
    console.log(
      `${all.length} ${all.length === 1 ? "dependency" : "dependencies"} in ${files.size} file${files.size === 1 ? "" : "s"}.`,
    );
    if (all.some((each) => headingOf(each) === "missing")) process.exitCode = 1;
  },
  { project: "." },
);
