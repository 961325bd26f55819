// Follows imports to their definitions. The search is depth-first, keeps its own stack and visits each name once. Long
// chains, cycles and diamonds therefore all take linear time, and no answer depends on an earlier question.
/* eslint-disable @typescript-eslint/unbound-method -- `later` calls the methods that it is given on `this` */
import { InvalidStubError, StubError } from "../errors.js";
import type { ModuleTable } from "../names/module-table.js";
import { Binding, isDunder, isPrivate, type ModuleScope } from "../names/scope.js";
import { type Found, emptyVia, type Target } from "./found.js";

/** Looks up the attributes that a module has without binding them. This needs more than following imports. */
export interface ModuleFallbacks {
  /** Returns an attribute of `types.ModuleType`, such as `__file__`. */
  moduleTypeAttribute(name: string): Binding | undefined;
  /** Whether a module's `__getattr__` accepts a name. */
  getattrAccepts(getattr: Binding, name: string): boolean;
}

/** The imports that a search has passed through, as a linked list from the latest back to the first. */
interface ImportChain {
  readonly binding: Binding;
  readonly before: ImportChain | undefined;
}

/** An alternative to try if the current path of the search fails. */
type Fallback = () => Found | undefined;

// A simple chain of imports is followed by recursion, which is cheaper than deferring, but only to this depth.
const maxCallDepth = 50;

/** One search for the definition behind a name. Create a new instance for each search. */
export class ImportSearch {
  private pendingFallbacks: Fallback[] | undefined;
  private followed: Set<Binding> | undefined;
  /** The bindings of the `module.name` pairs visited so far. A name without a binding cannot start a cycle. */
  private visitedNames: Set<Binding> | undefined;
  /** The error of the first broken file that the search met. It is thrown only if the search finds nothing. */
  private firstError: StubError | undefined;

  constructor(
    private readonly modules: ModuleTable,
    /** Absent when searching for `__getattr__` itself, since that search could otherwise depend on its own result. */
    private readonly fallbacks?: ModuleFallbacks,
  ) {}

  /** Resolves a name as `from module import name` does. */
  name(module: string, name: string): Found | undefined {
    return this.tryName(module, name, undefined, undefined, 0) ?? this.tryFallbacks();
  }

  /** Follows a binding through any imports to its definition. */
  binding(binding: Binding): Found | undefined {
    return this.tryBinding(binding, undefined, binding.isExported, 0) ?? this.tryFallbacks();
  }

  /** Fallbacks form a stack, so each step pushes its last resort first and its best alternative last. */
  private tryFallbacks(): Found | undefined {
    for (let fallback = this.pendingFallbacks?.pop(); fallback; fallback = this.pendingFallbacks?.pop()) {
      const found = fallback();
      if (found) return found;
    }
    if (this.firstError) throw this.firstError;
    return undefined;
  }

  /** Looks up `module.name`. The first step of a search determines `isExported`, which is `undefined` until then. */
  private tryName(
    module: string,
    name: string,
    chain: ImportChain | undefined,
    isExported: boolean | undefined,
    depth: number,
  ): Found | undefined {
    const scope = this.scopeOf(module);
    const binding = name === "__dict__" ? undefined : (scope?.bindings.get(name) ?? scope?.lazyNames?.get(name));
    if (binding && !binding.imported) return foundThrough(binding, chain, isExported ?? binding.isExported);
    const mayBeSubmodule = this.modules.finder.mayHaveSubmodules(module);
    const isFirstChoice = binding && (!mayBeSubmodule || binding.isReexportable || binding.isListed || !scope?.isStub);
    // Most imports lead straight to a definition, and need no fallbacks.
    const definition = isFirstChoice ? this.definitionBehind(binding) : undefined;
    if (binding && definition)
      return foundThrough(definition, { binding, before: chain }, isExported ?? binding.isExported);

    if (binding && this.visitedNames?.has(binding)) return undefined;
    if (binding) (this.visitedNames ??= new Set()).add(binding);
    if (scope && (isDunder(name) || scope.bindings.has("__getattr__")))
      this.defer(this.tryImplicit, scope, name, chain, isExported ?? true);
    if (binding && !isFirstChoice) this.defer(this.tryBinding, binding, chain, isExported ?? binding.isExported, 0);
    if (mayBeSubmodule) {
      this.defer(
        this.trySubmodule,
        module,
        name,
        chain,
        isExported ?? (!isPrivate(name) || scope?.listed.has(name) === true),
      );
    }
    return isFirstChoice ? this.tryBinding(binding, chain, isExported ?? binding.isExported, depth) : undefined;
  }

  /** The fast path: returns the definition that an import names directly, if no special rule applies. */
  private definitionBehind({ scope, declaration, imported }: Binding): Binding | undefined {
    if (declaration.kind !== "import" || !imported) return undefined;
    const { priorBinding, followsSubmodule } = declaration;
    if (imported.name === undefined || imported.name === "__dict__" || priorBinding !== undefined || followsSubmodule)
      return undefined;
    this.addDependency(scope.module, imported.module);
    const binding = this.scopeOf(imported.module)?.bindings.get(imported.name);
    return binding?.imported ? undefined : binding;
  }

