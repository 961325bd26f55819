// The inner model of what a module declares. Users see it through binding-info.ts.
import type { Settings } from "../environment/settings.js";
import type { StubWarning } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";
import type { PythonFile } from "../syntax/python-file.js";
import type { ImportedName, NameInfo, NameKind } from "./name-info.js";

export interface CallForm {
  readonly kind: "namedTuple" | "typedDict" | "enum" | "newType";
  /** The variable that the class is assigned to, or the class that has the call for a base. */
  readonly holder: Binding;
  /** False if only running the code could tell its fields. */
  readonly isComplete: boolean;
  /** How many of a named tuple's last fields have a default. */
  readonly defaultCount: number;
}

/**
 * How a name was bound, with the facts that only this kind of binding has. The functions in bindings.ts make each kind.
 */
export type Declaration =
  | ImportDeclaration
  | FunctionDeclaration
  | ClassDeclaration
  | { readonly kind: "typeAlias" }
  | { readonly kind: "assignment"; readonly isAnnotated: boolean }
  | { readonly kind: "instanceAttribute"; readonly isAnnotated: boolean; readonly method: MethodDefinition }
  | { readonly kind: "parameter"; readonly node: ast.Arg }
  | { readonly kind: "typeParameter"; readonly node: ast.TypeParam }
  | { readonly kind: "exceptHandler"; readonly line: number };

export interface ImportDeclaration {
  readonly kind: "import";
  readonly imported: ImportedName;
  /** False for an import that only serves the file itself, such as a plain `import os`. */
  readonly isReexportable: boolean;
  /** For `from m import *`: the module that first bound the name in any other way. */
  readonly starOrigin: string | undefined;
  /** For an import from the importing module itself: what the name meant at that point, or `null` if nothing yet. */
  readonly priorBinding: Binding | null | undefined;
  /** For `from a import b`: whether the file has imported the submodule `a.b` before. */
  readonly followsSubmodule: boolean;
}

/** One `def`, or a group of them: overloads, or a property with its setter. */
export interface FunctionDeclaration {
  readonly kind: "function";
  /** The dotted names that decorate the first `def`. It is `undefined` if there are none. */
  readonly decorators: readonly string[] | undefined;
  /** The definitions after the first, as a linked list from the last one back. */
  readonly later: LaterDefinition | undefined;
  /** `"open"` while the latest `def` is an `@overload`, and `"implemented"` once a plain `def` has followed. */
  readonly overloads: "none" | "open" | "implemented";
  /** A later plain assignment to the function's name, such as `f = staticmethod(f)`. */
  readonly reassignment: Statement | undefined;
  /** True for a function that no `def` in the file declares, such as a dataclass's `__init__`. */
  readonly isSynthesized: boolean;
}

interface LaterDefinition {
  readonly statement: Statement;
  readonly before: LaterDefinition | undefined;
}

export interface ClassDeclaration {
  readonly kind: "class";
  readonly body: ClassBody;
  /** Set for a class that a call makes, such as `namedtuple("P", "x y")`. */
  readonly callForm: CallForm | undefined;
}

/** The scope of a class, which is bound on first use. */
export interface ClassBody {
  /** The names that the statements of the body bind. Instance attributes may still be missing. */
  statementsOf(cls: Binding): Scope;
  /** The same scope, with the instance attributes added. */
  membersOf(cls: Binding): Scope;
}

/** One `def` of a method, which may have several. */
export interface MethodDefinition {
  readonly owner: Binding;
  readonly statement: Statement;
}

const nameKinds: Readonly<Record<Declaration["kind"], NameKind>> = {
  import: "import",
  function: "function",
  class: "class",
  typeAlias: "typeAlias",
  assignment: "variable",
  instanceAttribute: "variable",
  parameter: "variable",
  typeParameter: "variable",
  exceptHandler: "variable",
};

/** One place where a name is bound. It is linked to the other bindings of that name in its scope. */
export class Binding {
  readonly kind: NameKind;
  /** What an import names. It repeats the declaration's field, because following imports is the hottest path. */
  readonly imported: ImportedName | undefined;

  /** The binding that this one replaced. */
  previous: Binding | undefined;
  /** Bindings of the same name in an `except` handler, or in a later branch of an undecided condition. */
  fallbacks: Binding[] | undefined;
  /** Assignments that do not replace this binding as the name's definition: `x += 1`, and `self.x = ...`. */
  updates: Binding[] | undefined;
  /** The object that users see for this binding. It is made on first use. */
  info: NameInfo | undefined;

