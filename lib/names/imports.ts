// The bindings that import statements make.
import { StubError, type StubWarningCode, warningCodeFor } from "../errors.js";
import type { ImportAlias, ImportFrom, Statement } from "../syntax/outline/index.js";
import { importBinding } from "./bindings.js";
import type { BranchBindings } from "./branch-bindings.js";
import type { ModuleScope, Scope } from "./scope.js";

/** What binding one module may ask about the others. */
export interface OtherModules {
  exists(module: string): boolean;
  /** A module's names, or why it has none. `undefined` while they are still being worked out. */
  scopeOf(module: string): ModuleScope | StubError | undefined;
}

export function bindImport(
  scope: Scope,
  branch: BranchBindings,
  { name, asname }: ImportAlias,
  statement: Statement,
): void {
  const segments = name.split(".");
  const binding = importBinding(
    scope,
    asname ?? segments[0],
    statement,
    asname === null ? segments[0] : name,
    undefined,
    { isReexportable: asname === name || scope.owner !== undefined },
  );
  branch.bind(binding);
  for (; segments.length > 1; segments.pop()) (scope.importedModules ??= new Set()).add(segments.join("."));
  recordLoadedModules(scope, name, statement);
}

export function bindImportFrom(
  scope: Scope,
  branch: BranchBindings,
  item: ImportFrom,
  others: OtherModules | undefined,
  mayFail: boolean,
): void {
  const { module } = scope;
  const source = absoluteName(module, item);
  const { statement } = item;
  recordLoadedModules(scope, source, statement);
  if (item.aliases[0].name === "*") return others && bindStar(module, branch, source, statement, others, mayFail);
  const isFromOwnPackage = module.isPackage && item.level === 1 && item.module === null;
  item.aliases.forEach(({ name, asname }) => {
    // A package that imports from itself gets what it has bound so far, and else the submodule.
    const isFromItself = source === module.name && !scope.owner;
    branch.bind(
      importBinding(scope, asname ?? name, statement, source, name, {
        isReexportable: asname === name || (isFromOwnPackage && asname === null) || scope.owner !== undefined,
        priorBinding: isFromItself ? (branch.get(name) ?? null) : undefined,
        followsSubmodule: !isFromItself && module.loadedModules?.has(`${source}.${name}`),
      }),
    );
  });
}

/** The module that `from ... import` names. `undefined` if it leads above the top-level package. */
export function absoluteModule(
  importer: Pick<ModuleScope, "name" | "isPackage">,
  module: string | null,
  level: number,
): string | undefined {
  if (level === 0) return module ?? "";
  const segments = importer.name.split(".");
  const kept = segments.length - level + (importer.isPackage ? 1 : 0);
  return kept > 0 ? [...segments.slice(0, kept), ...(module === null ? [] : [module])].join(".") : undefined;
}

function absoluteName(importer: ModuleScope, { module, level, statement }: ImportFrom): string {
  const absolute = absoluteModule(importer, module, level);
  if (absolute !== undefined) return absolute;
  const relativeName = ".".repeat(level) + (module ?? "");
  importer.warn(
    "unresolved-import",
    `The relative import "${relativeName}" leads above the top-level package.`,
    statement.line,
  );
  return relativeName;
}

function recordLoadedModules(scope: Scope, module: string, statement: Statement): void {
  const importer = scope.module;
  // A function or a class is bound later and only if it is asked for, and must not change what its module means.
  const dot = scope === importer ? module.indexOf(".") : -1;
  if (dot <= 0) return;
  for (let end = module.length; end > dot; end = module.lastIndexOf(".", end - 1))
    (importer.loadedModules ??= new Set()).add(module.slice(0, end));
  if (!importer.isPackage || !module.startsWith(`${importer.name}.`)) return;
  const [name] = module.slice(importer.name.length + 1).split(".");
  if (!importer.loadedSubmodules?.has(name)) (importer.loadedSubmodules ??= new Map()).set(name, statement.line);
}

function bindStar(
  scope: ModuleScope,
  branch: BranchBindings,
  module: string,
  statement: Statement,
  others: OtherModules,
  mayFail: boolean,
): void {
  const skip = (code: StubWarningCode, why: string): void =>
    scope.warn(code, `"from ${module} import *" binds nothing: ${why}`, statement.line);
  if (!others.exists(module)) {
    if (!mayFail && !module.startsWith(".")) skip("unresolved-import", "the module was not found.");
    return;
  }
  const source = others.scopeOf(module);
  if (source instanceof StubError) return skip(warningCodeFor(source), source.message);
  if (!source) return;

  for (const name of source.starNames) {
    const original = source.bindings.get(name);
    const origin = original?.starOrigin ?? module;
    // In a cycle a module's own names come back to it.
    if (origin === scope.name && branch.get(name)) continue;
    const binding = importBinding(scope, name, statement, module, name, {
      starOrigin: origin,
      isReexportable: original?.isExported,
    });
    branch.bind(binding);
    // The same name by another way is nothing to fall back on.
    if (binding.previous?.starOrigin === origin && !binding.previous.fallbacks)
      binding.previous = binding.previous.previous;
    else scope.starCount++;
  }
}
