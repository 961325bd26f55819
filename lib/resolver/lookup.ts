// resolver/ finds the definition that a name refers to, across modules. It follows imports, lexical scopes, aliases and
// base classes. It infers no types: that is left to types/.
//
// Start here, at `Lookup`, which ties the parts together. import-search.ts follows imports, lexical-scopes.ts has the
// scoping rules, hierarchy.ts computes MROs, and queries.ts turns a user's dotted names into lookups.
import type { Settings } from "../environment/settings.js";
import { InvalidStubError, StubError } from "../errors.js";
import { type Finder, stubFinder } from "../finder/finder.js";
import type { ModuleLocation, ModuleOrigin } from "../finder/location.js";
import { allModules } from "../names/dependents.js";
import { ModuleTable } from "../names/module-table.js";
import { Binding, isPrivate, type MethodClassifier, ModuleScope } from "../names/scope.js";
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/reading/shapes.js";
import { ChainLimitError, CycleGuard } from "./cycle-guard.js";
import { continued, type Found, isClass, emptyVia, type Target } from "./found.js";
import { Hierarchy } from "./hierarchy.js";
import { ImportSearch, type ModuleFallbacks } from "./import-search.js";
import { contextOf, forwardReference, lexicalBinding, type LookupContext } from "./lexical-scopes.js";
import { methodWrapperOf, receiverOf } from "./method-wrappers.js";
import type { NameLookup } from "./name-lookup.js";
import { recordsOf } from "./analysis.js";
import type { Records } from "./records/index.js";
import { typingName } from "./special-forms.js";
import { TypeExpressions } from "./type-expressions.js";

const notGlobals = new Set(["__dict__", "__init__", "__getattr__"]);
// The builtins stub declares these for type checkers only.
const notBuiltins = new Set(["function", "ellipsis"]);

/** Resolves names, attributes and members over one set of modules, and caches the results. */
export class Lookup implements NameLookup, ModuleFallbacks, MethodClassifier {
  readonly modules: ModuleTable;
  readonly cycleGuard = new CycleGuard();
  readonly types = new TypeExpressions(this, this.cycleGuard);
  readonly hierarchy = new Hierarchy(
    {
      headerOf: (cls) => this.tolerateBrokenFile(() => cls.statement.head),
      classIn: (header, expression) =>
        this.tolerateBrokenFile(() => this.types.classNamed(contextOf(header), expression)),
      specialFormIn: (header, node) =>
        this.tolerateBrokenFile(() =>
          this.types.specialForm(contextOf(header), node.kind === "Subscript" ? node.value : node),
        ),
      builtinClass: (module, name) => this.builtinClass(module, name),
    },
    this.cycleGuard,
  );

  private readonly followed = new WeakMap<Binding, Found | undefined>();
  private readonly builtinClasses = new Map<string, Binding | undefined>();

  /** The default scope for an expression. It sees the builtins, the names of `typing`, and every module. */
  readonly defaultScope: ModuleScope;

  /** @param currentFinder - Returns the finder for the current state of the files. */
  constructor(settings: Settings, currentFinder: () => Finder) {
    this.modules = new ModuleTable(settings, currentFinder, this);
    this.defaultScope = new ModuleScope({ name: "__main__", path: undefined, isPackage: false }, settings, this);
  }

  /** Finds a module by its absolute name. */
  module(name: string): (Found & { readonly target: ModuleLocation }) | undefined {
    const target = this.modules.finder.find(name)?.location;
    return (
      target && {
        target,
        via: emptyVia,
        isExported: !name.includes(".") || !isPrivate(name.slice(name.lastIndexOf(".") + 1)),
      }
    );
  }

  /** Resolves a name as `from module import name` does. */
  name(module: string, name: string): Found | undefined {
    // Most names are defined where they are asked for, and need no search.
    const own = name === "__dict__" ? undefined : this.modules.peek(module)?.bindings.get(name);
    return own && !own.imported ? this.follow(own) : new ImportSearch(this.modules, this).name(module, name);
  }

  /** Follows a binding through any imports to its definition. Aliases are not followed. */
  follow(binding: Binding): Found | undefined {
    if (!binding.imported) return { target: binding, via: emptyVia, isExported: binding.isExported };
    return remember(this.followed, binding, () => new ImportSearch(this.modules, this).binding(binding));
  }