  /** The binder replaces a function's `declaration` as it meets further definitions. No other declaration changes. */
  constructor(
    readonly name: string,
    readonly scope: Scope,
    readonly statement: Statement,
    public declaration: Declaration,
  ) {
    this.kind = nameKinds[declaration.kind];
    this.imported = declaration.kind === "import" ? declaration.imported : undefined;
  }

  /** True for `class`, `def`, `type` and an annotated variable, which a plain assignment never replaces. */
  get isDeclaration(): boolean {
    const { declaration } = this;
    if (declaration.kind === "assignment" || declaration.kind === "instanceAttribute") return declaration.isAnnotated;
    if (declaration.kind === "parameter") return declaration.node.annotation !== null;
    return declaration.kind !== "import" && declaration.kind !== "exceptHandler";
  }

  get isReexportable(): boolean {
    return this.declaration.kind !== "import" || this.declaration.isReexportable;
  }

  get starOrigin(): string | undefined {
    return this.declaration.kind === "import" ? this.declaration.starOrigin : undefined;
  }

  /** The declaration, if this binding is a function. */
  get asFunction(): FunctionDeclaration | undefined {
    return this.declaration.kind === "function" ? this.declaration : undefined;
  }

  get decorators(): readonly string[] | undefined {
    return this.asFunction?.decorators;
  }

  get isSynthesized(): boolean {
    return this.asFunction?.isSynthesized ?? false;
  }

  /** Every statement that defines the name here. Only a function can have several. */
  get statements(): readonly Statement[] {
    const later = this.asFunction?.later;
    if (!later) return [this.statement];
    const statements: Statement[] = [];
    for (let link: LaterDefinition | undefined = later; link; link = link.before) statements.push(link.statement);
    statements.push(this.statement);
    return statements.reverse();
  }

  /** Whether several statements define it. */
  get isGroup(): boolean {
    return this.asFunction?.later !== undefined;
  }

  /** Whether overloads are followed by an implementation, which callers never see. */
  get hasImplementation(): boolean {
    return this.asFunction?.overloads === "implemented";
  }

  /** For a class: the names that its body binds, and its instance attributes. */
  get members(): Scope | undefined {
    return this.declaration.kind === "class" ? this.declaration.body.membersOf(this) : undefined;
  }

  get callForm(): CallForm | undefined {
    return this.declaration.kind === "class" ? this.declaration.callForm : undefined;
  }

  /** For `self.x = ...`: the method that holds the assignment. */
  get method(): MethodDefinition | undefined {
    return this.declaration.kind === "instanceAttribute" ? this.declaration.method : undefined;
  }

  /** Whether `self.x = ...` binds it. The class body itself cannot see such a name. */
  get isInstanceAttribute(): boolean {
    return this.declaration.kind === "instanceAttribute";
  }

  get parameter(): ast.Arg | undefined {
    return this.declaration.kind === "parameter" ? this.declaration.node : undefined;
  }

  get typeParameter(): ast.TypeParam | undefined {
    return this.declaration.kind === "typeParameter" ? this.declaration.node : undefined;
  }

  /** For `except ... as name`: the line of the handler. The binding's statement is the whole `try`. */
  get handlerLine(): number | undefined {
    return this.declaration.kind === "exceptHandler" ? this.declaration.line : undefined;
  }

  get line(): number {
    return this.handlerLine ?? this.parameter?.lineno ?? this.statement.line;
  }

  /** The class whose member it is. */
  get ownerClass(): Binding | undefined {
    return this.scope.outer || this.typeParameter ? undefined : this.scope.owner;
  }

  get qualname(): string {
    const { owner, outer } = this.scope;
    return owner ? `${owner.qualname}${outer && owner.kind === "function" ? ".<locals>" : ""}.${this.name}` : this.name;
  }

  get definedAs(): string {
    return `${this.scope.module.name}.${this.qualname}`;
  }

  get isListed(): boolean {
    return this.scope === this.scope.module && this.scope.module.listed.has(this.name);
  }

  get isExported(): boolean {
    return this.info?.isExported ?? ((this.isReexportable && !isPrivate(this.name)) || this.isListed);
  }
}

/**
 * Whether two bindings stand for one definition. A file that is open in an editor is bound twice: once as it sees
 * itself, and once as the modules that import it do.
 */
export const isSameDefinition = (first: Binding, second: Binding): boolean =>
  first === second ||
  (first.name === second.name &&
    first.scope.module.isOpenFile !== second.scope.module.isOpenFile &&
    first.definedAs === second.definedAs);

