// Completions at a cursor: modules in an import, attributes after a dot, keyword arguments, and the names in scope.
import type { Describer } from "../describe/describer.js";
import type { DescriptionKind } from "../describe/description.js";
import { absoluteModule } from "../names/imports.js";
import type { Binding, Scope } from "../names/scope.js";
import { definedAs } from "../resolver/found.js";
import { enclosing, lexicalBinding } from "../resolver/lexical-scopes.js";
import { classMembers, type Member } from "../resolver/members.js";
import { publicNames } from "../resolver/public-names.js";
import type * as ast from "../syntax/ast/index.js";
import { Term } from "../syntax/generated/terms.js";
import { type Evaluator, evaluatorOf } from "../types/evaluator.js";
import { superOf, type TypeEnvironment, typeOfExpression } from "../types/inference/expressions.js";
import { fallbackInstance, lookupInMro } from "../types/members/index.js";
import { membersOfType } from "../types/members/listing.js";
import { filterUnion, never, type Type, union, unionMembers, withCandidates } from "../types/model/index.js";
import { typeFromCallSites } from "./call-sites.js";
import type { CursorContext } from "./cursor-context.js";
import { keywordsAt } from "./keyword-arguments.js";

/** One thing that may be typed at a place. */
export interface Completion {
  readonly name: string;
  readonly kind: DescriptionKind;
  readonly definedAs: string;
  /** True for a keyword of the call or the class statement around the cursor, so that an editor can add the `=`. */
  readonly isKeywordArgument?: boolean;
}

/** Returns the completions that match the text before the cursor, one per name. Strings and comments have none. */
export function completionsAt(describer: Describer, cursorContext: CursorContext): Completion[] {
  const { cursor } = cursorContext;
  if (cursor.isInComment || cursor.isInString || /^\d/.test(cursor.prefix)) return [];
  const byName = new Map<string, Completion>();
  for (const completion of new Completer(describer, cursorContext).all())
    if (!byName.has(completion.name)) byName.set(completion.name, completion);
  return [...byName.values()];
}

// These tokens are followed by a new name or by no name at all, so there is nothing to complete.
const beforeNoName = new Set([Term.kwDef, Term.kwClass, Term.kwLambda, Term.kwAs, Term.bang, Term.Number]);

class Completer {
  private readonly prefix: string;
  private readonly evaluator: Evaluator;

  constructor(
    private readonly describer: Describer,
    private readonly cursorContext: CursorContext,
  ) {
    this.prefix = cursorContext.cursor.prefix;
    this.evaluator = evaluatorOf(describer.lookup);
  }

  all(): Completion[] {
    const { cursor, path, envs } = this.cursorContext;
    const { kinds, ends } = cursor.tokens;
    const before = cursor.tokenBefore(cursor.wordStart);
    if (beforeNoName.has(kinds[before]) && (kinds[before] !== Term.Number || ends[before] === cursor.wordStart))
      return [];
    const imported = this.inImport(before);
    if (imported) return imported;
    if (kinds[before] === Term.dot) {
      const depth = path.findLastIndex(
        (node) =>
          node.kind === "Attribute" && cursor.endOf(node.value) < ends[before] && cursor.endOf(node) >= ends[before],
      );
      const node = path[depth];
      return node?.kind === "Attribute" ? this.attributes(envs[depth], node.value) : [];
    }
    const last = path.at(-1);
    const isInParameters =
      last?.kind === "arg" ||
      (last?.kind === "Lambda" && cursor.offset <= cursor.startOf(last.body)) ||
      (this.cursorContext.header?.binding.kind === "function" && path.length === 1);
    const isNamingParameter =
      isInParameters && [Term.parenL, Term.comma, Term.star, Term.doubleStar].includes(kinds[before]);
    if (isNamingParameter) return [];
    return [
      ...(kinds[before] === Term.parenL || kinds[before] === Term.comma ? this.keywords() : []),
      ...this.visible(),
    ];
  }

  private matchesPrefix(name: string): boolean {
    return name.startsWith(this.prefix) && name !== "" && (name[0] !== "_" || this.prefix !== "");
  }

