// Names as they are written: imports, scopes and attributes.
import { InvalidStubError, StubError, StubSyntaxError, warningCodeFor } from "../errors.js";
import type { ModuleOrigin } from "../finder/location.js";
import type { ModuleTable } from "../names/module-table.js";
import { Binding, isPrivate, type ModuleScope } from "../names/scope.js";
import { oncePer, remember } from "../remember.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/shapes.js";
import { continued, type Found, isClass, noSteps, type Target } from "./found.js";
import { Hierarchy } from "./hierarchy.js";
import { ImportSearch, type ModuleFallbacks } from "./import-search.js";
import { ChainLimitError, Recursion } from "./recursion.js";
import { lastResort, lexicalBinding, type Site, siteOf } from "./sites.js";
import { TypeExpressions } from "./type-expressions.js";

const notGlobals = new Set(["__dict__", "__init__", "__getattr__"]);
// The builtins stub declares these for type checkers only.
const notBuiltins = new Set(["function", "ellipsis"]);

export class Lookup implements ModuleFallbacks {
  private readonly recursion = new Recursion();
  readonly types = new TypeExpressions(this, this.recursion);
  readonly hierarchy = new Hierarchy(
    {
      headerOf: (cls) => this.unlessBroken(() => cls.statement.head),
      classIn: (header, expression) => this.unlessBroken(() => this.types.classNamed(siteOf(header), expression)),
      builtinClass: (module, name) => this.builtinClass(module, name),
    },
    this.recursion,
  );
  private readonly followed = new Map<Binding, Found | undefined>();
  private readonly reported = new Set<string>();

  constructor(readonly modules: ModuleTable) {}

  module(name: string): Found | undefined {
    const target = this.modules.finder.find(name)?.location;
    return (
      target && {
        target,
        via: noSteps,
        isExported: !name.includes(".") || !isPrivate(name.slice(name.lastIndexOf(".") + 1)),
      }
    );
  }

  /** As `from module import name`. */
  name(module: string, name: string): Found | undefined {
    return new ImportSearch(this.modules, this).name(module, name);
  }

  follow(binding: Binding): Found | undefined {
    if (!binding.imported) return { target: binding, via: noSteps, isExported: binding.isExported };
    return remember(this.followed, binding, () => new ImportSearch(this.modules, this).binding(binding));
  }

  /** The longest module before the last segment, then shorter ones, then `builtins`. */
  qualified(segments: readonly string[]): Found | undefined {
    let longest = Math.min(1, segments.length - 1);
    while (longest < segments.length - 1 && this.modules.finder.mayHaveSubmodules(segments.slice(0, longest).join(".")))
      longest++;
    for (let split = longest; split > 0; split--) {
      const found = this.attributes(
        this.name(segments.slice(0, split).join("."), segments[split]),
        segments.slice(split + 1),
      );
      if (found) return found;
    }
    return this.module(segments.join(".")) ?? this.attributes(this.builtin(segments[0]), segments.slice(1));
  }

  /** A dotted name as it is written at a site. */
  written(site: Site, segments: readonly string[]): Found | undefined {
    const [first] = segments;
    const binding = lexicalBinding(site, first);
    // A submodule that the file imports beats an attribute of the same name, and needs no stub for its parent.
    const root = binding?.imported && binding.imported.name === undefined ? binding.imported.module : undefined;
    for (let end = root === undefined ? 0 : segments.length; end > 1; end--) {
      const module = [root, ...segments.slice(1, end)].join(".");
      const found = [binding?.scope, site.scope.module].some((scope) => scope?.importedModules?.has(module))
        ? this.module(module)
        : undefined;
      if (found) return this.attributes(found, segments.slice(end));
    }
    return this.attributes(binding ? this.follow(binding) : this.unbound(site, first), segments.slice(1));
  }

  writtenExpression(site: Site, node: ast.Expr): Found | undefined {
    const segments = dottedSegments(node);
    return segments && this.written(site, segments);
  }

