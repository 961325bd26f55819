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
  private isComputed = false;

  constructor(
    private readonly scope: ModuleScope,
    private readonly others: OtherModules,
    /** Returns the bindings in effect at the current statement. */
    private readonly branch: () => BranchBindings,
  ) {}

  /** Applies a statement that changes `__all__`. A `remove` call takes effect only if it is certain to run. */
  apply({ statement, literal }: DunderAllStatement, isCertain: boolean): void {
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
    this.assign(this.ofModule(module), statement);
  }

  /** Applies a star import, which imports `__all__` too if the other module's `__all__` lists `"__all__"`. */
  adoptFromStar(binding: Binding | undefined, statement: Statement): void {
    if (binding?.statement === statement) this.adopt(binding.imported?.module, statement);
  }

  delete(): void {
    this.names = this.unsupportedLine = undefined;
  }

  /** Returns the final list. A list that could not be evaluated causes a warning and counts as absent. */
  finish(): string[] | undefined {
    const names = this.names && namesIn(this.names);
    if (this.unsupportedLine === undefined) return names;
    this.scope.computedAll = names;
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
    this.unsupportedLine = undefined;
    this.update(names, statement);
  }

  private update(names: Names, statement: Statement): void {
    this.names = names;
    if (!names || this.isComputed) this.unsupportedLine ??= statement.line;
    this.isComputed = false;
  }

  private extended(added: Names): Names {
    return joined([this.names, added]);
  }

  private afterCall(call: ast.Call, isCertain: boolean): Names {
    const { func, args } = call;
    const method = func.kind === "Attribute" && func.value.kind === "Name" ? func.attr : undefined;
    if (method === "sort" && args.length === 0) return inOrder(this.names, call);
    if (args.length !== 1) return undefined;
    if (method === "extend") return this.extended(this.evaluate(args[0]));
    const name = stringValue(args[0]);
    if (name === undefined) return undefined;
    if (method === "append") return this.extended(listOf([name]));
    if (method !== "remove") return undefined;
    return isCertain ? without(this.names, name) : this.names;
  }

  private evaluate(node: ast.Expr): Names {
    if (node.kind === "BinOp" && (node.op === "Add" || node.op === "BitOr")) {
      const names = joined(operandsOf(node, node.op).map((operand) => this.evaluate(operand)));
      return node.op === "Add" ? names : distinct(names);
    }
    if (node.kind === "List" || node.kind === "Tuple" || node.kind === "Set") {
      const names = joined(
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
      this.isComputed = true;
      return names && listOf(names);
    }
    const segments = dottedSegments(node);
    if (!segments) return undefined;
    if (segments.length > 1)
      return segments.pop() === "__all__" ? this.ofModule(this.moduleNamed(segments)) : undefined;
    if (segments[0] === "__all__") return this.names;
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
    return source instanceof ModuleScope && source.dunderAll ? listOf(source.dunderAll) : undefined;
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

/** Applies `sort` or `sorted`. A `key` function cannot be run, so with a `key` the names keep their order. */
function inOrder(names: Names, call: ast.Call): Names {
  return keywordValue(call, "key") ? names : sorted(names, booleanValue(keywordValue(call, "reverse")) ?? false);
}