export const isDunder = (name: string): boolean => name.length > 4 && name.startsWith("__") && name.endsWith("__");

export const isPrivate = (name: string): boolean => name[0] === "_" && !isDunder(name);

/** The top level of a module, or the body of a class or a function. */
export interface Scope {
  readonly module: ModuleScope;
  readonly owner: Binding | undefined;
  /** For local names, and only for those: the scope around them. */
  readonly outer?: Scope;
  /** For local names: the statement that holds them. */
  readonly statement?: Statement;
  /** Each `a.b` of an `import a.b`. */
  importedModules?: Set<string>;
  /** The last `name.__doc__ = ...` for each dotted name. */
  docAssignments?: Map<string, Statement>;
  /** What `global` and `nonlocal` name. */
  outerNames?: Map<string, "global" | "nonlocal">;
  /** In order of first binding. */
  bindings: ReadonlyMap<string, Binding>;
  /** What `del` unbound. The statements before it still mean these. */
  deleted?: Map<string, Binding>;
}

export interface ModuleIdentity {
  readonly name: string;
  readonly path: string | undefined;
  readonly isPackage: boolean;
  /** Absent for a tree that the user gave. */
  readonly file?: PythonFile;
}

/** Binding a class needs to know which methods are static. Only the resolver can tell, since a decorator is a name. */
export interface MethodClassifier {
  isStaticMethod(method: Binding): boolean;
}

export class ModuleScope implements Scope {
  readonly module = this;
  readonly owner = undefined;
  bindings = noBindings;
  deleted?: Map<string, Binding>;
  readonly name: string;
  readonly path: string | undefined;
  readonly isPackage: boolean;
  readonly isStub: boolean;
  readonly file: PythonFile | undefined;
  /** What `lazy_loader.attach` imports on demand. */
  lazyNames?: ReadonlyMap<string, Binding>;
  dunderAll: readonly string[] | undefined;
  /** An `__all__` that filters `dir()`. A type checker does not follow that, so it tells only what is public. */
  computedAll?: readonly string[];
  /** The names in `__all__`. */
  listed: ReadonlySet<string> = noNames;
  docAssignments?: Map<string, Statement>;
  importedModules?: Set<string>;
  /** Each `a.b` of an `import a.b` or a `from a.b import c`. */
  loadedModules?: Set<string>;
  /** In a package: each `a` that `from .a import ...` has made an attribute, and the line that first did. */
  loadedSubmodules?: Map<string, number>;
  /** How many of its bindings star imports made. */
  starCount = 0;
  /** Whether it stands for a file that is being typed, beside the module that others import. */
  isOpenFile = false;
  /** Whether an edit has replaced it. */
  isStale = false;
  readonly warnings: StubWarning[] = [];
  private isFinal = false;
  private cachedStarNames: readonly string[] | undefined;

  constructor(
    { name, path, isPackage, file }: ModuleIdentity,
    readonly settings: Settings,
    readonly methods: MethodClassifier,
  ) {
    this.name = name;
    this.path = path;
    this.file = file;
    this.isPackage = isPackage;
    this.isStub = !path?.endsWith(".py");
  }

  /** What `from module import *` binds. */
  get starNames(): readonly string[] {
    if (this.dunderAll) return (this.cachedStarNames ??= [...this.listed]);
    return (this.cachedStarNames ??= [...this.bindings.values()]
      .filter(({ name, isReexportable }) => !name.startsWith("_") && (isReexportable || !this.isStub))
      .map(({ name }) => name));
  }

  warn(code: StubWarning["code"], message: string, line: number): void {
    const warning = { code, message, ...(this.path === undefined ? {} : { path: this.path }), line };
    this.warnings.push(warning);
    if (this.isFinal) this.settings.warn(warning);
  }

  /** A module may be bound several times on trial. Only the final one's warnings reach the user. */
  reportWarnings(): void {
    this.isFinal = true;
    this.warnings.slice().forEach((warning) => this.settings.warn(warning));
  }
}

const noBindings: ReadonlyMap<string, Binding> = new Map();
const noNames: ReadonlySet<string> = new Set();

export function innerScope(module: ModuleScope, owner: Binding): Scope {
  return { module, owner, bindings: noBindings };
}

export function localScope(outer: Scope, owner: Binding | undefined, statement: Statement): Scope {
  return { module: outer.module, owner, outer, statement, bindings: noBindings };
}
