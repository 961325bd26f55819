// Which members a class documents, and which it only lists.
import type { Description, MemberSummary } from "../../index.js";
import { once } from "../../support/memoize.js";
import { hasPrivateSegment, parentName, topLevelPackageOf } from "../../support/name-segments.js";
import { addSeeAlso, type EntryFactory, unlessBroken } from "./entries.js";
import type { Entry } from "./reference.js";

/** Whether a member is shown as its class's constructor instead. */
export const isConstructor = ({ name }: MemberSummary): boolean => name === "__init__" || name === "__new__";

/** Whether a name is written `__so__`. */
export const isDunderName = (name: string): boolean => /^__.+__$/.test(name);

/** Fills in `members` and `seeAlso` of every class in these modules. */
export function addClassMembers(factory: EntryFactory, modules: readonly Entry[]): void {
  new ClassMembers(factory).addTo(modules.flatMap(({ members }) => members));
}

/** A class and the entry that documents it. After `Kiln = _Kiln`, the entry is the alias's. */
interface DocumentedClass {
  readonly entry: Entry;
  readonly cls: Description;
}

class ClassMembers {
  /** The entries of the definitions in modules and of nested classes, by `definedAs`. */
  private readonly homes = new Map<string, Entry>();
  private readonly classes = new Map<string, DocumentedClass>();

  constructor(private readonly factory: EntryFactory) {}

  addTo(definitions: readonly Entry[]): void {
    for (const entry of definitions) this.homes.set(entry.description.definedAs, entry);
    for (const entry of definitions) this.register(entry, this.hiddenClassBehind(entry) ?? entry.description);
    // Inherited members come last, when it is known which bases are documented. The loop reaches the classes that it adds.
    for (const documented of this.classes.values()) this.addInherited(documented);
  }

  /** The private class that an entry is the only public name of. */
  private hiddenClassBehind({ name, description: { aliasOf, constructors } }: Entry): Description | undefined {
    if (!aliasOf || !constructors || this.homes.has(aliasOf) || !hasPrivateSegment(aliasOf)) return undefined;
    return topLevelPackageOf(aliasOf) === topLevelPackageOf(name) ? this.factory.describe(aliasOf) : undefined;
  }

  /** Notes where a class is documented, and adds its own members. */
  private register(entry: Entry, cls: Description): void {
    if (!cls.members) return;
    this.homes.set(cls.definedAs, entry);
    this.classes.set(cls.definedAs, { entry, cls });
    for (const member of cls.members) if (!member.isInherited && this.isShown(entry, member)) this.add(entry, member);
  }

  private addInherited({ entry, cls }: DocumentedClass): void {
    const packages = [topLevelPackageOf(entry.name), topLevelPackageOf(cls.definedAs)];
    const ancestors = once(() => this.documentedAncestors(cls));
    for (const member of cls.members ?? []) {
      if (!member.isInherited || !this.isShown(entry, member)) continue;
      const owner = parentName(member.definedAs);
      const isHidden = !this.homes.has(owner) && packages.includes(topLevelPackageOf(owner));
      // A public base may document the member already, because it has the same private base.
      const home = isHidden
        ? ancestors().findLast((base) => base.cls.members?.some(({ definedAs }) => definedAs === member.definedAs))
            ?.entry
        : this.homes.get(owner);
      if (isHidden && !home) this.add(entry, member);
      else if (!isDunderName(member.name) && !(home && this.factory.isExcluded(`${home.name}.${member.name}`)))
        addSeeAlso(entry, home?.name ?? owner, member.name);
    }
  }

  /** In method resolution order, without the class itself. */
  private documentedAncestors({ definedAs }: Description): DocumentedClass[] {
    const order = unlessBroken(() => this.factory.resolver.getMro(definedAs)) ?? [];
    return order.slice(1).flatMap(({ module, qualname }) => this.classes.get(`${module}.${qualname}`) ?? []);
  }

  private isShown(owner: Entry, member: MemberSummary): boolean {
    return (
      member.kind !== "module" && !isConstructor(member) && !this.factory.isExcluded(`${owner.name}.${member.name}`)
    );
  }

  private add(owner: Entry, member: MemberSummary): void {
    // A class is documented once. That also ends the walk where a nested class inherits from the class around it.
    const home = this.homes.get(member.definedAs);
    const names = [owner.name, ...owner.aliases].map((name) => `${name}.${member.name}`);
    if (home) {
      home.aliases = [...new Set([...home.aliases, names[0]])].sort();
      return addSeeAlso(owner, parentName(home.name), member.name);
    }
    const entry = this.factory.member(names[0], names, member);
    if (!entry || (isDunderName(member.name) && isForInterpreter(entry.description))) return;
    owner.members.push(entry);
    this.register(entry, entry.description);
  }
}

/** Whether a dunder member only configures Python, as `__slots__` does. `__radd__ = __add__` can be called. */
const isForInterpreter = ({ kind, docstring, signatures, name }: Description): boolean =>
  (kind === "variable" || kind === "typeAlias") &&
  docstring === null &&
  !signatures &&
  /\.__(slots|dict|weakref|doc|module|qualname|annotations|match_args|hash)__$/.test(name);
