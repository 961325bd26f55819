// Base classes, method resolution order and metaclasses.
import type { Binding } from "../names/scope.js";
import { oncePer } from "../support/memoize.js";
import { visitComponents } from "../support/strongly-connected.js";
import type * as ast from "../syntax/ast/index.js";
import { positionOf } from "../syntax/ast/synthesized-nodes.js";
import { dottedSegments, keywordValue } from "../syntax/reading/shapes.js";
import { mergeLinearizations } from "./c3.js";
import { ChainLimitError, type CycleGuard } from "./cycle-guard.js";
import { typingName } from "./special-forms.js";

/** The lookups that are needed to resolve the header of a class. */
export interface HeaderResolver {
  /** Returns the `class` line, or `undefined` if it has a syntax error. */
  headerOf(cls: Binding): ast.Stmt | undefined;
  /** Returns the class that an expression in a class's header refers to. */
  classIn(header: Binding, expression: ast.Expr): Binding | undefined;
  /** Returns the special form that an expression refers to. It is called for bases that are not classes. */
  specialFormIn(header: Binding, expression: ast.Expr): string | undefined;
  builtinClass(module: string, name: string): Binding | undefined;
}

const maxMroLength = 1000;
const notClasses = new Set(["Generic", "Protocol", "TypedDict"]);

/**
 * Rewrites the base `with_metaclass(Meta, *bases)`, which code for both Python 2 and 3 uses, as `metaclass=Meta`. The
 * helper is recognised by its name, since many packages have their own copy.
 */
const plainHeader = oncePer((head: ast.ClassDef): ast.ClassDef => {
  const call = head.bases.find((base) => base.kind === "Call");
  if (!call || call.args.length === 0 || dottedSegments(call.func)?.at(-1) !== "with_metaclass") return head;
  const [value, ...bases] = call.args;
  const keywords = [{ ...positionOf(value), kind: "keyword", arg: "metaclass", value } as const];
  return { ...head, bases: head.bases.flatMap((base) => (base === call ? bases : base)), keywords };
});

/** Computes and caches the bases and the MRO of each class. */
export class Hierarchy {
  private readonly bases = new WeakMap<Binding, readonly Binding[]>();
  /** For a class with an unresolved or `Any` base: the bases that are listed before the first such base. */
  private readonly basesBeforeUnknown = new WeakMap<Binding, readonly Binding[]>();
  /** The MRO of each class without `object`, or `undefined` if it is too long. */
  private readonly mros = new WeakMap<Binding, readonly Binding[] | undefined>();
  private readonly forms = new WeakMap<Binding, readonly string[]>();
  private readonly resolving = new Set<Binding>();

  constructor(
    private readonly resolver: HeaderResolver,
    private readonly cycleGuard: CycleGuard,
  ) {}

  /** Returns the class, its ancestors in C3 order, and `object`. */
  mro(cls: Binding): readonly Binding[] {
    const order =
      this.mros.get(cls) ?? (this.mros.has(cls) ? undefined : this.cycleGuard.enter(cls, () => this.computeMro(cls)));
    if (!order) throw new ChainLimitError(cls, `class ${cls.name} has more than ${maxMroLength} ancestors`);
    const object = this.resolver.builtinClass("builtins", "object");
    return object && object !== cls ? order.concat(object) : order;
  }

  /** Returns the most derived metaclass that the class or an ancestor declares, or else `type`. */
  metaclass(cls: Binding): Binding | undefined {
    let best: Binding | undefined;
    for (const ancestor of this.mro(cls)) {
      const value = keywordValue(this.header(ancestor), "metaclass");
      const named = value && this.resolver.classIn(ancestor, value);
      if (named && (!best || this.mro(named).includes(best))) best = named;
    }
    return best ?? this.resolver.builtinClass("builtins", "type");
  }

  /** Returns the names from `typing` among the class's direct bases, such as `Protocol` and `NamedTuple`. */
  specialFormBasesOf(cls: Binding): readonly string[] {
    if (!this.forms.has(cls)) this.mro(cls);
    return this.forms.get(cls) ?? [];
  }

  /** Returns how many classes of the MRO certainly precede any unresolved base, or `Infinity` if all bases resolve. */
  knownMroLength(cls: Binding): number {
    const order = this.mro(cls);
    return order.reduce((known, ancestor, index) => {
      const before = this.basesBeforeUnknown.get(ancestor);
      return before
        ? Math.min(known, 1 + before.reduce((last, base) => Math.max(last, order.indexOf(base)), index))
        : known;
    }, Infinity);
  }

  /** Returns the bases, keywords and decorators of a class. All are empty if the `class` line has a syntax error. */
  header(cls: Binding): Pick<ast.ClassDef, "bases" | "keywords" | "decoratorList"> {
    const head = this.resolver.headerOf(cls);
    return head?.kind === "ClassDef" ? plainHeader(head) : { bases: [], keywords: [], decoratorList: [] };
  }

  /** Resolves one base of a class. A class that `namedtuple` creates counts as a subclass of `NamedTuple`. */
  baseClass(cls: Binding, base: ast.Expr): Binding | undefined {
    return cls.callForm?.kind === "namedTuple"
      ? this.resolver.builtinClass("typing", "NamedTuple")
      : this.resolver.classIn(cls, base);
  }

  private computeMro(cls: Binding): readonly Binding[] | undefined {
    if (this.isBeingResolved(cls)) return [cls];
    visitComponents(cls, {
      isFinished: (other) => this.mros.has(other) || this.isBeingResolved(other),
      dependencies: (other) => this.bases.get(other) ?? this.resolveBases(other),
      finish: (cycle) => this.linearize(cycle),
    });
    return this.mros.get(cls);
  }

  /** A base such as `A.B` may need the MRO of the very class whose bases are being resolved. */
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

  /** Computes the MROs of one strongly connected component. Bases within the component are cyclic, and are left out. */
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
