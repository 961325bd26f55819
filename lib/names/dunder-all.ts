// Evaluates the statements that build `__all__`.
import { StubSyntaxError } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import type { DunderAllStatement, Statement } from "../syntax/outline/index.js";
import { booleanValue, dottedSegments, keywordValue, operandsOf, stringValue } from "../syntax/reading/shapes.js";
import { filteredNames } from "./dunder-all-comprehension.js";
import type { OtherModules } from "./imports.js";
import type { BranchBindings } from "./branch-bindings.js";
import { distinct, joined, listOf, type NameList, namesIn, sorted, without } from "./name-list.js";
import { conditionScope } from "./reachability.js";
import { type Binding, ModuleScope } from "./scope.js";

/** A list of names, or `undefined` if it cannot be evaluated statically. */
type Names = NameList | undefined;

/**
 * How well a list is known. Type checkers accept only an `exact` list. A `computed` list is complete, but comes from
 * filtering `dir()`. A `partial` list lacks names that only running the code would give.
 */
type Precision = "exact" | "computed" | "partial";

const maxImportHops = 20;

/** Tracks the value of a module's `__all__` while the module is being bound. */
export class DunderAll {
  /** How many times `__all__` has been assigned so far. */
  assignments = 0;
  /** True while a branch is being bound whose assignment would lose to the assignment in an earlier branch. */
  ignoresAssignments = false;
  private names: Names;
  /** The line of the statement that could not be evaluated. */
  private unsupportedLine: number | undefined;
  private precision: Precision = "exact";
  /** The precision of the expression that is being evaluated. */
  private operandPrecision: Precision = "exact";

  constructor(
    private readonly scope: ModuleScope,
    private readonly others: OtherModules,
    /** Returns the bindings in effect at the current statement. */
    private readonly branch: () => BranchBindings,
  ) {}

  /** Applies a statement that changes `__all__`. A `remove` call takes effect only if it is certain to run. */
  apply({ statement, literal }: DunderAllStatement, isCertain: boolean): void {
    this.operandPrecision = "exact";
    if (literal?.isAddition) return this.update(this.extended(listOf(literal.names)), statement);
    if (literal) return this.assign(listOf(literal.names), statement);
    try {
      this.follow(statement, isCertain);
    } catch (error) {
      if (!(error instanceof StubSyntaxError)) throw error;
      this.update(undefined, statement);
    }
  }

  /** Applies `from module import __all__`. */
  adopt(module: string | undefined, statement: Statement): void {
    this.operandPrecision = "exact";
    this.assign(this.ofModule(module), statement);
  }

  /** Applies a star import, which imports `__all__` too if the other module's `__all__` lists `"__all__"`. */
  adoptFromStar(binding: Binding | undefined, statement: Statement): void {
    if (binding?.statement === statement) this.adopt(binding.imported?.module, statement);
  }

  delete(): void {
    this.names = this.unsupportedLine = undefined;
    this.precision = "exact";
  }

  /** Returns the final list. A list that could not be evaluated causes a warning and counts as absent. */
  finish(): string[] | undefined {
    const names = this.names && namesIn(this.names);
    if (this.unsupportedLine === undefined) return names;
    if (this.precision === "computed") this.scope.computedAll = names;
    else if (names?.length) this.scope.partialAll = names;
    this.scope.warn(
      "unknown-dunder-all",
      "__all__ cannot be worked out without running the code, so it counts as absent.",
      this.unsupportedLine,
    );
    return undefined;
  }

  private follow(statement: Statement, isCertain: boolean): void {
    const node = statement.ast;
    if (node.kind === "Assign" || node.kind === "AnnAssign") {
      const targets = node.kind === "Assign" ? node.targets : [node.target];
      const isWhole = targets.some((target) => target.kind === "Name" && target.id === "__all__");
      if (node.value) this.assign(isWhole ? this.evaluate(node.value) : undefined, statement);
    } else if (node.kind === "AugAssign") {
      const names = node.target.kind === "Name" ? this.extended(this.evaluate(node.value)) : undefined;
      this.update(node.op === "Add" ? names : node.op === "BitOr" ? distinct(names) : undefined, statement);
    } else if (node.kind === "Expr" && node.value.kind === "Call") {
      this.update(this.afterCall(node.value, isCertain), statement);
    }
  }

  private assign(names: Names, statement: Statement): void {
    if (this.ignoresAssignments) return;
    this.assignments++;
    if (this.operandPrecision === "exact") this.unsupportedLine = undefined;
    this.precision = "exact";
    this.update(names, statement);
  }

  private update(names: Names, statement: Statement): void {
    this.names = names;
    this.precision = names ? leastOf(this.precision, this.operandPrecision) : "partial";
    if (this.precision !== "exact") this.unsupportedLine ??= statement.line;
  }

  /** Notes that an operand is known only so well, and returns it. */
  private withPrecision(precision: Precision, names: Names): Names {
    this.operandPrecision = leastOf(this.operandPrecision, precision);
    return names;
  }

