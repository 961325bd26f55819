// Follows aliases, and reads simple annotations just far enough to find the class that they name. types/ has the full
// evaluation of annotations.
import { Binding, type CallForm } from "../names/scope.js";
import { remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedSegments, isFunction, operandsOf, stringValue, typeArguments } from "../syntax/reading/shapes.js";
import { classFromCall } from "./call-forms.js";
import type { CycleGuard } from "./cycle-guard.js";
import { assignedValue, declaredType, unquoted } from "./declarations.js";
import { definedAs, type Found, isClass, emptyVia, type Target } from "./found.js";
import { asAnnotationContext, contextOf, localBinding, type LookupContext } from "./lexical-scopes.js";
import { typingName, wrapperNamed } from "./special-forms.js";

/**
 * The lookups that reading a type needs. The dependency is mutual, since looking up an alias's attribute reads a type.
 */
export interface NameResolver {
  resolveExpression(context: LookupContext, node: ast.Expr): Found | undefined;
  builtinClass(module: string, name: string): Binding | undefined;
  ancestorsOf(cls: Binding): readonly Binding[];
  receiverOf(parameter: Binding): { cls: Binding; isInstance: boolean } | undefined;
}

/** The module or class in which a target's attributes are looked up. */
export interface AttributeOwner {
  readonly found: Found;
  readonly isInstance: boolean;
}

interface AliasStep {
  readonly found: Found;
  readonly isSubscripted: boolean;
}

/** The classes behind `typing.List` and similar aliases, which the stubs declare as plain objects. */
const legacyAliases = new Map<string, [module: string, name: string]>([
  ...["List", "Dict", "Set", "FrozenSet", "Tuple", "Type"].map((name): [string, [string, string]] => [
    name,
    ["builtins", name.toLowerCase()],
  ]),
  ...["DefaultDict", "Deque"].map((name): [string, [string, string]] => [name, ["collections", name.toLowerCase()]]),
  ...["Counter", "ChainMap", "OrderedDict"].map((name): [string, [string, string]] => [name, ["collections", name]]),
]);

const callForms = new Map<string, CallForm["kind"]>([
  ["collections.namedtuple", "namedTuple"],
  ["NamedTuple", "namedTuple"],
  ["TypedDict", "typedDict"],
  ["NewType", "newType"],
]);

/** Whether a value starts from a parameter or another local. Such a value is no fixed definition to be an alias of. */
function isMadeByEachCall(context: LookupContext, value: ast.Expr): boolean {
  const first = dottedSegments(value.kind === "Subscript" ? value.value : value)?.[0];
  const local = first === undefined ? undefined : localBinding(context, first);
  return local !== undefined && local.kind !== "import";
}

/** Resolves aliases, base classes and simple annotations to the definitions that they name. */
export class TypeExpressions {
  private readonly attributeOwners = new WeakMap<Binding, AttributeOwner | undefined>();
  private readonly acceptedNames = new WeakMap<Binding, ReadonlySet<string> | undefined>();
  private readonly callForms = new WeakMap<ast.Call, WeakMap<Binding, Binding | undefined>>();

  constructor(
    private readonly resolver: NameResolver,
    private readonly cycleGuard: CycleGuard,
  ) {}

  /** Follows `X = Y`, `X: TypeAlias = Y[int]` and `type X = Y`. A non-alias or a cyclic alias is returned unchanged. */
  followAlias(start: Found): Found {
    const seen = new Set<Target>();
    const via = [...start.via];
    let { target } = start;
    // `Y[0]` may index a value, so a subscript is followed only if it ends at a class or a type alias.
    let beforeSubscript: Found | undefined;
    while (target instanceof Binding) {
      if (seen.has(target)) return start;
      seen.add(target);
      const step = this.aliasStep(target);
      if (!step) break;
      if (step.isSubscripted) beforeSubscript ??= { target, via: [...via], isExported: start.isExported };
      for (const name of [target.definedAs, ...step.found.via]) via.push(name);
      target = step.found.target;
    }
    if (!beforeSubscript) return { target, via, isExported: start.isExported };
    target = this.asClass(target) ?? target;
    const isType =
      target instanceof Binding && !target.callForm && (target.kind === "class" || target.kind === "typeAlias");
    return isType ? { target, via, isExported: start.isExported } : beforeSubscript;
  }

  /** Returns the target at which {@link followAlias} ends. */
  finalTarget(target: Target): Target {
    return this.followAlias({ target, via: emptyVia, isExported: true }).target;
  }

