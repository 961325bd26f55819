// Decides a test on one target. `evaluateCondition` knows `sys.version_info`, `sys.platform` and `os.name`. Real code also
// asks `platform.system()` and `hasattr`, and keeps the answers in constants and functions, so those are written out first.
import { type ast, evaluateCondition, parseStub, type Resolved, unparse, walk } from "stubshed";
import { isEmptyStub, type Project } from "./project.js";
import { isNode, lastNameOf, nodesAround, placeOf } from "./syntax.js";
import type { Target } from "./targets.js";

/** `"environment"` is a test of the environment that cannot be decided here, and `undefined` any other test. */
export type Truth = boolean | "environment" | undefined;

function expression(text: string): ast.Expr {
  const [statement] = parseStub(text).body;
  if (statement.kind !== "Expr") throw new Error(`${text} is no expression`);
  return statement.value;
}

/** What a test may ask of the environment. Every expression that stands for a fact about it starts with one of these. */
const facts =
  /^(sys\.(version_info|version|hexversion|platform|implementation|getwindowsversion)|os\.name|platform\.\w+)$/;
const unknownFact = expression("sys.implementation.unknown");
const [trueFact, falseFact] = [expression("sys.platform == sys.platform"), expression("sys.platform != sys.platform")];
const systemNames: Readonly<Record<string, string>> = { linux: "Linux", darwin: "Darwin", win32: "Windows" };

const asksEnvironment = (node: ast.Expr): boolean =>
  [...walk(node)].some((each) => each.kind === "Attribute" && facts.test(unparse(each)));

export class Conditions {
  /** What each constant and function stands for, if it depends on the environment. */
  private readonly meanings = new Map<string, ast.Expr | undefined>();
  private readonly truths = new Map<ast.Expr, Truth>();

  constructor(
    private readonly project: Project,
    private readonly target: Target,
  ) {}

  truthOf(test: ast.Expr, path: string): Truth {
    if (!this.truths.has(test)) this.truths.set(test, this.decide(this.expand(test, path)));
    return this.truths.get(test);
  }

  private decide(test: ast.Expr): Truth {
    if (test.kind === "UnaryOp" && test.op === "Not") {
      const truth = this.decide(test.operand);
      return typeof truth === "boolean" ? !truth : truth;
    }
    if (test.kind !== "BoolOp")
      return asksEnvironment(test)
        ? (evaluateCondition(test, this.target.resolver.context) ?? "environment")
        : undefined;
    const [truths, decisive] = [test.values.map((value) => this.decide(value)), test.op === "Or"];
    if (truths.includes(decisive)) return decisive;
    if (truths.includes("environment")) return "environment";
    return truths.includes(undefined) ? undefined : !decisive;
  }