  /**
   * Resolves a fully qualified name. It tries the longest module prefix that leaves a name to look up, then shorter
   * prefixes, then the whole name as a module, and finally `builtins`.
   */
  qualified(segments: readonly string[]): Found | undefined {
    const last = segments.length - 1;
    const starts: string[] = [];
    for (let module = segments[0]; starts.length < last; module += `.${segments[starts.length]}`) {
      if (starts.push(module) === last || !this.modules.finder.mayHaveSubmodules(module)) break;
    }
    for (let split = starts.length; split > 0; split--) {
      const found = this.attributes(this.name(starts[split - 1], segments[split]), segments, split + 1);
      if (found) return found;
    }
    return this.module(segments.join(".")) ?? this.attributes(this.builtin(segments[0]), segments, 1);
  }

  /** Resolves a dotted name as if it were written in the given context. */
  resolveName(context: LookupContext, segments: readonly string[]): Found | undefined {
    const first = segments[0];
    const binding = lexicalBinding(context, first);
    // A submodule that the file imports wins over an attribute of the same name, and needs no stub for its parent.
    const root = binding?.imported && binding.imported.name === undefined ? binding.imported.module : undefined;
    for (let end = root === undefined ? 0 : segments.length; end > 1; end--) {
      const module = [root, ...segments.slice(1, end)].join(".");
      const found = [binding?.scope, context.scope.module].some((scope) => scope?.importedModules?.has(module))
        ? this.moduleFor(context.scope.module, module)
        : undefined;
      if (found) return this.attributes(found, segments, end);
    }
    return this.attributes(binding ? this.follow(binding) : this.resolveUnboundName(context, first), segments, 1);
  }

  /** Resolves an expression that is a dotted name. Any other expression gives `undefined`. */
  resolveExpression(context: LookupContext, node: ast.Expr): Found | undefined {
    const segments = dottedSegments(node);
    return segments && this.resolveName(context, segments);
  }

  /** Finds a member in a class or its ancestors. */
  member(cls: Binding, name: string): Found | undefined {
    const own = cls.members?.bindings.get(name);
    return (own && this.follow(own)) ?? this.memberAmong(this.hierarchy.mro(cls), name);
  }

  /** Dataclasses and their kin. The code for them is loaded on first use. */
  get records(): Records {
    return recordsOf(this);
  }

  /** Finds a member in the first of `classes` that has it. The classes must be in MRO order. */
  memberAmong(classes: readonly Binding[], name: string): Found | undefined {
    for (const owner of classes) {
      const binding = this.ownMember(owner, name, owner !== classes[0]);
      const found = binding && this.follow(binding);
      if (found) return found;
      // A synthesized constructor hides the inherited one, even if its fields are not all known.
      if (name === "__init__" && this.records.hasUnknownInit(owner)) break;
    }
    return undefined;
  }

  /** Finds a member that a class declares or has synthesized, without searching its bases. */
  ownMember(cls: Binding, name: string, isInherited: boolean): Binding | undefined {
    // `NamedTuple.__init__` describes the call that creates a class, so named tuples do not inherit it.
    if (name === "__init__" && isInherited && typingName(cls) === "NamedTuple") return undefined;
    const isConstructor = name === "__init__" || name === "__new__";
    return cls.members?.bindings.get(name) ?? (isConstructor ? this.records.synthesized(cls, name) : undefined);
  }

  ancestorsOf(cls: Binding): readonly Binding[] {
    return this.hierarchy.mro(cls);
  }

  /** Finds a class that the language relies on, such as `object`. A custom typeshed may lack it. */
  builtinClass(module: string, name: string): Binding | undefined {
    const key = module === "builtins" ? name : `${module}.${name}`;
    return this.builtinClasses.get(key) ?? remember(this.builtinClasses, key, () => this.findClass(module, name));
  }

  private findClass(module: string, name: string): Binding | undefined {
    this.modules.addDependency(allModules, module);
    const binding = this.modules.get(module)?.bindings.get(name);
    const target = binding && this.follow(binding)?.target;
    return isClass(target) ? target : undefined;
  }

  moduleTypeAttribute(name: string): Binding | undefined {
    const moduleType = this.builtinClass("types", "ModuleType");
    const target = moduleType && this.member(moduleType, name)?.target;
    return target instanceof Binding ? target : undefined;
  }

  /** Returns the special form that an expression refers to, or else the last segment of its name. */
  specialFormOrSpelling(context: LookupContext, node: ast.Expr): string | undefined {
    return this.tolerateBrokenFile(() => this.types.specialForm(context, node)) ?? dottedSegments(node)?.at(-1);
  }