  private summaries(members: readonly Member[], module?: string): Completion[] {
    return members
      .filter(({ name }) => this.matchesPrefix(name))
      .map((member) => {
        const { name, kind, definedAs } = this.describer.summarize(member, module);
        return { name, kind, definedAs };
      });
  }

  /**
   * Completes an import, and returns `undefined` outside one. It reads tokens, since a half-typed import has no useful
   * tree.
   */
  private inImport(before: number): Completion[] | undefined {
    const { cursor, env } = this.cursorContext;
    const { kinds, starts, ends } = cursor.tokens;
    const isStart = (index: number): boolean =>
      index === 0 ||
      kinds[index - 1] === Term.semicolon ||
      kinds[index - 1] === Term.colon ||
      (index === 1 && kinds[0] === Term.VariableName);
    const head = kinds.findLastIndex(
      (kind, index) => index <= before && (kind === Term.kwImport || kind === Term.kwFrom) && isStart(index),
    );
    if (head < 0 || kinds.slice(head, before + 1).includes(Term.semicolon)) return undefined;
    const textOf = (from: number, to: number): string =>
      from > to ? "" : cursor.lines.source.text.slice(starts[from], ends[to]).replace(/[\s\\]/g, "");
    const absolute = (dotted: string): string | undefined => {
      const level = dotted.search(/[^.]|$/);
      return absoluteModule(env.context.scope.module, dotted.slice(level).replace(/\.$/, "") || null, level);
    };
    const keyword = kinds[head] === Term.kwFrom ? kinds.indexOf(Term.kwImport, head) : -1;
    if (keyword >= 0 && keyword <= before) {
      const module = kinds[before] === Term.VariableName ? undefined : absolute(textOf(head + 1, keyword - 1));
      return module === undefined ? [] : [...this.inModule(module), ...this.modulesIn(module)];
    }
    const start = Math.max(head, kinds.lastIndexOf(Term.comma, before)) + 1;
    const dotted = textOf(start, before);
    if (dotted === "") return this.modulesIn(undefined);
    const parent = dotted.endsWith(".") ? absolute(dotted) : undefined;
    return parent === undefined ? [] : this.modulesIn(parent);
  }

  private modulesIn(parent: string | undefined): Completion[] {
    const { finder } = this.describer.lookup.modules;
    const nameOf = (module: string): string => module.slice(module.lastIndexOf(".") + 1);
    return finder
      .children(parent, (name) => this.matchesPrefix(name))
      .filter((child) => finder.holdsModules(child))
      .map(({ module }) => ({ name: nameOf(module), kind: "module", definedAs: module }));
  }

  /** Completes a module's exported and public names, and its own private names once an underscore has been typed. */
  private inModule(module: string): Completion[] {
    const { lookup } = this.describer;
    const scope = lookup.tolerateBrokenFile(() => lookup.modules.get(module));
    if (!scope) return [];
    const own = [...scope.bindings.values()]
      .filter((binding) => binding.isExported || !binding.imported)
      .map(({ name }) => name);
    const names = [...new Set([...own, ...publicNames(lookup, scope)])].filter((name) => this.matchesPrefix(name));
    return this.summaries(
      names.flatMap((name) => {
        const found = lookup.tolerateBrokenFile(() => lookup.name(module, name));
        return found ? [{ name, found }] : [];
      }),
      module,
    );
  }

  /** The type of what stands before a dot. Where that is not known, a good guess is more use than nothing. */
  private likelyType(env: TypeEnvironment, receiver: ast.Expr): Type {
    const { evaluator } = this;
    const type = withCandidates(typeOfExpression(evaluator, env, receiver));
    // Where narrowing leaves nothing, the author still means the type that the name has elsewhere.
    if (type === never) return typeOfExpression(evaluator, { ...env, at: undefined, cache: undefined }, receiver);
    const isPartlyUnknown = unionMembers(type).some(({ kind }) => kind === "unknown");
    const passed = isPartlyUnknown ? typeFromCallSites(evaluator, env, receiver) : undefined;
    return passed ? union([filterUnion(type, ({ kind }) => kind !== "unknown"), passed]) : type;
  }