  /** Follows a chain of plain aliases such as `X = Y`. Returns `undefined` for any other kind of alias, or a cycle. */
  followPlainAlias(alias: Binding): Target | undefined {
    const seen = new Set<Target>([alias]);
    let target: Target = alias;
    while (target instanceof Binding && target.statement.head.kind !== "TypeAlias") {
      const step: AliasStep | undefined = this.aliasStep(target);
      if (!step || step.isSubscripted) break;
      target = step.found.target;
      if (seen.has(target)) return undefined;
      seen.add(target);
    }
    return target === alias ? undefined : target;
  }

  /** Returns the class that a base, a metaclass or an annotation names. */
  classNamed(context: LookupContext, node: ast.Expr): Binding | undefined {
    if (node.kind === "Call")
      return context.binding?.kind === "class" ? this.classFromCall(context.binding, node) : undefined;
    const found = this.named(context, node)?.found;
    return found && this.classOf(found.target);
  }

  /** Returns the class that a target is, or is an alias of. */
  classOf(target: Target): Binding | undefined {
    return this.asClass(this.finalTarget(target));
  }

  /** Returns the name of the `typing` special form that an expression refers to, if any. */
  specialForm(context: LookupContext, node: ast.Expr): string | undefined {
    const found = this.resolver.resolveExpression(context, node);
    return found && (typingName(found.target) ?? typingName(this.followAlias(found).target));
  }

  /**
   * Returns where a target's attributes are looked up. For a variable, that is the one class that it is declared as.
   */
  attributeOwner(target: Target): AttributeOwner | undefined {
    const found = { target, via: emptyVia, isExported: true };
    if (!(target instanceof Binding) || target.kind === "class") return { found, isInstance: false };
    if (target.kind === "function") return undefined;
    return this.cycleGuard.memoize(this.attributeOwners, target, undefined, () =>
      this.findAttributeOwner(this.followAlias(found)),
    );
  }

  /** Returns the names that a `__getattr__` accepts by its `Literal[...]` annotations, or `undefined` for any name. */
  namesAcceptedBy(getattr: Binding): ReadonlySet<string> | undefined {
    return this.cycleGuard.memoize(this.acceptedNames, getattr, new Set(), () => {
      if (getattr.kind !== "function") {
        const target = this.finalTarget(getattr);
        if (target instanceof Binding && target.kind === "function") return this.namesAcceptedBy(target);
        const isCallable = target instanceof Binding && assignedValue(target)?.kind !== "Constant";
        return isCallable || declaredType(getattr) ? undefined : new Set();
      }
      const signatures = getattr.statements.slice(0, getattr.hasImplementation ? -1 : undefined);
      const accepted = signatures.flatMap((statement) => {
        const { head } = statement;
        const annotation = isFunction(head)
          ? [...head.args.posonlyargs, ...head.args.args].at(-1)?.annotation
          : undefined;
        if (!annotation) return [undefined];
        return this.unionMembers(contextOf(getattr, statement), annotation).flatMap(({ node, context }) =>
          node?.kind === "Subscript" && this.specialForm(context, node.value) === "Literal"
            ? typeArguments(node).map(stringValue)
            : [undefined],
        );
      });
      return accepted.every((name) => name !== undefined) ? new Set(accepted) : undefined;
    });
  }

  /** Returns the class that a call such as `namedtuple(...)` creates, as a variable's value or a class's base. */
  private classFromCall(owner: Binding, call: ast.Call): Binding | undefined {
    const cache = remember(this.callForms, call, () => new WeakMap<Binding, Binding | undefined>());
    return this.cycleGuard.memoize(cache, owner, undefined, () => {
      const kind = call.args.length > 0 ? this.callFormOf(contextOf(owner), call) : undefined;
      return kind && classFromCall(owner, kind, call);
    });
  }

  private callFormOf(context: LookupContext, { func, args, keywords }: ast.Call): CallForm["kind"] | undefined {
    const found = this.resolver.resolveExpression(context, func);
    const target = found && this.followAlias(found).target;
    if (!(target instanceof Binding)) return undefined;
    const known = callForms.get(typingName(target) ?? target.definedAs);
    if (known || target.kind !== "class" || args.length + keywords.length < 2 || stringValue(args[0]) === undefined)
      return known;
    // Calling an enum that has members looks a member up, and does not create a class.
    const isEnum = this.resolver.ancestorsOf(target).some((cls) => cls.definedAs === "enum.Enum");
    const hasMembers =
      isEnum &&
      [...(target.members?.bindings.values() ?? [])].some(
        ({ kind, name, isDeclaration }) => kind === "variable" && !isDeclaration && !name.startsWith("_"),
      );
    return isEnum && !hasMembers ? "enum" : undefined;
  }

