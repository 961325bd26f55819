// The internal model of scopes and bindings. binding-info.ts wraps it for the public API.
import type { Settings } from "../environment/settings.js";
import type { StubWarning } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import type { Assignment, Statement } from "../syntax/outline/index.js";
import type { PythonFile } from "../syntax/python-file.js";
import type { ImportedName, NameInfo, NameKind } from "./name-info.js";

/** Describes a class that is created with the functional syntax, such as `P = namedtuple("P", "x y")`. */
export interface CallForm {
  readonly kind: "namedTuple" | "typedDict" | "enum" | "newType";
  /** The variable that the call is assigned to, or the class that lists the call as a base. */
  readonly holder: Binding;
  /** False if the fields cannot be determined statically. */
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
  /** A name that `__slots__` or a ctypes `_fields_` lists. */
  | { readonly kind: "slot" }
  /** `Cls.x = ...`, in one of the class's methods or in the scope `writtenIn`. */
  | { readonly kind: "classAttribute"; readonly writtenIn: Scope; readonly method: MethodDefinition | undefined }
  | { readonly kind: "parameter"; readonly node: ast.Arg }
  | { readonly kind: "typeParameter"; readonly node: ast.TypeParam }
  | { readonly kind: "exceptHandler"; readonly line: number };

/** How an import binds a name. The target is in the binding's `imported`, so that most imports can share one of these. */
export interface ImportDeclaration {
  readonly kind: "import";
  /** False for an import that only serves the file itself, such as a plain `import os`. */
  readonly isReexportable: boolean;
  /** For `from m import *`: the module that first bound the name in any other way. */
  readonly starOrigin: string | undefined;
  /** For a module that imports from itself: the name's binding before the import, or `null` if it had none. */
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
  slot: "variable",
  classAttribute: "variable",
  parameter: "variable",
  typeParameter: "variable",
  exceptHandler: "variable",
};

/** One place where a name is bound. It links to the other bindings of the same name in its scope. */
export class Binding {
  readonly kind: NameKind;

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
    /** The target of an import. */
    readonly imported?: ImportedName,
  ) {
    this.kind = nameKinds[declaration.kind];
  }

