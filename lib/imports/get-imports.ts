// This folder answers questions about imports, with a file for each: what a file imports and under which conditions
// (this file, the place to start), which modules export a name (find-exporters.ts), why a dotted name does not resolve
// (explain-name.ts), and which files a package needs in order to be read elsewhere (collect-stubs.ts).
import { requireString } from "../support/argument-checks.js";
import { asContext, type Context } from "../environment/search-context.js";
import { oncePerLayout, type Settings } from "../environment/settings.js";
import { Finder, stubFinder } from "../finder/finder.js";
import type { ModuleLocation } from "../finder/location.js";
import { identityOf, moduleNameIn } from "../finder/naming.js";
import { fileAt, readTree } from "../finder/reading.js";
import { stubSteps } from "../finder/steps.js";
import { type ConditionScope, truthOf } from "../names/conditions.js";
import { absoluteModule } from "../names/imports.js";
import type * as ast from "../syntax/ast/index.js";
import { caseTest } from "../syntax/outline/case-tests.js";
import { armsOf, dottedSegments, innerStatements, isFunction } from "../syntax/reading/shapes.js";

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
  const { body } = readTree(settings, place.files, place.path);
  const scanner = new ImportScanner(settings, identityOf(settings, place.path));
  scanner.scan(body, { isChecked: true, isRun: true, isOptional: false });
  return scanner.imports;
}

const untypedFinder = oncePerLayout((settings) => new Finder(settings, stubSteps(settings), true));

/** A type checker (`isChecked`) and the interpreter (`isRun`) take different branches of `if TYPE_CHECKING`. */
interface Reachability {
  readonly isChecked: boolean;
  readonly isRun: boolean;
  readonly isOptional: boolean;
  readonly isTypeOnly?: boolean;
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

class ImportScanner {
  readonly imports: Import[] = [];
  /** The qualified name behind each imported name, so that conditions are understood after `import sys as _sys`. */
  private readonly origins = new Map<string, string>();
  private readonly checking: ConditionScope;
  private readonly running: ConditionScope;

  constructor(
    private readonly settings: Settings,
    private readonly importer: { readonly name: string; readonly isPackage: boolean },
  ) {
    // Any module may be run as a script, so `__name__` is left unknown.
    this.checking = { settings, moduleName: undefined, importedAs: (name) => this.origins.get(name) };
    this.running = {
      ...this.checking,
      settings: { ...settings, constants: new Map([...settings.constants, ["TYPE_CHECKING", false]]) },
    };
  }

  /** Records the imports in `statements`, and returns the reachability of the code after them. */
  scan(statements: readonly ast.Stmt[], start: Reachability): Reachability {
    return statements.reduce((reachability, statement) => this.step(statement, reachability), start);
  }

  private step(node: ast.Stmt, reachability: Reachability): Reachability {
    switch (node.kind) {
      case "Import":
      case "ImportFrom":
        this.add(node, reachability);
        return reachability;
      case "If": {
        const { arms, orelse } = armsOf(node);
        return this.branch([...arms.map(({ test, body }) => [test, body] as const), [undefined, orelse]], reachability);
      }
      case "Match":
        return this.branch(
          [...node.cases.map((each) => [caseTest(node.subject, each), each.body] as const), [undefined, []]],
          reachability,
        );
      case "While":
        this.branch(
          [
            [node.test, node.body],
            [undefined, node.orelse],
          ],
          reachability,
        );
        return reachability;
      case "Try":
      case "TryStar": {
        const guarded = (isOptional: boolean): Reachability => ({
          ...reachability,
          isOptional: reachability.isOptional || isOptional,
        });
        this.scan(node.body, guarded(node.handlers.some(({ type }) => catchesImportError(type))));
        for (const { type, body } of node.handlers) this.scan(body, guarded(catchesImportError(type)));
        this.scan(node.orelse, reachability);
        return this.scan(node.finalbody, reachability);
      }
      case "Assert":
        return this.assuming(node.test, true, reachability, reachability.isTypeOnly);
      case "Raise":
      case "Return":
      case "Break":
      case "Continue":
        return { ...reachability, isChecked: false, isRun: false };
      default: {
        const suppresses =
          "items" in node &&
          node.items.some(
            ({ contextExpr: call }) =>
              call.kind === "Call" &&
              dottedSegments(call.func)?.at(-1) === "suppress" &&
              call.args.some(catchesImportError),
          );
        // A function's body runs later, outside any `try` around its `def`.
        const isOptional = !isFunction(node) && (reachability.isOptional || suppresses);
        this.scan(isFunction(node) || node.kind === "ClassDef" ? node.body : innerStatements(node), {
          ...reachability,
          isOptional,
        });
        return reachability;
      }
    }
  }

  private branch(
    arms: readonly (readonly [test: ast.Expr | undefined, body: readonly ast.Stmt[]])[],
    reachability: Reachability,
  ): Reachability {
    let rest = reachability;
    const ends = arms.map(([test, body]) => {
      const end = this.scan(body, test ? this.assuming(test, true, rest) : rest);
      if (test) rest = this.assuming(test, false, rest);
      return end;
    });
    return {
      ...reachability,
      isChecked: ends.some(({ isChecked }) => isChecked),
      isRun: ends.some(({ isRun }) => isRun),
    };
  }

  /** The reachability of code that runs only if `test` evaluates to `outcome`. */
  private assuming(test: ast.Expr, outcome: boolean, reachability: Reachability, isTypeOnly?: boolean): Reachability {
    const [isChecked, isRun] = [this.checking, this.running].map((scope) => truthOf(test, scope) !== !outcome);
    return {
      ...reachability,
      isChecked: reachability.isChecked && isChecked,
      isRun: reachability.isRun && isRun,
      isTypeOnly: isTypeOnly ?? (reachability.isTypeOnly === true || (isChecked && !isRun)),
    };
  }

  private add(
    node: ast.Import | ast.ImportFrom,
    { isChecked, isRun, isOptional, isTypeOnly = false }: Reachability,
  ): void {
    const locate = (module: string): ModuleLocation | undefined => {
      const typed = stubFinder(this.settings).locate(module);
      return typed?.path === undefined ? (untypedFinder(this.settings).locate(module) ?? typed) : typed;
    };
    const source =
      node.kind === "Import"
        ? undefined
        : (absoluteModule(this.importer, node.module, node.level) ?? ".".repeat(node.level) + (node.module ?? ""));
    const modules = node.names.map(({ name, asname }) => {
      const whole = source === undefined ? name : `${source}.${name}`;
      if (source !== undefined || asname !== null) this.origins.set(asname ?? name, whole);
      return source === undefined || locate(whole) ? whole : source;
    });
    for (const module of new Set(modules.filter(Boolean)))
      this.imports.push({
        module,
        line: node.lineno,
        location: locate(module),
        isReachable: isChecked || isRun,
        isTypeOnly,
        isOptional,
      });
  }
}