  /** A copy of an expression in which whatever stands for a fact about the environment is replaced by that fact. */
  private expand(node: ast.Expr, path: string): ast.Expr {
    const copy = (value: unknown): unknown => {
      if (Array.isArray(value)) return value.map(copy);
      if (!isNode(value)) return value;
      const fields = (): unknown => Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copy(each)]));
      return this.meaningOf(value, path) ?? fields();
    };
    return copy(node) as ast.Expr;
  }

  private meaningOf(node: ast.Node, path: string): ast.Expr | undefined {
    if (node.kind === "Call" && /^(hasattr|getattr)$/.test(lastNameOf(node.func) ?? "")) return this.probe(node, path);
    if (node.kind !== "Call" && node.kind !== "Name" && node.kind !== "Attribute") return undefined;
    const reference = node.kind === "Call" ? node.func : node;
    if (!/^[\p{ID_Continue}.]+$/u.test(unparse(reference))) return undefined;
    const resolved = this.target.resolver.resolveInScope(placeOf(path, node), reference);
    // Where `import fcntl` fails, the name holds whatever its handler assigned.
    if (resolved?.kind === "module" && this.isMissingModule(resolved.module)) return unknownFact;
    if (resolved?.kind !== "definition") return undefined;
    const name = `${resolved.module}.${resolved.qualname}`;
    if (node.kind === "Call" && name === "platform.system")
      return expression(`(sys.platform, "${systemNames[this.target.platform]}")[1]`);
    if (facts.test(name)) return expression(name);
    if (resolved.path.endsWith(".pyi")) return undefined;
    const key = `${name}:${resolved.line}`;
    if (!this.meanings.has(key)) {
      // A definition that leads back to itself means nothing.
      this.meanings.set(key, undefined);
      this.meanings.set(key, this.meaningOfDefinition(resolved));
    }
    return this.meanings.get(key);
  }

  private isMissingModule(module: string): boolean {
    const isEmptyOn = ({ resolver }: Target): boolean => isEmptyStub(resolver, module);
    return isEmptyOn(this.target) && !this.project.targets.all.every(isEmptyOn);
  }

  /** `hasattr(os, "fork")` tests the environment if some targets have that attribute and others do not. */
  private probe({ func, args }: ast.Call, path: string): ast.Expr | undefined {
    const [owner, name] = [args.at(0), args.at(1)];
    if (!owner || name?.kind !== "Constant" || name.literal !== "str" || !/^[a-z_]\w*$/i.test(name.value))
      return undefined;
    const attribute: ast.Attribute = { ...owner, kind: "Attribute", value: owner, attr: name.value, ctx: "Load" };
    const has = ({ resolver }: Target): boolean =>
      resolver.typeOf(attribute, { scope: placeOf(path, owner) }).kind !== "unknown";
    const isHere = has(this.target);
    if (this.project.targets.all.every((target) => has(target) === isHere)) return undefined;
    return lastNameOf(func) === "getattr" ? unknownFact : isHere ? trueFact : falseFact;
  }

  private meaningOfDefinition({
    path,
    qualname,
    line,
    column,
  }: Resolved & { kind: "definition" }): ast.Expr | undefined {
    const tree = this.project.treeOf(path);
    const around = nodesAround(tree, { path, line, column });
    const definition = around.at(-1);
    const values: (ast.Expr | undefined)[] = [];
    if (definition?.kind === "FunctionDef") {
      // A function such as `platform_name()` takes nothing, and chooses its result by testing the environment.
      const isTest = (node: ast.Stmt): boolean => this.testsEnvironment(node, path);
      if (definition.args.args.length === 0 && definition.body.some(isTest)) return unknownFact;
      for (const node of walk(definition)) if (node.kind === "Return") values.push(node.value ?? undefined);
    } else if (definition?.kind !== "ClassDef") {
      const scope = around.findLast(({ kind }) => kind === "FunctionDef" && qualname.includes("<locals>")) ?? tree;
      const name = qualname.slice(qualname.lastIndexOf(".") + 1);
      for (const node of walk(scope)) {
        if (node.kind !== "Assign" && node.kind !== "AnnAssign") continue;
        const targets = node.kind === "Assign" ? node.targets : [node.target];
        if (!node.value || !targets.some((each) => lastNameOf(each) === name)) continue;
        if (this.isFlag(node, path)) return unknownFact;
        values.push(node.value);
      }
    }
    const meanings = values.map((value) => value && this.expand(value, path));
    if (!meanings.some((meaning) => meaning && asksEnvironment(meaning))) return undefined;
    return meanings.length === 1 ? meanings[0] : unknownFact;
  }

  /** Recognises `HAS_FCNTL = False` and `fcntl = None`, in a handler or in a branch of a test of the environment. */
  private isFlag(assignment: ast.Assign | ast.AnnAssign, path: string): boolean {
    if (assignment.value?.kind !== "Constant") return false;
    return nodesAround(this.project.treeOf(path), placeOf(path, assignment)).some((node) =>
      this.testsEnvironment(node, path),
    );
  }

  /** An `if` that asks about the environment, or a `try` that is ready for a missing name. */
  private testsEnvironment(node: ast.Node, path: string): boolean {
    if (node.kind === "If") return asksEnvironment(this.expand(node.test, path));
    return (
      node.kind === "Try" &&
      node.handlers.some(({ type }) => !type || /Import|ModuleNotFound|Attribute|Name|^Exception/.test(unparse(type)))
    );
  }
}