  /** True for `class`, `def`, `type` and an annotated variable, which a plain assignment never replaces. */
  get isDeclaration(): boolean {
    const { declaration } = this;
    if (declaration.kind === "assignment" || declaration.kind === "instanceAttribute") return declaration.isAnnotated;
    if (declaration.kind === "parameter") return declaration.node.annotation !== null;
    if (declaration.kind === "slot" || declaration.kind === "classAttribute") return false;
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

  /** Whether several `def` statements define the name: overloads, or a property's accessors. */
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

  /** For `self.x = ...` or `Cls.x = ...`: the method that holds the assignment. */
  get method(): MethodDefinition | undefined {
    return "method" in this.declaration ? this.declaration.method : undefined;
  }

  /** Whether `self.x = ...` or a slot binds it. */
  get isInstanceAttribute(): boolean {
    return this.declaration.kind === "instanceAttribute" || this.declaration.kind === "slot";
  }

  /** Whether it is an instance attribute or a `Cls.x = ...`. The class body itself cannot see such a name. */
  get isBoundOutsideBody(): boolean {
    return this.isInstanceAttribute || this.declaration.kind === "classAttribute";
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
    const { declaration } = this;
    if (declaration.kind === "exceptHandler") return declaration.line;
    return declaration.kind === "parameter" ? declaration.node.lineno : this.statement.line;
  }

  /** The class that this binding is a member of, if any. */
  get ownerClass(): Binding | undefined {
    return this.scope.outer || this.typeParameter ? undefined : this.scope.owner;
  }

  get qualname(): string {
    const { owner, outer } = this.scope;
    return owner ? `${owner.qualname}${outer && owner.kind === "function" ? ".<locals>" : ""}.${this.name}` : this.name;
  }

  /** The fully qualified name, such as `pathlib.PurePath.suffix`. */
  get definedAs(): string {
    return `${this.scope.module.name}.${this.qualname}`;
  }

  /** Whether this is a top-level name that the module's `__all__` lists. */
  get isListed(): boolean {
    return this.scope === this.scope.module && this.scope.module.listed.has(this.name);
  }

  get isExported(): boolean {
    return this.info?.isExported ?? ((this.isReexportable && !isPrivate(this.name)) || this.isListed);
  }
}

/**
 * Whether two bindings represent the same definition. A file that is open in an editor is bound twice: once for
 * questions about the file itself, and once for the modules that import it.
 */
export const isSameDefinition = (first: Binding, second: Binding): boolean =>
  first === second ||
  (first.name === second.name &&
    first.scope.module.isOpenFile !== second.scope.module.isOpenFile &&
    first.definedAs === second.definedAs);

export const isDunder = (name: string): boolean => name.length > 4 && name.startsWith("__") && name.endsWith("__");

/** Whether a name starts with an underscore and is not a dunder name. */
export const isPrivate = (name: string): boolean => name[0] === "_" && !isDunder(name);

/** The top level of a module, or the body of a class or a function. */
export interface Scope {
  readonly module: ModuleScope;
  readonly owner: Binding | undefined;
  /** The enclosing scope. Only local scopes have it: those of functions, lambdas and comprehensions. */
  readonly outer?: Scope;
  /** For a local scope: the statement that contains its names. */
  readonly statement?: Statement;
  /** The submodules that this scope imports with `import a.b`. */
  importedModules?: Set<string>;
  /** The last `name.__doc__ = ...` for each dotted name. */
  docAssignments?: Map<string, Statement>;
  /** The statements `Cls.x = ...`, by the class that their target starts with. */
  classAssignments?: Map<Binding, Assignment[]>;
  /** The names that are declared `global` or `nonlocal`. */
  outerNames?: Map<string, "global" | "nonlocal">;
  /** The scope's names, in the order in which they were first bound. */
  bindings: ReadonlyMap<string, Binding>;
  /** The bindings that `del` or the end of an `except` handler removed. Earlier statements still refer to them. */
  deleted?: Map<string, Binding>;
}

/** A module's name and source, as they are known before it is bound. */
export interface ModuleIdentity {
  readonly name: string;
  readonly path: string | undefined;
  readonly isPackage: boolean;
  /** Absent if the user supplied a syntax tree instead of a file. */
  readonly file?: PythonFile;
}

/** Tells the binder which methods are static. The resolver implements it, because decorators have to be resolved. */
export interface MethodClassifier {
  isStaticMethod(method: Binding): boolean;
}

/** The top-level scope of a module, with the facts that only a module has. */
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
  /** The names that `lazy_loader.attach` imports on demand. */
  lazyNames?: ReadonlyMap<string, Binding>;
  dunderAll: readonly string[] | undefined;
  /**
   * The value of an `__all__` that filters `dir()`. Type checkers ignore such a list, so it only defines the public
   * API.
   */
  computedAll?: readonly string[];
  /** The known part of an `__all__` to which code adds further names. It too only defines the public API. */
  partialAll?: readonly string[];
  /** The names in `__all__`. */
  listed: ReadonlySet<string> = noNames;
  docAssignments?: Map<string, Statement>;
  importedModules?: Set<string>;
  /** The submodules that top-level imports load: `a.b` for both `import a.b` and `from a.b import c`. */
  loadedModules?: Set<string>;
  /** For a package: the submodules that became attributes through `from .a import ...`, with the first such line. */
  loadedSubmodules?: Map<string, number>;
  /** How many of the module's bindings come from star imports. */
  starCount = 0;
  /** Whether this is the editor's view of an open file, which is separate from the scope that importers see. */
  isOpenFile = false;
  /** Whether an edit has invalidated this scope. */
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

  /** The names that `from module import *` binds. */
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

  /** Reports the collected warnings. A module may be bound several times, and only the final scope calls this. */
  reportWarnings(): void {
    this.isFinal = true;
    this.warnings.slice().forEach((warning) => this.settings.warn(warning));
  }
}

const noBindings: ReadonlyMap<string, Binding> = new Map();
const noNames: ReadonlySet<string> = new Set();

/** Creates an empty scope for a class body or a type parameter. */
export function innerScope(module: ModuleScope, owner: Binding): Scope {
  return { module, owner, bindings: noBindings };
}

/** Creates an empty scope for a function, a lambda or a comprehension. */
export function localScope(outer: Scope, owner: Binding | undefined, statement: Statement): Scope {
  return { module: outer.module, owner, outer, statement, bindings: noBindings };
}
