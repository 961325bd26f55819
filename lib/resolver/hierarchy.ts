// Base classes, method resolution order and metaclasses.
import type { Binding } from "../names/scope.js";
import { oncePer } from "../support/memoize.js";
import { settleComponents } from "../support/strongly-connected.js";
import type * as ast from "../syntax/ast/index.js";
import { positionOf } from "../syntax/ast/made-nodes.js";
import { dottedSegments, keywordValue } from "../syntax/reading/shapes.js";
import { mergeLinearizations } from "./c3.js";
import { ChainLimitError, type CycleGuard } from "./cycle-guard.js";
import { typingName } from "./special-forms.js";

/** What a class's header needs resolved. */
export interface HeaderResolver {
  /** `undefined` if it has a syntax error. */
  headerOf(cls: Binding): ast.Stmt | undefined;
  /** The class that an expression in a class's header names. */
  classIn(header: Binding, expression: ast.Expr): Binding | undefined;
  /** The special form that it names, if it names no class. */
  specialFormIn(header: Binding, expression: ast.Expr): string | undefined;
  builtinClass(module: string, name: string): Binding | undefined;
}

const maxMroLength = 1000;
const notClasses = new Set(["Generic", "Protocol", "TypedDict"]);

/** `with_metaclass(Meta, *bases)`, as code for two versions of Python spells `metaclass=`. Many packages have a copy of it. */
const plainHeader = oncePer((head: ast.ClassDef): ast.ClassDef => {
  const call = head.bases.find((base) => base.kind === "Call");
  if (!call || call.args.length === 0 || dottedSegments(call.func)?.at(-1) !== "with_metaclass") return head;
  const [value, ...bases] = call.args;
  const keywords = [{ ...positionOf(value), kind: "keyword", arg: "metaclass", value } as const];
  return { ...head, bases: head.bases.flatMap((base) => (base === call ? bases : base)), keywords };
});

export class Hierarchy {
  private readonly bases = new WeakMap<Binding, readonly Binding[]>();
  /** For a class with a base that is unresolved or `Any`: the bases that stand before it. */
  private readonly basesBeforeUnknown = new WeakMap<Binding, readonly Binding[]>();
  /** Without `object`. `undefined` for an order that is too long. */
  private readonly mros = new WeakMap<Binding, readonly Binding[] | undefined>();
  private readonly forms = new WeakMap<Binding, readonly string[]>();
  private readonly resolving = new Set<Binding>();

  constructor(
    private readonly resolver: HeaderResolver,
    private readonly cycleGuard: CycleGuard,
  ) {}

  /** The class, its ancestors in C3 order, and `object`. */
  mro(cls: Binding): readonly Binding[] {
    const order =
      this.mros.get(cls) ?? (this.mros.has(cls) ? undefined : this.cycleGuard.enter(cls, () => this.computeMro(cls)));
    if (!order) throw new ChainLimitError(cls, `class ${cls.name} has more than ${maxMroLength} ancestors`);
    const object = this.resolver.builtinClass("builtins", "object");
    return object && object !== cls ? order.concat(object) : order;
  }

  /** The most derived of the metaclasses that the class and its ancestors name; else `type`. */
  metaclass(cls: Binding): Binding | undefined {
    let best: Binding | undefined;
    for (const ancestor of this.mro(cls)) {
      const value = keywordValue(this.header(ancestor), "metaclass");
      const named = value && this.resolver.classIn(ancestor, value);
      if (named && (!best || this.mro(named).includes(best))) best = named;
    }
    return best ?? this.resolver.builtinClass("builtins", "type");
  }

  /** The names of `typing` among its own bases, such as `Protocol` and `NamedTuple`. */
  formsOf(cls: Binding): readonly string[] {
    if (!this.forms.has(cls)) this.mro(cls);
    return this.forms.get(cls) ?? [];
  }

  /** How many classes of its order surely come before any unresolved base. `Infinity` if there is none. */
  knownAncestors(cls: Binding): number {
    const order = this.mro(cls);
    return order.reduce((known, ancestor, index) => {
      const before = this.basesBeforeUnknown.get(ancestor);
      return before
        ? Math.min(known, 1 + before.reduce((last, base) => Math.max(last, order.indexOf(base)), index))
        : known;
    }, Infinity);
  }

  header(cls: Binding): Pick<ast.ClassDef, "bases" | "keywords" | "decoratorList"> {
    const head = this.resolver.headerOf(cls);
    return head?.kind === "ClassDef" ? plainHeader(head) : { bases: [], keywords: [], decoratorList: [] };
  }

  /** The class that one of its bases names. What `namedtuple` makes is a `NamedTuple`. */
  baseClass(cls: Binding, base: ast.Expr): Binding | undefined {
    return cls.callForm?.kind === "namedTuple"
      ? this.resolver.builtinClass("typing", "NamedTuple")
      : this.resolver.classIn(cls, base);
  }

  private computeMro(cls: Binding): readonly Binding[] | undefined {
    if (this.isBeingResolved(cls)) return [cls];
    settleComponents(cls, {
      isSettled: (other) => this.mros.has(other) || this.isBeingResolved(other),
      dependencies: (other) => this.bases.get(other) ?? this.resolveBases(other),
      settle: (cycle) => this.linearize(cycle),
    });
    return this.mros.get(cls);
  }

  /** A base such as `A.B` may need the order of the very class whose bases are being resolved. */
  private isBeingResolved(cls: Binding): boolean {
    if (this.resolving.has(cls)) this.cycleGuard.markCycle();
    return this.resolving.has(cls);
  }

  private resolveBases(cls: Binding): readonly Binding[] {
    this.resolving.add(cls);
    try {
      const bases: Binding[] = [];
      const forms: string[] = [];
      this.forms.set(cls, forms);
      if (this.resolver.headerOf(cls)) this.basesBeforeUnknown.delete(cls);
      else this.basesBeforeUnknown.set(cls, []);
      for (const node of this.header(cls).bases) {
        const base = this.baseClass(cls, node);
        const form = base ? typingName(base) : this.resolver.specialFormIn(cls, node);
        if (form) forms.push(form);
        if (notClasses.has(form ?? "") || base?.definedAs === "builtins.object") continue;
        if ((!base || form === "Any") && !this.basesBeforeUnknown.has(cls))
          this.basesBeforeUnknown.set(cls, bases.slice());
        if (base) bases.push(base);
      }
      return this.cycleGuard.store(this.bases, cls, bases);
    } finally {
      this.resolving.delete(cls);
    }
  }

  /** Bases that lead back to the class are left out, and those are the other classes of its component. */
  private linearize(component: readonly Binding[]): void {
    const cycle = new Set(component);
    for (const cls of component) {
      const bases = [...new Set(this.bases.get(cls))].filter((base) => !cycle.has(base) && this.mros.has(base));
      const inherited = bases.map((base) => this.mros.get(base));
      let order: Binding[] | undefined;
      if (bases.length <= maxMroLength && inherited.every((each) => each !== undefined)) {
        order = [cls, ...(bases.length === 1 ? inherited[0] : mergeLinearizations([...inherited, bases]))];
      }
      this.cycleGuard.store(this.mros, cls, order && order.length <= maxMroLength ? order : undefined);
    }
  }
}