  private aliasStep(alias: Binding): AliasStep | undefined {
    const value = assignedValue(alias);
    if (!value) return undefined;
    const context = contextOf(alias);
    if (alias.method && isMadeByEachCall(context, value)) return undefined;
    const annotation = declaredType(alias);
    if (annotation && typingName(this.resolver.resolveExpression(context, annotation)?.target) !== "Final")
      return undefined;
    return alias.kind === "typeAlias" || value.kind !== "Constant" ? this.named(context, value) : undefined;
  }

  /** Resolves the `Y` in `Y`, `"Y"`, `Y[int]` or `Annotated[Y, ...]`. */
  private named(context: LookupContext, expression: ast.Expr): AliasStep | undefined {
    const node = unquoted(expression);
    const isSubscripted = node?.kind === "Subscript";
    const found = node && this.resolver.resolveExpression(context, isSubscripted ? node.value : node);
    if (isSubscripted && typingName(found?.target) === "Annotated")
      return this.named(context, typeArguments(node)[0] ?? node.slice);
    return found && { found, isSubscripted };
  }

  /** Returns the target as a class. It also accepts aliases such as `typing.List`, and `P = namedtuple(...)`. */
  asClass(target: Target): Binding | undefined {
    if (isClass(target)) return target;
    const legacy = legacyAliases.get(typingName(target) ?? "");
    if (legacy) return this.resolver.builtinClass(...legacy);
    const value =
      target instanceof Binding && target.kind === "variable" && !target.isBoundOutsideBody
        ? assignedValue(target)
        : undefined;
    return target instanceof Binding && value?.kind === "Call" ? this.classFromCall(target, value) : undefined;
  }

  private findAttributeOwner({ target, via }: Found): AttributeOwner | undefined {
    if (!(target instanceof Binding)) return { found: { target, via, isExported: true }, isInstance: false };
    const cls = this.asClass(target);
    if (cls) return { found: { target: cls, via, isExported: true }, isInstance: false };
    const receiver = this.resolver.receiverOf(target);
    if (receiver) return { found: { target: receiver.cls, via, isExported: true }, isInstance: receiver.isInstance };
    const annotation = declaredType(target);
    const sole = annotation && this.soleClass(asAnnotationContext(contextOf(target)), annotation);
    return (
      sole && {
        found: { target: sole.cls, via: [...via, target.definedAs], isExported: true },
        isInstance: sole.isInstance,
      }
    );
  }

  /** Returns the class that an annotation names, if it names exactly one apart from `None`. */
  private soleClass(start: LookupContext, annotation: ast.Expr): { cls: Binding; isInstance: boolean } | undefined {
    const classes = this.unionMembers(start, annotation).map(({ node, context }) => {
      const cls = node && this.classNamed(context, node);
      if (cls?.definedAs !== "builtins.type" || node?.kind !== "Subscript") return { cls, isInstance: true };
      const inner = this.unionMembers(context, node.slice);
      return {
        cls: inner.length === 1 && inner[0].node ? this.classNamed(inner[0].context, inner[0].node) : undefined,
        isInstance: false,
      };
    });
    const { cls, isInstance = true } = classes.at(0) ?? {};
    return cls && classes.every((other) => other.cls === cls) ? { cls, isInstance } : undefined;
  }

  /**
   * Flattens a union through qualifiers and aliases, and drops `None`. A quoted member that does not parse has no
   * `node`.
   */
  private unionMembers(
    start: LookupContext,
    annotation: ast.Expr,
  ): { node: ast.Expr | undefined; context: LookupContext }[] {
    const members: { node: ast.Expr | undefined; context: LookupContext }[] = [];
    const expanded = new Set<Target>();
    const pending: [LookupContext, ast.Expr][] = [[start, annotation]];
    for (const [context, expression] of pending) {
      const node = unquoted(expression);
      const add = (parts: readonly ast.Expr[], where = context): void =>
        parts.forEach((part) => pending.push([where, part]));
      const target =
        node && this.resolver.resolveExpression(context, node.kind === "Subscript" ? node.value : node)?.target;
      const form = typingName(target) ?? "";
      const isAlias = target instanceof Binding && !form && !declaredType(target);
      const aliased = isAlias ? assignedValue(target) : undefined;

      if (node?.kind === "BinOp" && node.op === "BitOr") add(operandsOf(node, "BitOr"));
      else if (
        node?.kind === "Subscript" &&
        (form === "Union" || form === "Optional" || (target && wrapperNamed(definedAs(target))))
      )
        add(typeArguments(node).slice(0, form === "Union" ? undefined : 1));
      else if (
        (node?.kind === "Constant" && node.literal === "None") ||
        (target && definedAs(target) === "_typeshed.MaybeNone")
      )
        continue;
      else if (!isAlias || !aliased) members.push({ node, context });
      else if (!expanded.has(target)) {
        expanded.add(target);
        add([aliased], contextOf(target));
      }
    }
    return members;
  }
}
