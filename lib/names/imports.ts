// Binds the names that import statements introduce.
import { StubError, type StubWarningCode, warningCodeFor } from "../errors.js";
import type { ImportAlias, ImportFrom, Statement } from "../syntax/outline/index.js";
import { importBinding, plainImport } from "./bindings.js";
import type { BranchBindings } from "./branch-bindings.js";
import type { ImportDeclaration, ModuleScope, Scope } from "./scope.js";

/** The questions that the binder may ask about other modules. */
export interface OtherModules {
  exists(module: string): boolean;
  /** Returns a module's scope, the error that prevented binding it, or `undefined` if it is not bound yet. */
  scopeOf(module: string): ModuleScope | StubError | undefined;
}

/** Binds `import a.b` or `import a.b as c`. */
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
    plainImport(asname === name || scope.owner !== undefined),
  );
  branch.bind(binding);
  for (; segments.length > 1; segments.pop()) (scope.importedModules ??= new Set()).add(segments.join("."));
  recordLoadedModules(scope, name, statement);
}

/**
 * Binds `from m import ...`. `mayFail` is true in a `try` body, where a star import of a missing module causes no
 * warning.
 */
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
  // A package that imports from itself gets its earlier binding of the name, or else the submodule.
  const isFromItself = source === module.name && !scope.owner;
  item.aliases.forEach(({ name, asname }) => {
    let declaration = plainImport(
      asname === name || (isFromOwnPackage && asname === null) || scope.owner !== undefined,
    );
    if (isFromItself) declaration = { ...declaration, priorBinding: branch.get(name) ?? null };
    else if (module.loadedModules?.has(`${source}.${name}`)) declaration = { ...declaration, followsSubmodule: true };
    branch.bind(importBinding(scope, asname ?? name, statement, source, name, declaration));
  });
}

/**
 * Returns the absolute name of the module in `from ... import`, or `undefined` if a relative import goes above the
 * top-level package.
 */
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
  // Only top-level imports count. Function and class bodies are bound lazily, so they must not change the module.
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

  // Neighbouring names mostly have the same origin, and then share a declaration.
  let declaration: ImportDeclaration | undefined;
  for (const name of source.starNames) {
    const original = source.bindings.get(name);
    const origin = original?.starOrigin ?? module;
    // In an import cycle, a star import brings the module's own names back. They must not replace the originals.
    if (origin === scope.name && branch.get(name)) continue;
    const isReexportable = original?.isExported ?? true;
    if (declaration?.starOrigin !== origin || declaration.isReexportable !== isReexportable)
      declaration = { ...plainImport(isReexportable), starOrigin: origin };
    const binding = importBinding(scope, name, statement, module, name, declaration);
    branch.bind(binding);
    // If an earlier star import brought the same definition, that binding is useless as a fallback and is dropped.
    if (binding.previous?.starOrigin === origin && !binding.previous.fallbacks)
      binding.previous = binding.previous.previous;
    else scope.starCount++;
  }
}