  private attributes(env: TypeEnvironment, receiver: ast.Expr): Completion[] {
    const { evaluator } = this;
    const { lookup } = evaluator;
    const { after, self } = superOf(evaluator, env, receiver) ?? {};
    const own = self?.kind === "class" ? self.instance : self;
    if (own?.kind === "instance")
      return this.summaries(classMembers(lookup, lookupInMro(evaluator, own.cls, after), "all"));
    const type = this.likelyType(env, receiver);
    if (type.kind !== "module") {
      // Every class has the members of `type`, so they are offered only once an underscore asks for them.
      const metaclass = type.kind === "class" ? fallbackInstance(evaluator, type) : undefined;
      const metaclasses = metaclass
        ? lookupInMro(evaluator, metaclass.cls).filter(
            ({ scope }) => scope.module.name !== "builtins" || this.prefix.startsWith("_"),
          )
        : [];
      return this.summaries([
        ...(membersOfType(evaluator, type, "all", { listsKeys: false }) ?? []),
        ...classMembers(lookup, metaclasses, "all"),
      ]);
    }
    // A submodule is an attribute only once something has imported it.
    const loaded = new Set([
      ...(env.context.scope.module.loadedModules ?? []),
      ...scopesAround(env.context.scope).flatMap(({ importedModules }) => [...(importedModules ?? [])]),
    ]);
    const ownLoaded = lookup.tolerateBrokenFile(() => lookup.modules.get(type.module))?.loadedSubmodules;
    const submodules = this.modulesIn(type.module).filter(
      ({ name, definedAs }) => loaded.has(definedAs) || ownLoaded?.has(name),
    );
    const moduleType = this.prefix.startsWith("_") ? fallbackInstance(evaluator, type) : undefined;
    const implicit = moduleType ? classMembers(lookup, lookupInMro(evaluator, moduleType.cls), "all") : [];
    return [...this.inModule(type.module), ...submodules, ...this.summaries(implicit)];
  }

  private keywords(): Completion[] {
    return keywordsAt(this.evaluator, this.cursorContext)
      .filter(({ name }) => this.matchesPrefix(name))
      .map(({ name, binding }) => ({
        name,
        kind: "variable",
        definedAs: binding?.definedAs ?? name,
        isKeywordArgument: true,
      }));
  }

  /** Completes the names in scope, from the innermost scope outwards. */
  private visible(): Completion[] {
    const { describer } = this;
    const { lookup } = describer;
    const { env, exceptNames = [] } = this.cursorContext;
    const { context } = env;
    const scopes = scopesAround(context.scope).filter(
      (scope) => scope === context.scope || (scope.outer ?? scope === scope.module),
    );
    const typeParameters = [
      context.statement,
      ...scopesAround(context.scope).map((scope) => scope.statement ?? scope.owner?.statement),
    ].flatMap((statement) => {
      const head = statement?.head;
      return head && "typeParams" in head ? head.typeParams.map(({ name }) => name) : [];
    });
    const implicit = lookup.builtinClass("types", "ModuleType")?.members;
    const outside = [
      lookup.tolerateBrokenFile(() => lookup.modules.get("__builtins__")),
      lookup.modules.get("builtins"),
      implicit,
    ];
    const names = [
      ...typeParameters,
      ...[...scopes, ...outside].flatMap((scope) => [...(scope?.bindings.keys() ?? [])]),
    ];
    const completion = (name: string, binding: Binding | undefined): Completion[] => {
      const target = lookup.tolerateBrokenFile(() =>
        binding ? lookup.follow(binding) : lookup.resolveName(context, [name]),
      )?.target;
      if (target) return [{ name, kind: describer.kindOf(target), definedAs: definedAs(target) }];
      // An unresolved import still binds a name.
      return binding
        ? [
            {
              name,
              kind: binding.imported && !binding.imported.name ? "module" : "variable",
              definedAs: binding.definedAs,
            },
          ]
        : [];
    };
    return [
      ...exceptNames
        .filter(({ name }) => this.matchesPrefix(name))
        .flatMap((binding) => completion(binding.name, binding)),
      ...[...new Set(names)]
        .filter((name) => this.matchesPrefix(name))
        .flatMap((name) => completion(name, lexicalBinding(context, name))),
    ];
  }
}

function scopesAround(start: Scope): Scope[] {
  const scopes = [start];
  for (let scope = start; scope !== scope.module;) scopes.push((scope = enclosing(scope)));
  return scopes;
}
