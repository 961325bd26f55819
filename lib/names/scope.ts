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

interface LaterDefinitions {
  readonly statement: Statement;
  readonly before: LaterDefinitions | undefined;
}

/** One occasion on which a name is bound. */
export class Binding {
  /** The binding that this one replaced. */
  previous: Binding | undefined;
  imported: ImportedName | undefined;
  /** False for an import that only serves the file itself. */
  isReexportable = true;
  /** True for `class`, `def`, `type` and an annotation, which a plain assignment never replaces. */
  isDeclaration = true;
  /** For a star import: the module where the name was first bound otherwise. */
  starOrigin: string | undefined;
  /** Bindings of the same name in an `except` handler, or in a later arm of an undecided condition. */
  fallbacks: Binding[] | undefined;
  /** For an import from the module itself: what the name meant at that point, or `null` for nothing yet. */
  earlierOwn: Binding | null | undefined;
  /** For `from a import b`: whether the file has loaded `a.b` before. */
  followsSubmodule = false;
  /** Its public face, made on first use. */
  info: NameInfo | undefined;

  // Most bindings have none of the following. `declare` leaves them out of the object until they are set.

  /** For a function: the dotted names that decorate its first definition. */
  declare decorators?: readonly string[];
  /** For a function: whether its latest definition is an `@overload`. */
  declare endsWithOverload?: boolean;
  /** For a function: whether any of its definitions is one. */
  declare isOverloaded?: boolean;
  /** For a function: a later `f = staticmethod(f)`, or any other plain assignment to its name. */
  declare reassignment?: Statement;
  /** For a class: its body, or until that is first used, the way to bind it. */
  declare body?: Scope | ((cls: Binding) => Scope);
  /** For a class that a call makes. */
  declare callForm?: CallForm;
  /** For a method that Python writes, such as a dataclass's `__init__`. */
  declare isSynthesized?: boolean;
  /** For `self.x = ...`: the method that it stands in. */
  declare method?: { readonly owner: Binding; readonly statement: Statement };
  /** What assigns to it without replacing it as the definition: `x += 1`, and `self.x = ...`. */
  declare updates?: Binding[];
  declare typeParameter?: ast.TypeParam;
  declare parameter?: ast.Arg;
  /** Where the name stands, if that is further down than the start of its statement. */
  declare ownLine?: number;
  /** For overloads, and for a property with its setter: the definitions after the first, from the last one back. */
  declare private later?: LaterDefinitions;

  constructor(
    readonly name: string,
    readonly kind: NameKind,
    readonly scope: Scope,
    readonly statement: Statement,
  ) {}

  get statements(): readonly Statement[] {
    if (!this.later) return [this.statement];
    const statements: Statement[] = [];
    for (let link: LaterDefinitions | undefined = this.later; link; link = link.before) statements.push(link.statement);
    statements.push(this.statement);
    return statements.reverse();
  }

  /** Whether several statements define it. */
  get isGroup(): boolean {
    return this.later !== undefined;
  }

  /** Makes this the definitions of a group, and one more. */
  addDefinition(statement: Statement, group: Binding): void {
    this.later = { statement, before: group.later };
  }

  /** Bound by `self.x = ...`, so the class body itself does not see it. */
  get isInstanceAttribute(): boolean {
    return this.method !== undefined;
  }

  get line(): number {
    return this.ownLine ?? this.parameter?.lineno ?? this.statement.line;
  }

  /** The class whose member it is. */
  get ownerClass(): Binding | undefined {
    return this.scope.outer || this.typeParameter ? undefined : this.scope.owner;
  }

  /** Whether overloads are followed by a definition that is not one, which callers never see. */
  get hasImplementation(): boolean {
    return this.isOverloaded === true && !this.endsWithOverload;
  }

  /** For a class: what its body binds. */
  get members(): Scope | undefined {
    return typeof this.body === "function" ? (this.body = this.body(this)) : this.body;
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
