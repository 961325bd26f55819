// Binds a function's local names: its parameters, and every name that is assigned anywhere in its body.
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import type { Outline, Statement } from "../syntax/outline/index.js";
import { isFunction, parametersOf } from "../syntax/reading/shapes.js";
import { Binder } from "./binder.js";
import { exceptHandlerBinding, parameterBinding } from "./bindings.js";
import type { SimpleItem } from "./reachability.js";
import { type Binding, localScope, type Scope } from "./scope.js";

const scopesOf = oncePer<Binding, Map<Statement, Scope>>(() => new Map());

/**
 * Returns the local scope of one `def` of a function. Each name maps to its last binding, whose `previous` links to the
 * earlier ones.
 */
export function localsOf(owner: Binding, statement: Statement): Scope {
  return remember(scopesOf(owner), statement, () => {
    const scope = localScope(owner.scope, owner, statement);
    const { head } = statement;
    if (isFunction(head)) new LocalBinder(scope).bind(head.args, statement);
    return scope;
  });
}

/**
 * An assignment makes a name local even if it is unreachable. So this binder visits all code, and uses reachability
 * only to prefer the bindings in code that can run.
 */
class LocalBinder extends Binder {
  private readonly unreachable: Outline[] = [];
  /** The bindings of the reachable code, saved before any unreachable code is visited. */
  private reachableBindings: ReadonlyMap<string, Binding | undefined> | undefined;

  bind(parameters: ast.Arguments, statement: Statement): void {
    for (const parameter of parametersOf(parameters))
      this.branch.bind(parameterBinding(this.scope, parameter, statement));
    this.visitAll(statement.body);
    if (this.unreachable.length > 0) this.reachableBindings = new Map(this.branch.own);
    for (const outline of this.unreachable) this.visitAll(outline);
    this.reachableBindings?.forEach((binding, name) => this.branch.own.set(name, binding));
    this.commit();
  }

  protected override visit(item: SimpleItem): void {
    if (item.kind === "caught") this.branch.bind(exceptHandlerBinding(this.scope, item));
    else if (item.kind === "outer")
      for (const name of item.names) (this.scope.outerNames ??= new Map()).set(name, item.keyword);
    else if (item.kind !== "delete") super.visit(item);
  }

  private visitAll(outline: Outline): void {
    for (const item of outline) {
      if (item.kind === "block") this.visitAll(item.body);
      else if (item.kind === "try")
        [item.body, ...item.handlers, item.orelse, item.finalbody].forEach((part) => this.visitAll(part));
      else if (item.kind === "branches") {
        let isDecided = false;
        for (const { test, body } of item.clauses) {
          const truth: boolean | undefined = isDecided ? false : !test || this.truth(test);
          if (truth === false) this.unreachable.push(body);
          else this.visitAll(body);
          isDecided ||= truth === true;
        }
      } else if (item.kind !== "raise" && item.kind !== "assert") this.visit(item);
    }
  }
}
