// api/ holds the public `Resolver`, which checks its arguments, asks the layers below and converts their answers to
// public types. Start here. Questions that need more than finding and resolving go through analysis.ts, whose code
// loads on first use.
import type { DescribeOptions, Description, SourceLocation } from "../describe/description.js";
import type { CallMatch, Type } from "../describe/types/shapes.js";
import type { Completion } from "../editor/completions.js";
import type { Place } from "../editor/place.js";
import type { Usage } from "../editor/usages.js";
import { asContext, type Context, type SearchContext } from "../environment/search-context.js";
import type { ModuleLocation } from "../finder/location.js";
import type { NameExplanation } from "../imports/explain-name.js";
import type { ModuleScope } from "../names/scope.js";
import type { Found } from "../resolver/found.js";
import { type Lookup, stubLookup } from "../resolver/lookup.js";
import { findQualified, needsTypes, referenceInScope, segmentsOf, targetOfResolved } from "../resolver/queries.js";
import { asResolved, type Resolved, type ResolvedDefinition } from "../resolver/resolved.js";
import { stubModule, type StubModule } from "../resolver/stub-module.js";
import { requireString, wrongArgument } from "../support/argument-checks.js";
import { oncePer } from "../support/memoize.js";
import { collectionPrinter, inspect, printableModules, printableNames } from "../support/repl-printing.js";
import { fitToScreen, type InspectOptions, screenFor } from "../support/screen.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments } from "../syntax/reading/shapes.js";
import { asIdentifier } from "../syntax/tokens/characters.js";
import {
  callAt,
  completeAt,
  describeModule,
  declaredTypesEvaluatorOf,
  describerOf,
  describeTarget,
  evaluatorOf,
  explainName,
  exportersOf,
  findByTypes,
  findByTypesInScope,
  isType,
  listMembers,
  listMembersOfType,
  locateSource,
  publicSubmodules,
  resolveAt,
  resolveFrom,
  typeAt,
  typeQuestion,
  usagesIn,
} from "./analysis.js";
import type { CallAtPlace } from "./place-questions.js";
import type { TypeOptions, TypeQuestion } from "./type-questions.js";

/**
 * Cached by location and by scope. A module's names can stay valid while its location, which includes its distribution,
 * changes.
 */
const stubModuleAt = oncePer((location: ModuleLocation) =>
  oncePer((scope: ModuleScope) => stubModule(location, scope)),
);

const printableClasses = collectionPrinter("classes", (classes: readonly ResolvedDefinition[]) =>
  classes.map(({ module, qualname }) => `${module}.${qualname}`),
);
const printableCompletions = collectionPrinter("completions", (completions: readonly Completion[]) =>
  completions.map(({ name }) => name),
);
const printableUsages = collectionPrinter("usages", (usages: readonly Usage[]) =>
  usages.map(({ name, line, column, resolved }) => {
    const target = resolved?.kind === "definition" ? `${resolved.module}.${resolved.qualname}` : resolved?.module;
    return `${line}:${column} ${name} -> ${target ?? "not resolved"}`;
  }),
);

const publish = (found: Found | undefined): Resolved | undefined => found && asResolved(found);

/**
 * Follows names to where they are really defined, as a type checker would. It remembers what it has worked out until
 * its context is invalidated. A look-up that finds nothing returns `undefined`.
 *
 * @example
 * ```ts
 * new Resolver({ version: "3.12", platform: "win32" }).getFullyQualifiedName("os.path.join"); // ntpath's join
 * ```
 */
export class Resolver {
  /** Where this resolver looks, and which Python it assumes. */
  readonly context: SearchContext;
  #current: Lookup | undefined;

  constructor(context?: Context) {
    this.context = asContext(context);
  }

  /** A module with its names. The same object is returned each time, until the context is invalidated. */
  getModule(module: string): StubModule | undefined {
    const { modules } = this.#lookup;
    const [found, scope] = [modules.finder.find(module), modules.get(module)];
    return found && scope && stubModuleAt(found.location)(scope);
  }

