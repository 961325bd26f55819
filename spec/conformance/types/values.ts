// Arguments for one call. They are made from the shape of a parameter's annotation and never by asking `isAssignable`, so
// that a call which we would wrongly refuse is as likely to be made as any other.
import type { Description, Resolver, Type, TypeText } from "stubshed";
import { remember } from "../../../lib/support/memoize.js";
import type { Random } from "../../support/random.js";

// prettier-ignore
const everyday = [
  "int", "int", "str", "str", "float", "bytes", "bool", "int | None", "int | str", "list[int]", "list[str]",
  "tuple[int, str]", "dict[str, int]", "set[str]", "pathlib.Path", "decimal.Decimal", "datetime.date",
];

// What may stand for a protocol, if it has the protocol's names.
// prettier-ignore
const candidates = [
  ...everyday, "bytearray", "complex", "range", "fractions.Fraction", "datetime.timedelta", "list[float]", "io.StringIO",
  "io.BytesIO", "typing.TextIO", "typing.BinaryIO", "socket.socket", "typing.Iterator[int]", "typing.AsyncIterator[str]",
  "asyncio.Future[int]", "typing.Generator[int, None, None]", "threading.Lock",
];

const constants: Readonly<Record<string, readonly string[] | undefined>> = {
  None: ["None"],
  bool: ["True", "False"],
  int: ["0", "2", "-1"],
  float: ["0.5", "2"],
  str: ['"a"', '""', 'f"{1}"'],
  bytes: ['b"a"'],
};

/** The narrower classes that a collection is often given as. Each takes the same arguments. */
const narrower: Readonly<Record<string, readonly string[] | undefined>> = {
  Iterable: ["list", "list", "set", "tuple", "typing.Iterator", "typing.Sequence", "collections.deque"],
  Collection: ["list", "set", "tuple"],
  Sequence: ["list", "tuple", "typing.Sequence"],
  MutableSequence: ["list", "collections.deque"],
  AbstractSet: ["set", "frozenset"],
  Mapping: ["dict", "dict", "typing.Mapping", "collections.OrderedDict"],
  MutableMapping: ["dict", "collections.defaultdict"],
  SupportsKeysAndGetItem: ["dict", "typing.Mapping"],
  SupportsLenAndGetItem: ["list", "tuple"],
  Awaitable: ["asyncio.Future", "asyncio.Task"],
};

const functions = ["len", "str", "int", "abs", "repr", "list", "str.upper", "operator.add", "os.path.basename"];

/** With each link's target in its place, a text needs no scope. */
export const dotted = ({ text, links }: TypeText): string =>
  links
    .reduceRight((result, { from, to, target }) => result.slice(0, from) + target + result.slice(to), text)
    .replace(/\bbuiltins\.(?!_)/g, "");

/** The questions that are asked for nearly every call, each asked once. */
export class Catalogue {
  private readonly descriptions = new Map<string, Description | undefined>();
  private readonly names = new Map<string, ReadonlySet<string>>();

  constructor(readonly resolver: Resolver) {}

  describe(name: string): Description | undefined {
    return remember(this.descriptions, name, () => this.resolver.describe(name));
  }

  namesOf(annotation: string): ReadonlySet<string> {
    const { resolver } = this;
    return remember(this.names, annotation, () => new Set(resolver.getMembers(resolver.getType(annotation))?.keys()));
  }
}

