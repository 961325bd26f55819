// This folder answers questions about imports, with a file for each: what a file imports and under which conditions
// (this file, the place to start), which modules export a name (find-exporters.ts), why a dotted name does not resolve
// (explain-name.ts), and which files a package needs in order to be read elsewhere (collect-stubs.ts).
import { asContext, type Context } from "../environment/search-context.js";
import type { Settings } from "../environment/settings.js";
import { locateInstalled } from "../finder/installed-module.js";
import type { ModuleLocation } from "../finder/location.js";
import { moduleIdentityOf, moduleNameIn } from "../finder/naming.js";
import { fileAt, readModuleFile, readTree } from "../finder/reading.js";

import { startOf } from "../flow/graph.js";
import { guardsIn } from "../flow/guards.js";
import { absoluteModule } from "../names/imports.js";
import { requireString } from "../support/argument-checks.js";
import { collectionPrinter } from "../support/repl-printing.js";
import type * as ast from "../syntax/ast/index.js";
import { importStatementsIn } from "./optional-imports.js";

/** One module that a statement imports. */
export interface Import {
  /** The module's absolute name. `from a import b` gives `a.b` if that is a module, and otherwise `a`. */
  readonly module: string;
  readonly line: number;
  /**
   * Where the module is. Untyped packages are found too, whatever `allowPyFiles` is, and so are compiled modules, which
   * have no `path`, and the modules of the environment's standard library that typeshed lacks.
   */
  readonly location: ModuleLocation | undefined;
  /** Whether the import is reachable on the context's version and platform. */
  readonly isReachable: boolean;
  /** Whether the import is under `if TYPE_CHECKING`. */
  readonly isTypeOnly: boolean;
  /**
   * Whether the program goes on without the module: a `try` catches its `ModuleNotFoundError`, and the handler does not
   * always raise or exit. An import in such a handler is optional too.
   */
  readonly isOptional: boolean;
}

/**
 * The name of the module in a file: the inverse of {@link getStubFile} and {@link getSourceFile}. Returns `undefined`
 * for a file that is shadowed by another.
 */
export function getModuleName(path: string, context?: Context): string | undefined {
  requireString(path, "a file's path");
  const { settings } = asContext(context);
  return moduleNameIn(settings, fileAt(settings, path).path);
}

/**
 * Lists a file's imports in order, including those inside functions. A statement gives one entry for each distinct
 * module.
 *
 * @throws {@link StubSyntaxError} for a broken file, unless the context is `tolerant`.
 * @throws {@link StubError} if the file cannot be read.
 */
export function getImports(path: string, context?: Context): readonly Import[] {
  requireString(path, "a file's path");
  const { settings } = asContext(context);
  const place = fileAt(settings, path);
  const tree = readTree(settings, place.files, place.path, { isKept: false });
  const importer = moduleIdentityOf(settings, place.path);
  const guardAt = guardsIn(readModuleFile(settings, place.files, place.path), tree, settings);
  const imports = importStatementsIn(tree.body).flatMap(({ node, isOptional }) =>
    modulesOf(settings, importer, node).map((module) => ({
      module,
      line: node.lineno,
      location: locateInstalled(settings, module),
      ...guardAt(startOf(node)),
      isOptional,
    })),
  );
  return printableImports(imports);
}

const printableImports = collectionPrinter("imports", (imports: readonly Import[]) =>
  imports.map(({ module, line, location }) => `${line}: ${module} (${location?.origin ?? "not found"})`),
);

/** The distinct modules of one statement, by their absolute names. */
function modulesOf(
  settings: Settings,
  importer: { readonly name: string; readonly isPackage: boolean },
  node: ast.Import | ast.ImportFrom,
): string[] {
  if (node.kind === "Import") return [...new Set(node.names.map(({ name }) => name).filter(Boolean))];
  const source = absoluteModule(importer, node.module, node.level) ?? ".".repeat(node.level) + (node.module ?? "");
  const modules = node.names.map(({ name }) =>
    locateInstalled(settings, `${source}.${name}`) ? `${source}.${name}` : source,
  );
  return [...new Set(modules.filter(Boolean))];
}
