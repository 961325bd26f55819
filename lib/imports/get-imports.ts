// This folder answers questions about imports, with a file for each: what a file imports and under which conditions
// (this file, the place to start), which modules export a name (find-exporters.ts), why a dotted name does not resolve
// (explain-name.ts), and which files a package needs in order to be read elsewhere (collect-stubs.ts).
import { asContext, type Context } from "../environment/search-context.js";
import { oncePerFileLayout, type Settings } from "../environment/settings.js";
import { Finder, stubFinder } from "../finder/finder.js";
import type { ModuleLocation } from "../finder/location.js";
import { moduleIdentityOf, moduleNameIn } from "../finder/naming.js";
import { fileAt, readTree } from "../finder/reading.js";
import { stubSteps } from "../finder/steps.js";
import { startOf } from "../flow/graph.js";
import { guardsIn } from "../flow/guards.js";
import { absoluteModule } from "../names/imports.js";
import { requireString } from "../support/argument-checks.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments, innerStatements, statementsIn } from "../syntax/reading/shapes.js";

/** One module that a statement imports. */
export interface Import {
  /** The module's absolute name. `from a import b` gives `a.b` if that is a module, and otherwise `a`. */
  readonly module: string;
  readonly line: number;
  /** Where the module is. Untyped packages are found too, whatever `allowPyFiles` is. */
  readonly location: ModuleLocation | undefined;
  /** Whether the import is reachable on the context's version and platform. */
  readonly isReachable: boolean;
  /** Whether the import is under `if TYPE_CHECKING`. */
  readonly isTypeOnly: boolean;
  /** Whether the import is in a `try` that would catch `ModuleNotFoundError`, or in the handler that catches it. */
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
  const { body } = readTree(settings, place.files, place.path, { isKept: false });
  const importer = moduleIdentityOf(settings, place.path);
  const guardAt = guardsIn(body, settings);
  return importStatementsIn(body).flatMap(({ node, isOptional }) =>
    modulesOf(settings, importer, node).map((module) => ({
      module,
      line: node.lineno,
      location: locate(settings, module),
      ...guardAt(startOf(node)),
      isOptional,
    })),
  );
}

const untypedFinder = oncePerFileLayout((settings) => new Finder(settings, stubSteps(settings), true));

function locate(settings: Settings, module: string): ModuleLocation | undefined {
  const typed = stubFinder(settings).locate(module);
  return typed?.path === undefined ? (untypedFinder(settings).locate(module) ?? typed) : typed;
}

/** The distinct modules of one statement, by their absolute names. */
function modulesOf(
  settings: Settings,
  importer: { readonly name: string; readonly isPackage: boolean },
  node: ast.Import | ast.ImportFrom,
): string[] {
  if (node.kind === "Import") return [...new Set(node.names.map(({ name }) => name).filter(Boolean))];
  const source = absoluteModule(importer, node.module, node.level) ?? ".".repeat(node.level) + (node.module ?? "");
  const modules = node.names.map(({ name }) => (locate(settings, `${source}.${name}`) ? `${source}.${name}` : source));
  return [...new Set(modules.filter(Boolean))];
}

const importErrorClasses = new Set(["ModuleNotFoundError", "ImportError", "Exception", "BaseException"]);

function catchesImportError(type: ast.Expr | null): boolean {
  return (
    !type ||
    (type.kind === "Tuple"
      ? type.elts.some(catchesImportError)
      : importErrorClasses.has(dottedSegments(type)?.at(-1) ?? ""))
  );
}

const suppressesImportError = ({ contextExpr: call }: ast.WithItem): boolean =>
  call.kind === "Call" && dottedSegments(call.func)?.at(-1) === "suppress" && call.args.some(catchesImportError);

/** The import statements of a file in order, each with whether the code around it would catch its failure. */
function importStatementsIn(body: readonly ast.Stmt[]): { node: ast.Import | ast.ImportFrom; isOptional: boolean }[] {
  const optional = new Set<ast.Stmt>();
  const markOptional = (statements: readonly ast.Stmt[]): void => statements.forEach((each) => optional.add(each));
  return statementsIn(body, true).flatMap((node) => {
    const isOptional = optional.has(node);
    if (node.kind === "Import" || node.kind === "ImportFrom") return { node, isOptional };
    // A function's body is not among its inner statements. It runs later, outside any `try` around its `def`.
    if (isOptional || ("items" in node && node.items.some(suppressesImportError)))
      markOptional(node.kind === "ClassDef" ? node.body : innerStatements(node));
    if ("handlers" in node) {
      const catching = node.handlers.filter(({ type }) => catchesImportError(type));
      if (catching.length > 0) markOptional([...node.body, ...catching.flatMap((handler) => handler.body)]);
    }
    return [];
  });
}