export class Values {
  /** The annotation of each variable that the values name. */
  readonly variables: Record<string, string> = {};
  private readonly chosen = new Map<string, Type>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly random: Random,
  ) {}

  variable(annotation: string): string {
    const name = `v${Object.keys(this.variables).length}`;
    this.variables[name] = annotation;
    return name;
  }

  valueOf(wanted: Type, depth = 0): string {
    const { random } = this;
    if (depth === 0 && random.below(60) === 0) return this.variable("Any");
    const type = this.concrete(wanted, depth === 0 && random.below(5) === 0);
    if (type.kind === "union" && random.below(5) > 0) return this.valueOf(random.pick(type.members), depth + 1);
    const written = depth < 3 && random.below(5) < 3 ? this.written(type, depth + 1) : undefined;
    return written ?? this.variable(this.annotationOf(type));
  }

  /** An annotation with no type variable in it. */
  annotationOf(wanted: Type, depth = 0): string {
    const type = this.concrete(wanted, false);
    const of = (part: Type): string => this.annotationOf(part, depth + 1);
    if (depth > 4 || type.isUnpacked) return "int";
    switch (type.kind) {
      case "union":
        return this.random.sample(type.members, 3).map(of).join(" | ");
      case "class":
        return `type[${of(type.instance)}]`;
      case "callable": {
        const [{ parameters, returns }] = type.signatures;
        const named = parameters.filter(({ kind }) => kind.startsWith("positional"));
        return `Callable[[${named.map(({ annotation }) => of(this.read(annotation))).join(", ")}], ${of(this.read(returns))}]`;
      }
      case "instance": {
        if (type.args.length === 0 || type.text.startsWith("Type")) return dotted(type);
        const own = type.class.replace("builtins.", "");
        const name = depth === 0 ? this.random.pick(narrower[type.text.split("[")[0]] ?? [own]) : own;
        const isUnbounded = name === "tuple" && (type.isUnbounded ?? own !== name);
        return `${name}[${type.args.map(of).join(", ")}${isUnbounded ? ", ..." : ""}]`;
      }
      default:
        return "int";
    }
  }

  /** A constant, a display, a lambda or a name of the standard library. */
  private written(type: Type, depth: number): string | undefined {
    const { random } = this;
    const of = (part: Type): string => this.valueOf(part, depth);
    if (type.kind === "class") return this.annotationOf(type.instance, 1).split(/\[| \|/)[0];
    if (type.kind === "callable") {
      if (random.below(3) === 0) return random.pick(functions);
      const [{ parameters, returns }] = type.signatures;
      const names = parameters.filter(({ kind }) => kind.startsWith("positional")).map((_, index) => `p${index}`);
      const body = names.length > 0 && random.below(3) === 0 ? names[0] : of(this.read(returns));
      return `lambda ${names.join(", ")}: ${body}`;
    }
    if (type.kind !== "instance") return undefined;
    if (type.literal !== undefined) return /^Literal\[(.*)\]$/s.exec(dotted(type))?.[1];
    const [name, { args }] = [type.text.split("[")[0], type];
    const texts = constants[name === "LiteralString" ? "str" : name];
    if (texts) return random.pick(texts);
    if (name === "tuple" && args.length > 0) return `(${args.map(of).join(", ")},)`;
    const display = narrower[name]?.[0] ?? name;
    if (display === "dict") return `{${of(args[0])}: ${of(args[1])}}`;
    if (display === "set") return `{${of(args[0])}}`;
    if (display !== "list") return undefined;
    const form = random.below(6);
    if (form === 0) return `[${of(args[0])} for _ in range(3)]`;
    return form === 1 && name === "Iterable" ? `(${of(args[0])} for _ in range(3))` : `[${of(args[0])}]`;
  }

  /** Something definite for a type variable, `Any` or a protocol. A type variable keeps its choice, unless `isFresh`. */
  private concrete(type: Type, isFresh: boolean): Type {
    const { catalogue, random } = this;
    const { resolver } = catalogue;
    const anything = (): Type => resolver.getType(random.pick(everyday));
    if (type.kind === "any" || type.kind === "unknown" || type.text === "object") return anything();
    if (type.kind === "typeVar") {
      const known = this.chosen.get(type.text);
      if (known && !isFresh) return known;
      const { bound, constraints = [] } = (type.links.length > 0 && catalogue.describe(type.links[0].target)) || {};
      const limit = bound ?? (constraints.length > 0 ? random.pick(constraints) : undefined);
      const allowed = limit ? this.read(limit) : anything();
      const choice = this.concrete(allowed.kind === "union" ? random.pick(allowed.members) : allowed, false);
      if (!known) this.chosen.set(type.text, choice);
      return choice;
    }
    const isOpen = type.kind === "instance" && !narrower[type.text.split("[")[0]] && random.below(5) > 0;
    if (!isOpen || !catalogue.describe(type.class)?.traits.includes("protocol")) return type;
    const needed = [...catalogue.namesOf(type.class)].filter((name) => !/^__(slots|class_getitem)__$/.test(name));
    const having = candidates.filter((each) => needed.every((name) => catalogue.namesOf(each).has(name)));
    return having.length > 0 ? resolver.getType(random.pick(having)) : type;
  }

  /** A printed callable is no annotation, and any callable stands for it. */
  read(text: TypeText | null): Type {
    if (text?.text.includes("->")) return this.catalogue.resolver.getType("Callable[..., Any]");
    return this.catalogue.resolver.getType(text && !/[(*]/.test(text.text) ? dotted(text) : "Any");
  }
}
