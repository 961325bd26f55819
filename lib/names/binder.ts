// names/ is the binder: it turns the outline of one module into scopes, which map names to their bindings. It decides
// `if` conditions statically and evaluates `__all__`. Following an import to its definition is left to resolver/.
//
// Start here, with the rules by which a statement binds a name in any scope. scope.ts has the data model,
// module-binder.ts adds the rules for a module's top level, and module-table.ts binds modules on demand and caches
// them.
import { remember } from "../support/memoize.js";
import type { Assignment, Statement, Test } from "../syntax/outline/index.js";
import { accessorOf } from "./accessors.js";
import {
  exceptHandlerBinding,
  functionBinding,
  typeAliasBinding,
  variableBinding,
  withDefinition,
} from "./bindings.js";
import { bindImport, bindImportFrom, type OtherModules } from "./imports.js";
import { addInstanceAttributes } from "./instance-attributes.js";
import { ReachableCode, type SimpleItem } from "./reachability.js";
import { Binding, type CallForm, type ClassBody, innerScope, type Scope } from "./scope.js";

/** Binds the names that the reachable statements of one scope declare. */
export class Binder extends ReachableCode {
  constructor(
    scope: Scope,
    /** Absent in a class body, where Python allows no star import. */
    private readonly others?: OtherModules,
  ) {
    super(scope);
  }

  protected visit(item: SimpleItem): void {
    const { scope, branch } = this;
    switch (item.kind) {
      case "function":
        return this.bindFunction(item.name, item.decorators, item.statement);
      case "class":
        return branch.bind(classBinding(item.name, scope, item.statement));
      case "typeAlias":
        return branch.bind(typeAliasBinding(item.name, scope, item.statement));
      case "assignment":
        return this.bindVariable(item);
      case "augmented":
        return this.recordAugmentedAssignment(item.name, item.statement);
      case "import":
        for (const alias of item.aliases) bindImport(scope, branch, alias, item.statement);
        return;
      case "importFrom":
        return bindImportFrom(scope, branch, item, this.others, this.tryDepth > 0);
      case "delete":
        for (const name of item.names) this.unbind(name);
        return;
      case "unreadable":
        return scope.module.warn("syntax-error", `A statement is left out: ${item.reason}`, item.line);
      case "caught":
        return this.recordExceptName(exceptHandlerBinding(scope, item));
      case "dunderAll":
      case "outer":
        return;
    }
  }

  protected override onUndecidedCondition(test: Test): void {
    const { module } = this.scope;
    if (test.isBroken) module.warn("syntax-error", "This condition has a syntax error, so every arm binds.", test.line);
    else if (module.isStub)
      module.warn("unknown-condition", "This condition cannot be decided, so every arm binds.", test.line);
  }

  /** Records the `e` of `except E as e` as a deleted name, since Python deletes it at the end of the handler. */
  private recordExceptName(binding: Binding): void {
    const deleted = (this.scope.deleted ??= new Map<string, Binding>());
    binding.previous = deleted.get(binding.name);
    deleted.set(binding.name, binding);
  }

  private bindFunction(name: string, decorators: readonly string[], statement: Statement): void {
    const before = this.branch.get(name);
    const group = before?.asFunction;
    const isOverload = decorators.length > 0 && decorators.some((each) => this.isTypingName(each, "overload"));
    const joinsGroup =
      before &&
      group &&
      (group.overloads === "open" || decorators.some((each) => each.startsWith(`${name}.`) && accessorOf(each, name)));
    if (!joinsGroup) return this.branch.bind(functionBinding(name, this.scope, statement, decorators, isOverload));

    let binding = before;
    if (this.branch.own.get(name) !== before) {
      // Overloads or accessors that began outside this branch are copied, since other branches may add to them too.
      this.branch.bind((binding = functionBinding(name, this.scope, before.statement)));
      binding.previous = before.previous;
    }
    binding.declaration = withDefinition(group, statement, isOverload);
  }

  private recordAugmentedAssignment(name: string, statement: Statement): void {
    const binding = this.branch.get(name);
    if (binding?.kind !== "variable" || binding.isDeclaration) return;
    const update = variableBinding(name, this.scope, statement);
    update.previous = binding;
    (binding.updates ??= []).push(update);
  }

  /** Binds the statements of a class body, without the instance attributes that its methods assign. */
  static bindClassBody(this: void, cls: Binding): Scope {
    const body = innerScope(cls.scope.module, cls);
    const binder = new Binder(body);
    binder.run(cls.statement.body);
    binder.commit();

    return body;
  }

  private recordClassAssignment(assignment: Assignment): void {
    const cls = this.branch.get(assignment.target.slice(0, assignment.target.indexOf(".")));
    if (cls?.kind === "class")
      remember((this.scope.classAssignments ??= new Map<Binding, Assignment[]>()), cls, () => []).push(assignment);
  }

  private bindVariable(assignment: Assignment): void {
    const { target, isAnnotated, qualifier, statement } = assignment;
    if (target.includes(".")) this.recordClassAssignment(assignment);
    if (target.endsWith(".__doc__"))
      (this.scope.docAssignments ??= new Map()).set(target.slice(0, -".__doc__".length), statement);
    const declared = isAnnotated ? undefined : this.branch.get(target);
    if (declared?.asFunction) declared.declaration = { ...declared.asFunction, reassignment: statement };
    if (target.includes(".") || declared?.isDeclaration) return;
    const isAlias = qualifier !== undefined && this.isTypingName(qualifier, "TypeAlias");
    const { scope, branch } = this;
    branch.bind(
      isAlias ? typeAliasBinding(target, scope, statement) : variableBinding(target, scope, statement, isAnnotated),
    );
  }

  private unbind(name: string): void {
    const binding = this.branch.get(name);
    if (!binding) return;
    (this.scope.deleted ??= new Map()).set(name, binding);
    this.branch.unbind(name);
  }

  /**
   * Whether a dotted name refers to `name` of `typing`. Import aliases are followed, and any module is accepted as the
   * source, since it may re-export the name.
   */
  private isTypingName(dotted: string, name: string): boolean {
    const origin = this.expandImport(dotted);
    return origin === name || origin.endsWith(`.${name}`);
  }
}

/** Creates the binding of a class. Its body is bound on first use. */
export function classBinding(name: string, scope: Scope, statement: Statement, callForm?: CallForm): Binding {
  return new Binding(name, scope, statement, { kind: "class", body: new LazyClassBody(), callForm });
}

class LazyClassBody implements ClassBody {
  private scope: Scope | undefined;
  private hasInstanceAttributes = false;

  statementsOf(cls: Binding): Scope {
    return (this.scope ??= Binder.bindClassBody(cls));
  }

  membersOf(cls: Binding): Scope {
    const scope = this.statementsOf(cls);
    if (this.hasInstanceAttributes || scope.module.isStub) return scope;
    // The flag is set first, since resolving a method's decorator may lead back to this class.
    this.hasInstanceAttributes = true;
    try {
      addInstanceAttributes(cls, scope);
    } catch (error) {
      this.hasInstanceAttributes = false;
      throw error;
    }
    return scope;
  }
}