  /** A member of a class or of its ancestors. */
  member(cls: Binding, name: string): Found | undefined {
    const memberOf = (owner: Binding): Found | undefined => {
      const binding = owner.members?.bindings.get(name);
      return binding && this.follow(binding);
    };
    let found = memberOf(cls);
    for (const ancestor of found ? [] : this.hierarchy.mro(cls)) found ??= memberOf(ancestor);
    return found;
  }

  builtinClass(module: string, name: string): Binding | undefined {
    const binding = this.modules.get(module)?.bindings.get(name);
    const target = binding && this.follow(binding)?.target;
    return isClass(target) ? target : undefined;
  }

  moduleTypeAttribute(name: string): Binding | undefined {
    const moduleType = this.builtinClass("types", "ModuleType");
    const target = moduleType && this.member(moduleType, name)?.target;
    return target instanceof Binding ? target : undefined;
  }

  answersFor(getattr: Binding, name: string): boolean {
    return this.types.namesAcceptedBy(getattr)?.has(name) ?? true;
  }

  /** For one part of a larger answer: a broken file is a warning there, so that it spoils nothing else. */
  unlessBroken<T>(find: () => T): T | undefined {
    try {
      return find();
    } catch (error) {
      if (!(error instanceof StubError) || error instanceof InvalidStubError || error instanceof ChainLimitError)
        throw error;
      if (!this.reported.has(error.message)) {
        const place = error instanceof StubSyntaxError ? { path: error.path, line: error.line } : undefined;
        this.modules.settings.warn({ code: warningCodeFor(error), message: error.message, ...place });
      }
      this.reported.add(error.message);
      return undefined;
    }
  }

  private unbound(site: Site, name: string): Found | undefined {
    const { module } = site.scope;
    const submodule = module.loadedSubmodules?.has(name) ? this.module(`${module.name}.${name}`) : undefined;
    const found =
      submodule ?? this.implicitGlobal(module, name) ?? this.projectBuiltin(module, name) ?? this.builtin(name);
    const own = found ? undefined : lastResort(site, name);
    return own ? this.follow(own) : found;
  }

  private implicitGlobal(module: ModuleScope, name: string): Found | undefined {
    if (!name.startsWith("__") || notGlobals.has(name) || (name === "__path__" && !module.isPackage)) return undefined;
    const binding = this.builtinClass("types", "ModuleType")?.members?.bindings.get(name);
    return binding && this.follow(binding);
  }

  /** A name of the project's `__builtins__.pyi`, which only the project's own modules see. */
  private projectBuiltin(module: ModuleScope, name: string): Found | undefined {
    const { finder } = this.modules;
    const isOwn = (origin: ModuleOrigin | undefined): boolean => origin === "sourceRoot" || origin === "stubPath";
    if (
      !isOwn(finder.find(module.name)?.location.origin ?? "sourceRoot") ||
      !isOwn(finder.find("__builtins__")?.location.origin)
    )
      return undefined;
    const binding = this.unlessBroken(() => this.modules.get("__builtins__"))?.bindings.get(name);
    return binding && (binding.isOffered || binding.isListed) ? this.follow(binding) : undefined;
  }

  private builtin(name: string): Found | undefined {
    const binding = notBuiltins.has(name) ? undefined : this.modules.get("builtins")?.bindings.get(name);
    return binding?.isExported ? this.follow(binding) : undefined;
  }

  private attributes(found: Found | undefined, names: readonly string[]): Found | undefined {
    for (const name of names) {
      if (!found) break;
      const attribute = this.attribute(found.target, name);
      found = attribute && continued(found, attribute);
    }
    return found;
  }

  private attribute(target: Target, name: string): Found | undefined {
    const holder = this.types.attributeHolder(target);
    if (!holder) return undefined;
    const { found, isInstance } = holder;
    const owner = found.target;
    let attribute = owner instanceof Binding ? this.member(owner, name) : this.name(owner.module, name);
    if (!attribute && owner instanceof Binding && !isInstance) {
      const metaclass = this.hierarchy.metaclass(owner);
      attribute = metaclass && this.member(metaclass, name);
    }
    return attribute && { ...continued(found, attribute), isExported: attribute.isExported };
  }
}

export const lookupIn = oncePer((modules: ModuleTable) => new Lookup(modules));