  /** Concatenates lists. An unknown list is left out, which makes the result partial. */
  private concatenated(parts: readonly Names[]): Names {
    const known = parts.filter((part) => part !== undefined);
    return this.withPrecision(known.length < parts.length ? "partial" : "exact", joined(known));
  }

  private extended(added: Names): Names {
    return this.concatenated([this.names, added]);
  }

  private afterCall(call: ast.Call, isCertain: boolean): Names {
    const { func, args } = call;
    const method = func.kind === "Attribute" && func.value.kind === "Name" ? func.attr : undefined;
    if (method === "sort" && args.length === 0) return inOrder(this.names, call);
    if (args.length !== 1) return undefined;
    if (method === "extend") return this.extended(this.evaluate(args[0]));
    const name = stringValue(args[0]);
    if (method === "append") return this.extended(name === undefined ? undefined : listOf([name]));
    if (method !== "remove" || name === undefined) return undefined;
    return isCertain ? without(this.names, name) : this.names;
  }

  private evaluate(node: ast.Expr): Names {
    if (node.kind === "BinOp" && (node.op === "Add" || node.op === "BitOr")) {
      const names = this.concatenated(operandsOf(node, node.op).map((operand) => this.evaluate(operand)));
      return node.op === "Add" ? names : distinct(names);
    }
    if (node.kind === "List" || node.kind === "Tuple" || node.kind === "Set") {
      const names = this.concatenated(
        node.elts.map((item) => {
          const name = stringValue(item);
          if (name !== undefined) return listOf([name]);
          return item.kind === "Starred" ? this.evaluate(item.value) : undefined;
        }),
      );
      return node.kind === "Set" ? distinct(names) : names;
    }
    if (node.kind === "Call") {
      const callee = node.func.kind === "Name" && node.args.length === 1 ? node.func.id : undefined;
      if (callee === "list" || callee === "tuple") return this.evaluate(node.args[0]);
      if (callee === "set" || callee === "frozenset") return distinct(this.evaluate(node.args[0]));
      return callee === "sorted" ? inOrder(this.evaluate(node.args[0]), node) : undefined;
    }
    if (node.kind === "ListComp" || node.kind === "SetComp" || node.kind === "GeneratorExp") {
      const names = filteredNames(
        node,
        () => this.boundNames(),
        conditionScope(this.scope, () => undefined),
      );
      return this.withPrecision("computed", names && listOf(names));
    }
    const segments = dottedSegments(node);
    if (!segments) return undefined;
    if (segments.length > 1)
      return segments.pop() === "__all__" ? this.ofModule(this.moduleNamed(segments)) : undefined;
    if (segments[0] === "__all__") return this.withPrecision(this.precision, this.names);
    const imported = this.branch().get(segments[0])?.imported;
    return imported?.name === "__all__" ? this.ofModule(imported.module) : undefined;
  }

  private boundNames(): Map<string, { isModule: boolean }> {
    const names = new Map([...(this.scope.loadedSubmodules?.keys() ?? [])].map((name) => [name, { isModule: true }]));
    for (const name of this.branch().names())
      names.set(name, {
        isModule: this.moduleNamed([name]) !== undefined && this.branch().get(name)?.imported !== undefined,
      });
    return names;
  }

  private ofModule(module: string | undefined): Names {
    const source = module !== undefined && this.others.exists(module) ? this.others.scopeOf(module) : undefined;
    if (!(source instanceof ModuleScope)) return undefined;
    const names = source.dunderAll ?? source.computedAll ?? source.partialAll;
    return this.withPrecision(
      source.dunderAll ? "exact" : source.computedAll ? "computed" : "partial",
      names && listOf(names),
    );
  }

  /** Returns the module that a dotted name refers to at the current statement. */
  private moduleNamed([first, ...rest]: readonly string[]): string | undefined {
    const { scope, others } = this;
    let imported = this.branch().get(first)?.imported;
    for (let hops = 0; imported && hops < maxImportHops; hops++) {
      const { module, name } = imported;
      const whole = name === undefined ? module : `${module}.${name}`;
      if (name === undefined || others.exists(whole)) return [whole, ...rest].join(".");
      const source = module !== scope.name && others.exists(module) ? others.scopeOf(module) : undefined;
      imported = source instanceof ModuleScope ? source.bindings.get(name)?.imported : undefined;
    }
    return scope.loadedSubmodules?.has(first) ? [scope.name, first, ...rest].join(".") : undefined;
  }
}

const leastOf = (first: Precision, second: Precision): Precision =>
  first === "partial" || second === "exact" ? first : second;

/** Applies `sort` or `sorted`. A `key` function cannot be run, so with a `key` the names keep their order. */
function inOrder(names: Names, call: ast.Call): Names {
  return keywordValue(call, "key") ? names : sorted(names, booleanValue(keywordValue(call, "reverse")) ?? false);
}
