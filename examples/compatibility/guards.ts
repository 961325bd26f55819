// Whether a use is safe on a target that lacks its name: because it is not run there, or because its error is caught.
import path from "node:path";
import { type ast, walk } from "stubshed";
import { Conditions } from "./conditions.js";
import { isDefined, type Project, type Use } from "./project.js";
import { contains, isDefinition, isImport, isIn, lastNameOf, nodesAround, placeOf } from "./syntax.js";
import type { Target } from "./targets.js";

/** What Python raises at a use. */
export type Failure = "ImportError" | "AttributeError" | "NameError" | "TypeError" | "DeprecationWarning";

const lookupFailures: readonly Failure[] = ["ImportError", "AttributeError", "NameError"];

/** The exception classes that an `except` or a `suppress` names. */
const classesIn = (nodes: readonly ast.Expr[]): string[] =>
  nodes.flatMap((node) =>
    [...walk(node)].flatMap((each) => lastNameOf(each)?.replace("ModuleNotFound", "Import") ?? []),
  );

const caughtBy = ({ type }: ast.ExceptHandler): string[] => (type ? classesIn([type]) : ["BaseException"]);

const catches = (classes: readonly string[], failure: Failure): boolean =>
  failure !== "DeprecationWarning" && classes.some((name) => name === failure || /^(Base)?Exception$/.test(name));

export class Guards {
  private readonly conditions: Conditions;
  private readonly guardedOwners = new Map<string, boolean>();

  constructor(
    private readonly project: Project,
    private readonly target: Target,
  ) {
    this.conditions = new Conditions(project, target);
  }

  isGuarded(use: Use, failure: Failure): boolean {
    if (!use.isRun[this.target.index]) return true;
    const nodes = nodesAround(this.project.treeOf(use.path), use);
    // A `try` does not catch what the body of a function in it raises later.
    const lastFunction = nodes.findLastIndex(
      (node, index) => isDefinition(node) && node.kind !== "ClassDef" && isIn(node.body, nodes[index + 1]),
    );
    const isGuardedBy = (node: ast.Node, index: number): boolean =>
      this.skips(node, nodes[index + 1], use.path) ||
      this.leavesBefore(node, nodes[index + 1], use.path) ||
      (index > lastFunction && handles(node, nodes[index + 1], failure));
    if (this.isLazyAnnotation(nodes) || nodes.slice(0, -1).some(isGuardedBy)) return true;
    // Only a function's body waits for a call. The rest of a definition is run with its module.
    const owners = nodes.slice(0, lastFunction + 1).filter(isDefinition);
    return (
      owners.some((owner) => this.isOnlyUsedUnderGuards(use.path, owner, failure)) ||
      this.isOnlyUsedUnderGuards(use.path, undefined, lastFunction < 0 ? failure : "DeprecationWarning")
    );
  }

  /** Whether a test can keep control from a child of a node. */
  private skips(node: ast.Node, child: ast.Node, file: string): boolean {
    const rulesOut = (test: ast.Expr, needed: boolean): boolean => this.rulesOut(test, needed, file);
    switch (node.kind) {
      case "If":
      case "While":
        return child !== node.test && rulesOut(node.test, isIn(node.body, child));
      case "IfExp":
        return child !== node.test && rulesOut(node.test, child === node.body);
      case "BoolOp": {
        const earlier = node.values.slice(
          0,
          node.values.findIndex((value) => value === child),
        );
        return earlier.some((value) => rulesOut(value, node.op === "And"));
      }
      case "Match":
        return child !== node.subject && this.conditions.truthOf(node.subject, file) !== undefined;
      case "Try": {
        // A fallback is run only if the body fails, and the `else` only if it does not.
        const isFallback =
          child.kind === "ExceptHandler" && lookupFailures.some((each) => caughtBy(child).includes(each));
        return isFallback ? !this.mayFail(node, file) : isIn(node.orelse, child) && this.fails(node, file);
      }
      default:
        return (
          isDefinition(node) && isIn(node.body, child) && node.decoratorList.some((each) => this.isSkipMark(each, file))
        );
    }
  }

  /** A test of the environment that cannot be decided is trusted, in both of its branches. */
  private rulesOut(test: ast.Expr, needed: boolean, file: string): boolean {
    const truth = this.conditions.truthOf(test, file);
    return truth === "environment" || truth === !needed;
  }

  /** The decorators by which unittest and pytest skip a test. */
  private isSkipMark(decorator: ast.Expr, file: string): boolean {
    if (decorator.kind !== "Call" || decorator.args.length === 0) return false;
    const name = lastNameOf(decorator.func) ?? "";
    return /^skip(If|if|Unless)$/.test(name) && this.rulesOut(decorator.args[0], name === "skipUnless", file);
  }