  /**
   * Whether a package's own binding of `name` wins over its submodule of that name. Importing the submodule overwrites
   * the binding, unless the package imported the submodule first and bound the name afterwards.
   */
  private shadowsSubmodule(module: string, name: string): boolean {
    const scope = this.scopeOf(module);
    let binding = scope?.bindings.get(name);
    if (binding && binding.line >= (scope?.loadedSubmodules?.get(name) ?? Infinity)) return true;
    // If the name is imported from the submodule, even through other modules, then the submodule was loaded first.
    for (let hops = 0; binding?.imported?.name !== undefined && hops < maxCallDepth; hops++) {
      if (`${binding.imported.module}.`.startsWith(`${module}.${name}.`)) return true;
      this.addDependency(binding.scope.module, binding.imported.module);
      binding = this.scopeOf(binding.imported.module)?.bindings.get(binding.imported.name);
    }
    return false;
  }

  private defer<Args extends unknown[]>(step: (this: this, ...args: Args) => Found | undefined, ...args: Args): void {
    (this.pendingFallbacks ??= []).push(() => step.apply(this, args));
  }

  private tryBinding(
    binding: Binding,
    before: ImportChain | undefined,
    isExported: boolean,
    depth: number,
  ): Found | undefined {
    const { declaration, imported, previous, fallbacks } = binding;
    if (declaration.kind !== "import" || !imported) return foundThrough(binding, before, isExported);
    const { priorBinding, followsSubmodule } = declaration;
    if (this.followed?.has(binding)) return undefined;
    (this.followed ??= new Set()).add(binding);
    // If the requested name falls back on another binding, it counts as exported when that binding is.
    const fallBackOn = (other: Binding): void =>
      this.defer(this.tryBinding, other, before, isExported || (!before && other.isExported), 0);
    if (previous) fallBackOn(previous);
    fallbacks?.toReversed().forEach(fallBackOn);

    const chain = { binding, before };
    const { module, name } = imported;
    this.addDependency(binding.scope.module, module);
    if (name === undefined) return this.tryModule(module, chain, isExported);
    const submodule =
      followsSubmodule && !this.shadowsSubmodule(module, name) && this.trySubmodule(module, name, chain, isExported);
    if (submodule) return submodule;
    if (priorBinding === undefined && depth < maxCallDepth)
      return this.tryName(module, name, chain, isExported, depth + 1);
    this.defer(this.tryName, module, name, chain, isExported, 0);
    if (priorBinding) this.defer(this.tryBinding, priorBinding, chain, isExported, 0);
    return priorBinding === null ? this.trySubmodule(module, name, chain, isExported) : undefined;
  }

  private addDependency(importer: ModuleScope, module: string): void {
    if (!importer.isOpenFile) this.modules.addDependency(importer.name, module);
  }

  private trySubmodule(
    module: string,
    name: string,
    chain: ImportChain | undefined,
    isExported: boolean,
  ): Found | undefined {
    this.modules.addDependency(module, `${module}.${name}`);
    return this.tryModule(`${module}.${name}`, chain, isExported);
  }

  private tryModule(module: string, chain: ImportChain | undefined, isExported: boolean): Found | undefined {
    const location = this.modules.finder.find(module)?.location;
    return location && foundThrough(location, chain, isExported);
  }

  /** Tries the attributes of `types.ModuleType`, and then the module's `__getattr__`. */
  private tryImplicit(
    scope: ModuleScope,
    name: string,
    chain: ImportChain | undefined,
    isExported: boolean,
  ): Found | undefined {
    if (name === "__getattr__" || !this.fallbacks) return undefined;
    const attribute = isDunder(name) ? this.fallbacks.moduleTypeAttribute(name) : undefined;
    if (attribute) return foundThrough(attribute, chain, isExported);
    const binding = scope.bindings.get("__getattr__");
    const getattr = binding && new ImportSearch(this.modules).binding(binding)?.target;
    if (!(getattr instanceof Binding) || !this.fallbacks.getattrAccepts(getattr, name)) return undefined;
    return { ...foundThrough(getattr, chain, false), isDynamic: true };
  }

  private scopeOf(module: string): ModuleScope | undefined {
    try {
      return this.modules.get(module);
    } catch (error) {
      if (!(error instanceof StubError) || error instanceof InvalidStubError) throw error;
      this.firstError ??= error;
      return undefined;
    }
  }
}

function foundThrough(target: Target, chain: ImportChain | undefined, isExported: boolean): Found {
  if (!chain?.before) return { target, via: chain ? [chain.binding.definedAs] : emptyVia, isExported };
  const via: string[] = [];
  for (let step: ImportChain | undefined = chain; step; step = step.before) via.push(step.binding.definedAs);
  return { target, via: via.reverse(), isExported };
}