  /** What `from module import name` would give. */
  getName(module: string, name: string): Resolved | undefined {
    requireString(name, "the name to import");
    const identifier = asIdentifier(name);
    return identifier === undefined ? undefined : publish(this.#lookup.name(module, identifier));
  }

  /** What a dotted name means, such as `os.path.join`, `pathlib.Path.suffix`, `sys.stdout.write` or `len`. */
  getFullyQualifiedName(dotted: string): Resolved | undefined {
    const lookup = this.#lookup;
    const segments = segmentsOf(dotted);
    const found = segments && lookup.qualified(segments);
    if (found || !segments || !needsTypes(lookup, segments)) return publish(found);
    return publish(findByTypes(declaredTypesEvaluatorOf(lookup), segments));
  }

  /**
   * What a name means where it is written.
   *
   * @param scope - The dotted name of a module, a class or a function, or a place in a file.
   * @param reference - A dotted name, as text or as a node. It may be quoted or subscripted.
   */
  resolveInScope(scope: string | Place, reference: string | ast.Expr): Resolved | undefined {
    if (typeof scope === "object" && scope !== null) return resolveFrom(evaluatorOf(this.#lookup), scope, reference);
    const lookup = this.#lookup;
    const written = referenceInScope(lookup, scope, reference);
    const segments = written && dottedSegments(written.node);
    if (!written || !segments) return undefined;
    const found = lookup.resolveName(written.context, segments);
    if (found || !needsTypes(lookup, segments, written.context)) return publish(found);
    return publish(findByTypesInScope(declaredTypesEvaluatorOf(lookup), written));
  }

  /**
   * Follows the aliases `X = Y`, `X: TypeAlias = Y[int]` and `type X = Y` to the final definition. A result that is not
   * an alias is returned unchanged.
   */
  followAlias(resolved: Resolved): Resolved {
    if (resolved?.kind === "module") return resolved;
    if (resolved?.kind !== "definition") throw wrongArgument("a result of getName or getFullyQualifiedName", resolved);
    const lookup = this.#lookup;
    const target = targetOfResolved(lookup, resolved);
    const found = target && lookup.types.followAlias({ target, via: resolved.via, isExported: resolved.isExported });
    return found && found.target !== target ? asResolved(found) : resolved;
  }

  /**
   * The method resolution order: the class, then its ancestors in C3 order, ending in `object`. `undefined` if the name
   * is not a class.
   */
  getMro(className: string): readonly (Resolved & ResolvedDefinition)[] | undefined {
    const lookup = this.#lookup;
    const found = findQualified(lookup, className);
    const cls = found && lookup.types.classOf(found.target);
    return (
      cls &&
      printableClasses(
        lookup.hierarchy
          .mro(cls)
          // Skip a base that is made by a call, as in `class A(namedtuple(...))`, because no name is bound to it.
          .filter((ancestor) => ancestor.callForm?.holder.kind !== "class")
          .map((ancestor) => publish(lookup.follow(ancestor.callForm?.holder ?? ancestor)))
          .filter((ancestor) => ancestor?.kind === "definition"),
      )
    );
  }

  /**
   * The members of a module, a class or a type, including inherited ones. For a variable, the members of its type.
   * `undefined` for anything else.
   */
  getMembers(target: string | Resolved | Type, options?: DescribeOptions): ReadonlyMap<string, Resolved> | undefined {
    const describer = describerOf(this.#lookup);
    const members = isType(target)
      ? listMembersOfType(describer, target, options)
      : listMembers(describer, target, options);
    return members && printableNames(new Map(members.map((member) => [member.name, asResolved(member.found)])));
  }

  /** The sorted full names of the modules directly in a package, including private ones. */
  getSubmodules(module: string): readonly string[] {
    requireString(module, "a module's name");
    const { finder } = this.#lookup.modules;
    const children = finder.children(module).filter((child) => finder.holdsModules(child));
    return printableModules(children.map((child) => child.module));
  }

  /** The modules at any depth below a package that are neither private nor tests. A package precedes its submodules. */
  getPublicSubmodules(module: string): readonly string[] {
    requireString(module, "a module's name");
    return printableModules([...publicSubmodules(this.#lookup.modules.finder, module)]);
  }

  /** Describes a dotted name or an earlier result as plain JSON, with everything that a documentation page needs. */
  describe(target: string | Resolved, options?: DescribeOptions): Description | undefined {
    return describeTarget(describerOf(this.#lookup), target, options);
  }

  /**
   * Like {@link Resolver.describe}, but always describes the module, even if its package binds the same name to
   * something else.
   */
  describeModule(module: string, options?: DescribeOptions): Description | undefined {
    return describeModule(describerOf(this.#lookup), module, options);
  }

  /**
   * The lines of the `.py` that defines a dotted name or an earlier answer, even if a stub describes it. `undefined` if
   * only a stub defines it.
   */
  getSourceLocation(target: string | Resolved): SourceLocation | undefined {
    return locateSource(describerOf(this.#lookup), target);
  }

  /**
   * The type that an annotation denotes, with aliases expanded.
   *
   * @throws {@link StubSyntaxError} if the text is not an expression. The other questions about types throw it too.
   */
  getType(annotation: string | ast.Expr, options?: TypeOptions): Type {
    return this.#ask(options).getType(annotation);
  }

  /**
   * The type of an expression's value, such as `bytes` for `open("f", "rb").read()`. A type that cannot be inferred is
   * `unknown`.
   */
  typeOf(expression: string | ast.Expr, options?: TypeOptions): Type {
    return this.#ask(options).typeOf(expression);
  }

  /**
   * Which overload a call, an operator or a subscript uses, and why the earlier overloads were rejected. `undefined`
   * for any other expression.
   */
  matchCall(call: string | ast.Expr, options?: TypeOptions): CallMatch | undefined {
    return this.#ask(options).matchCall(call);
  }

  /** Whether a value of type `source` is assignable to `target`. `undefined` if that cannot be known. */
  isAssignable(source: string | Type, target: string | Type, options?: TypeOptions): boolean | undefined {
    return this.#ask(options).isAssignable(source, target);
  }

  /**
   * Go to definition: resolves the name at a place. Like every question about a place, it tolerates half-typed text.
   */
  resolveAt(place: Place): Resolved | undefined {
    return resolveAt(evaluatorOf(this.#lookup), place);
  }

  /** The type of the expression that ends with the name at a place. */
  typeAt(place: Place): Type | undefined {
    return typeAt(evaluatorOf(this.#lookup), place);
  }

  /**
   * The completions for the text before a place: members, importable names, or a call's keywords and the names in
   * scope.
   */
  completeAt(place: Place): readonly Completion[] {
    return printableCompletions(completeAt(describerOf(this.#lookup), place));
  }

  /**
   * Signature help: the call around a place, and the parameter being typed. Missing arguments do not rule out an
   * overload.
   */
  callAt(place: Place): CallAtPlace | undefined {
    return callAt(evaluatorOf(this.#lookup), place);
  }

  /**
   * Every name, attribute, imported name and keyword argument that a file reads, in order, with what it refers to.
   *
   * @throws {@link StubError} if the file cannot be read. Syntax errors are tolerated, as in `resolveAt`.
   */
  getUsages(path: string): readonly Usage[] {
    requireString(path, "a file's path");
    return printableUsages(usagesIn(evaluatorOf(this.#lookup), path));
  }

  /** The modules that a name can be imported from. The module that a person would most likely pick comes first. */
  findExporters(name: string): readonly string[] {
    requireString(name, "a name");
    const identifier = asIdentifier(name);
    return identifier === undefined ? [] : printableModules(exportersOf(this.#lookup, identifier));
  }

  /**
   * Resolves a dotted name. If it does not resolve in this context, explains why and suggests what may have been meant.
   */
  explainName(dotted: string): NameExplanation {
    return explainName(this.#lookup, this.context, dotted);
  }

  /**
   * Like Python's `help()`, for the REPL: the description of a dotted name with its public members, or else the
   * explanation of why there is none.
   */
  help(dotted: string): Description | NameExplanation {
    requireString(dotted, "a dotted name");
    const description = this.describe(dotted, { members: "public" });
    if (description && this.getFullyQualifiedName(dotted)?.isExported) return description;
    const explanation = this.explainName(dotted);
    return description && explanation.reason !== "notExported" ? description : explanation;
  }

  /** @internal */
  [inspect](depth: number | null, options?: InspectOptions): string {
    return fitToScreen(`Resolver with ${this.context.summary}`, screenFor(depth, options));
  }

  #ask(options: TypeOptions | undefined): TypeQuestion {
    return typeQuestion(evaluatorOf(this.#lookup), options);
  }

  get #lookup(): Lookup {
    const { settings } = this.context;
    if (this.#current?.modules.settings !== settings) this.#current = stubLookup(settings);
    return this.#current;
  }
}