  /** Whether an earlier statement of the child's block leaves that block on this target. */
  private leavesBefore(node: ast.Node, child: ast.Node, file: string): boolean {
    const block = Object.values(node).find(
      (field): field is ast.Node[] => Array.isArray(field) && field.includes(child),
    );
    return (block ?? []).slice(0, block?.indexOf(child)).some((statement) => this.leaves(statement, file));
  }

  private leaves(statement: ast.Node, file: string): boolean {
    if (statement.kind === "Assert") return this.rulesOut(statement.test, true, file);
    if (statement.kind === "Try")
      return statement.handlers.some(({ body }) => this.exits(body, file)) && this.fails(statement, file);
    if (statement.kind !== "If") return false;
    const { test, body, orelse } = statement;
    return (
      (this.exits(body, file) && this.rulesOut(test, false, file)) ||
      (this.exits(orelse, file) && this.rulesOut(test, true, file))
    );
  }

  private exits(block: readonly ast.Stmt[], file: string): boolean {
    const last = block.at(-1);
    if (last?.kind === "Expr")
      return this.target.resolver.typeOf(last.value, { scope: placeOf(file, last) }).kind === "never";
    return !!last && (/^(Return|Raise|Continue|Break)$/.test(last.kind) || this.leaves(last, file));
  }

  /** Whether the body of a `try` reads a name that this target lacks and another one has. */
  private fails(statement: ast.Try, file: string): boolean {
    return this.unresolvedIn(statement, file).some(({ definitions }) => definitions.some(Boolean));
  }

  private mayFail(statement: ast.Try, file: string): boolean {
    return this.unresolvedIn(statement, file).length > 0;
  }

  private unresolvedIn({ body }: ast.Try, file: string): Use[] {
    return (this.project.uses.get(file) ?? []).filter(
      (use) => !isDefined(use, this.target) && body.some((statement) => contains(statement, use)),
    );
  }

  /** Python evaluates no annotation of a local variable, and none at all from 3.14 or with the future import. */
  private isLazyAnnotation(nodes: readonly ast.Node[]): boolean {
    const index = nodes.findIndex((node, at) => nodes[at + 1] && nodes[at + 1] === annotationOf(node));
    if (index < 0) return false;
    const isLocal = nodes[index].kind === "AnnAssign" && /Function/.test(nodes.findLast(isDefinition)?.kind ?? "");
    const hasFutureImport = (statement: ast.Stmt): boolean =>
      statement.kind === "ImportFrom" &&
      statement.module === "__future__" &&
      statement.names.some(({ name }) => name === "annotations");
    const [module] = nodes;
    return (
      isLocal ||
      this.target.resolver.context.version[1] >= 14 ||
      (module.kind === "Module" && module.body.some(hasFutureImport))
    );
  }

  /**
   * Whether the project uses a function, a class or else the file's module, and only ever under a guard. That is how a
   * helper for one platform is written. What the project never uses is there for its users, who may be on any target.
   */
  private isOnlyUsedUnderGuards(file: string, owner: (ast.Stmt & ast.Position) | undefined, failure: Failure): boolean {
    const key = `${file}:${owner?.lineno}:${failure}`;
    const known = this.guardedOwners.get(key);
    if (known !== undefined) return known;
    // Definitions that use each other do not guard each other.
    this.guardedOwners.set(key, false);
    const home = path.basename(file) === "__init__.py" ? path.dirname(file) + path.sep : file;
    const isOutside = (use: Use): boolean =>
      owner ? use.path !== file || !contains(owner, use) : !use.path.startsWith(home);
    // An import runs a module, but not a function.
    const runsIt = (use: Use): boolean => nodesAround(this.project.treeOf(use.path), use).some(isImport) === !owner;
    const uses = this.project.usesOf(file, owner?.lineno ?? 0).filter((use) => isOutside(use) && runsIt(use));
    const isGuarded = uses.length > 0 && uses.every((use) => this.isGuarded(use, failure));
    this.guardedOwners.set(key, isGuarded);
    return isGuarded;
  }
}

const annotationOf = (node: ast.Node): ast.Expr | null =>
  "annotation" in node ? node.annotation : "returns" in node ? node.returns : null;

function handles(node: ast.Node, child: ast.Node, failure: Failure): boolean {
  if (node.kind === "Try") return isIn(node.body, child) && catches(node.handlers.flatMap(caughtBy), failure);
  if (node.kind !== "With" || !isIn(node.body, child)) return false;
  return node.items.some(
    ({ contextExpr: call }) =>
      call.kind === "Call" && lastNameOf(call.func) === "suppress" && catches(classesIn(call.args), failure),
  );
}
