// Decides whether a program survives the failure of an import, by following the exception through the `try` and `with`
// statements around it. Exception classes go by their spelling.
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { armsOf, dottedName, dottedSegments, innerStatements, statementsIn } from "../syntax/reading/shapes.js";

/** Whether the program goes on after an exception of the named class is raised at some place. */
type Survives = (error: string) => boolean;

const missingModule = "ModuleNotFoundError";

/** The import statements of a file in order, each with whether the program goes on without its module. */
export function importStatementsIn(
  body: readonly ast.Stmt[],
): { node: ast.Import | ast.ImportFrom; isOptional: boolean }[] {
  const guards = new Map<ast.Stmt, Survives>();
  const guard = (statements: readonly ast.Stmt[], survives: Survives): void =>
    statements.forEach((each) => guards.set(each, survives));
  return statementsIn(body, true).flatMap((node) => {
    const outer = guards.get(node);
    if (node.kind === "Import" || node.kind === "ImportFrom")
      return { node, isOptional: outer?.(missingModule) ?? false };
    // A function's body is not among its inner statements. It runs later, outside any `try` around its `def`.
    if (outer) guard(node.kind === "ClassDef" ? node.body : innerStatements(node), outer);
    if ("items" in node)
      guard(node.body, (error) => node.items.some((item) => suppresses(item, error)) || (outer?.(error) ?? false));
    if ("handlers" in node) {
      const survives = survivalIn(node.handlers, outer);
      guard(node.body, survives);
      // A handler's own imports are needed only if the first choice is missing.
      for (const handler of node.handlers)
        if (catches(handler.type, missingModule) && survivalIn([handler], outer)(missingModule))
          guard(handler.body, () => true);
    }
    return [];
  });
}

/** Only the first handler that matches an exception runs. What it raises goes on to the statements around the `try`. */
function survivalIn(handlers: readonly ast.ExceptHandler[], outer: Survives | undefined): Survives {
  const known = new Map<string, boolean>();
  return (error) =>
    remember(known, error, () => {
      const handler = handlers.find(({ type }) => catches(type, error));
      const raised = handler ? raisedByHandler(handler) : [reraised];
      return raised?.some((each) => outer?.(each === reraised || each === handler?.name ? error : each)) ?? true;
    });
}

function catches(type: ast.Expr | null, error: string): boolean {
  if (!type) return true;
  if (type.kind === "Tuple") return type.elts.some((each) => catches(each, error));
  const name = dottedSegments(type)?.at(-1);
  if (name === "Exception") return error !== "SystemExit" && error !== "KeyboardInterrupt";
  return name === error || name === "BaseException" || (name === "ImportError" && error === missingModule);
}

const suppresses = ({ contextExpr: call }: ast.WithItem, error: string): boolean =>
  call.kind === "Call" &&
  dottedSegments(call.func)?.at(-1) === "suppress" &&
  call.args.some((type) => catches(type, error));

/** Stands for the exception that a bare `raise` raises again. */
const reraised = "";

const exitFunctions = new Set(["sys.exit", "exit", "quit", "os._exit", "os.abort"]);

const raisedByHandler = oncePer(({ body }: ast.ExceptHandler) => raisedBy(body));

/** The exceptions that a block may end in. `undefined` if it may also end without one. */
function raisedBy(body: readonly ast.Stmt[]): string[] | undefined {
  for (const statement of body) {
    const raised = raisedByStatement(statement);
    if (raised) return raised;
    if (
      statementsIn([statement], false).some(({ kind }) => kind === "Return" || kind === "Break" || kind === "Continue")
    )
      return undefined;
  }
  return undefined;
}

function raisedByStatement(node: ast.Stmt): string[] | undefined {
  if (node.kind === "Raise") {
    if (!node.exc) return [reraised];
    return [dottedSegments(node.exc.kind === "Call" ? node.exc.func : node.exc)?.at(-1) ?? "Exception"];
  }
  if (node.kind === "Expr" && node.value.kind === "Call")
    return exitFunctions.has(dottedName(node.value.func) ?? "") ? ["SystemExit"] : undefined;
  if (node.kind !== "If") return undefined;
  const { arms, orelse } = armsOf(node);
  const raised = [...arms.map(({ body }) => body), orelse].map(raisedBy);
  return raised.every((each) => each !== undefined) ? raised.flat() : undefined;
}
