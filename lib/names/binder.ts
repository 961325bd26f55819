// The rules by which statements bind names, in a class body and at the top of a module alike.
import type { Assignment, Caught, Statement, Test } from "../syntax/outline/index.js";
import { accessorOf } from "./accessors.js";
import { bindImport, bindImportFrom, type OtherModules } from "./imports.js";
import { addInstanceAttributes } from "./instance-attributes.js";
import { ReachableCode, type SimpleItem } from "./reachability.js";
import { Binding, innerScope, type Scope } from "./scope.js";

export class Binder extends ReachableCode {
  constructor(
    scope: Scope,
    /** Absent in a class body, where Python allows no star import. */
    private readonly others?: OtherModules,
  ) {
    super(scope);
  }

  protected visit(item: SimpleItem): void {
    const { scope, layer } = this;
    switch (item.kind) {
      case "function":
        return this.bindFunction(item.name, item.decorators, item.statement);
      case "class":
        return layer.bind(classBinding(item.name, scope, item.statement));
      case "typeAlias":
        return layer.bind(new Binding(item.name, "typeAlias", scope, item.statement));
      case "assignment":
        return this.bindVariable(item);
      case "augmented":
        return this.noteUpdate(item.name, item.statement);
      case "import":
        return item.aliases.forEach((alias) => bindImport(scope, layer, alias, item.statement));
      case "importFrom":
        return bindImportFrom(scope, layer, item, this.others, this.tryDepth > 0);
      case "delete":
        return item.names.forEach((name) => this.unbind(name));
      case "unreadable":
        return scope.module.warn("syntax-error", `A statement is left out: ${item.reason}`, item.line);
      case "caught":
        return this.noteCaught(this.caughtBinding(item));
      case "dunderAll":
      case "outer":
        return;
    }
  }

  protected override noteUndecided(test: Test): void {
    const { module } = this.scope;
    if (test.isBroken) module.warn("syntax-error", "This condition has a syntax error, so every arm binds.", test.line);
    else if (module.isStub)
      module.warn("unknown-condition", "This condition cannot be decided, so every arm binds.", test.line);
  }

  protected caughtBinding({ name, statement, line }: Caught): Binding {
    const binding = new Binding(name, "variable", this.scope, statement);
    binding.isDeclaration = false;
    binding.ownLine = line;
    return binding;
  }

  /** Python deletes the name at the end of its handler. */
  private noteCaught(binding: Binding): void {
    const deleted = (this.scope.deleted ??= new Map<string, Binding>());
    binding.previous = deleted.get(binding.name);
    deleted.set(binding.name, binding);
  }

  private bindFunction(name: string, decorators: readonly string[], statement: Statement): void {
    const before = this.layer.get(name);
    const joins =
      before?.kind === "function" &&
      (before.endsWithOverload || decorators.some((each) => each.startsWith(`${name}.`) && accessorOf(each, name)));
    let binding = joins && this.layer.own.get(name) === before ? before : undefined;
    if (binding) binding.addDefinition(statement, binding);
    else if (joins) {
      // A group that began outside this arm is copied, since the other arms continue it too.
      this.layer.bind((binding = new Binding(name, "function", this.scope, before.statement)));
      binding.previous = before.previous;
      binding.decorators = before.decorators;
      binding.addDefinition(statement, before);
    } else {
      this.layer.bind((binding = new Binding(name, "function", this.scope, statement)));
      if (decorators.length === 0) return;
      binding.decorators = decorators;
    }
    binding.endsWithOverload = decorators.some((decorator) => this.means(decorator, "overload"));
    if (binding.endsWithOverload || (joins && before.isOverloaded)) binding.isOverloaded = true;
  }

  private noteUpdate(name: string, statement: Statement): void {
    const binding = this.layer.get(name);
    if (binding?.kind !== "variable" || binding.isDeclaration) return;
    const update = new Binding(name, "variable", this.scope, statement);
    update.isDeclaration = false;
    update.previous = binding;
    (binding.updates ??= []).push(update);
  }

  static bindClassBody(this: void, cls: Binding): Scope {
    const body = innerScope(cls.scope.module, cls);
    const binder = new Binder(body);
    binder.run(cls.statement.body);
    binder.commit();
    if (!body.module.isStub) addInstanceAttributes(body);
    return body;
  }

  private bindVariable({ target, isAnnotated, qualifier, statement }: Assignment): void {
    if (target.endsWith(".__doc__"))
      (this.scope.docAssignments ??= new Map()).set(target.slice(0, -".__doc__".length), statement);
    const declared = isAnnotated ? undefined : this.layer.get(target);
    if (declared?.kind === "function") declared.reassignment = statement;
    if (target.includes(".") || declared?.isDeclaration) return;
    const isAlias = qualifier !== undefined && this.means(qualifier, "TypeAlias");
    const binding = new Binding(target, isAlias ? "typeAlias" : "variable", this.scope, statement);
    binding.isDeclaration = isAnnotated;
    this.layer.bind(binding);
  }

  private unbind(name: string): void {
    const binding = this.layer.get(name);
    if (!binding) return;
    (this.scope.deleted ??= new Map()).set(name, binding);
    this.layer.unbind(name);
  }

  /** Whether a dotted name is the given one of `typing`, under whatever name and through whatever module it came. */
  private means(dotted: string, name: string): boolean {
    const origin = this.originOf(dotted);
    return origin === name || origin.endsWith(`.${name}`);
  }
}

export function classBinding(name: string, scope: Scope, statement: Statement): Binding {
  const binding = new Binding(name, "class", scope, statement);
  binding.body = Binder.bindClassBody;
  return binding;
}