  receiverOf(parameter: Binding): ReturnType<typeof receiverOf> {
    return receiverOf(this, parameter);
  }

  isStaticMethod(method: Binding): boolean {
    return methodWrapperOf(this, method) === "staticMethod";
  }

  getattrAccepts(getattr: Binding, name: string): boolean {
    return this.types.namesAcceptedBy(getattr)?.has(name) ?? true;
  }

  /**
   * Computes one part of a larger answer. A broken file causes a warning and gives `undefined`, so that the rest of the
   * answer survives.
   */
  tolerateBrokenFile<T>(find: () => T): T | undefined {
    try {
      return find();
    } catch (error) {
      if (!(error instanceof StubError) || error instanceof InvalidStubError || error instanceof ChainLimitError)
        throw error;
      this.modules.reportAsWarning(error);
      return undefined;
    }
  }

  private moduleFor(importer: ModuleScope, module: string): Found | undefined {
    if (!importer.isOpenFile) this.modules.addDependency(importer.name, module);
    return this.module(module);
  }

  private resolveUnboundName(context: LookupContext, name: string): Found | undefined {
    const { module } = context.scope;
    if (module === this.defaultScope) return this.builtin(name) ?? this.exported("typing", name) ?? this.module(name);
    const submodule = module.loadedSubmodules?.has(name) ? this.moduleFor(module, `${module.name}.${name}`) : undefined;
    const found =
      submodule ?? this.implicitGlobal(module, name) ?? this.projectBuiltin(module, name) ?? this.builtin(name);
    const own = found ? undefined : forwardReference(context, name);
    return own ? this.follow(own) : found;
  }

  private implicitGlobal(module: ModuleScope, name: string): Found | undefined {
    if (!name.startsWith("__") || notGlobals.has(name) || (name === "__path__" && !module.isPackage)) return undefined;
    const binding = this.builtinClass("types", "ModuleType")?.members?.bindings.get(name);
    return binding && this.follow(binding);
  }

  /** Finds a name in the project's `__builtins__.pyi`, which only the project's own modules see. */
  private projectBuiltin(module: ModuleScope, name: string): Found | undefined {
    const { finder } = this.modules;
    const isOwn = (origin: ModuleOrigin | undefined): boolean => origin === "sourceRoot" || origin === "stubPath";
    if (!isOwn(finder.find(module.name)?.location.origin ?? "sourceRoot")) return undefined;
    if (!module.isOpenFile) this.modules.addDependency(module.name, "__builtins__");
    if (!isOwn(finder.find("__builtins__")?.location.origin)) return undefined;
    const binding = this.tolerateBrokenFile(() => this.modules.get("__builtins__"))?.bindings.get(name);
    return binding && (binding.isReexportable || binding.isListed) ? this.follow(binding) : undefined;
  }

  private builtin(name: string): Found | undefined {
    return notBuiltins.has(name) ? undefined : this.exported("builtins", name);
  }

  /** Finds an exported name in a module that the language relies on. An edit to that module invalidates everything. */
  exported(module: string, name: string): Found | undefined {
    this.modules.addDependency(allModules, module);
    const binding = this.modules.get(module)?.bindings.get(name);
    return binding?.isExported ? this.follow(binding) : undefined;
  }

  private attributes(found: Found | undefined, segments: readonly string[], first: number): Found | undefined {
    for (let index = first; found && index < segments.length; index++) {
      const attribute = this.attribute(found.target, segments[index]);
      found = attribute && continued(found, attribute);
    }
    return found;
  }

  private attribute(target: Target, name: string): Found | undefined {
    const attributeOwner = this.types.attributeOwner(target);
    if (!attributeOwner) return undefined;
    const { found, isInstance } = attributeOwner;
    const owner = found.target;
    let attribute = owner instanceof Binding ? this.member(owner, name) : this.name(owner.module, name);
    if (!attribute && owner instanceof Binding && !isInstance) {
      const metaclass = this.hierarchy.metaclass(owner);
      attribute = metaclass && this.member(metaclass, name);
    }
    return attribute && continued(found, attribute, attribute.isExported);
  }
}

/** Returns the `Lookup` over a search context's stubs. All resolvers of that context share it. */
export const stubLookup = oncePer((settings: Settings) => new Lookup(settings, () => stubFinder(settings)));
