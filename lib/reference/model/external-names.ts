// The public names of definitions that the reference mentions but does not document.
import type { Description, Resolver, TypeText } from "../../index.js";
import { mostPublicName } from "../../support/api-names.js";
import { remember } from "../../support/memoize.js";
import { hasPrivateSegment, nameAndParents } from "../../support/name-segments.js";
import type { EntryIndex } from "../entry-index.js";
import { unlessBroken } from "./entries.js";

/** Finds such names without walking the other package: it asks only the packages above a definition. */
export class ExternalNames {
  private readonly names = new Map<string, string>();
  private readonly publicMembers = new Map<string, Pick<ReadonlySet<string>, "has"> | undefined>();

  constructor(private readonly resolver: Resolver) {}

  /** The most public name of a definition, such as `asyncio.Lock` for `asyncio.locks.Lock`, or else `definedAs` itself. */
  of(definedAs: string): string {
    return remember(this.names, definedAs, () => unlessBroken(() => this.search(definedAs)) ?? definedAs);
  }

  /** The names for `Reference.externalNames`. */
  ofLinksIn(index: EntryIndex): Record<string, string> {
    const targets = new Set<string>();
    for (const { description } of index.entries)
      for (const text of linkedTexts(description)) for (const { target } of text?.links ?? []) targets.add(target);
    const external = [...targets].filter((target) => !index.documenting(target)).sort();
    return Object.fromEntries(
      external.flatMap((target) => (this.of(target) === target ? [] : [[target, this.of(target)]])),
    );
  }

  private search(definedAs: string): string | undefined {
    const { resolver } = this;
    const definition = resolver.getFullyQualifiedName(definedAs);
    if (definition?.kind !== "definition") return undefined;
    const { module, qualname } = definition;
    // `io` exports what its private twin `_io` defines.
    const holders = nameAndParents(module.replace(/^_/, "")).filter((holder) => !hasPrivateSegment(holder));
    const names = holders.flatMap((holder) => {
      const name = `${holder}.${qualname}`;
      if (holder === module) return name;
      const found = resolver.getFullyQualifiedName(name);
      const isSame = found?.kind === "definition" && found.module === module && found.qualname === qualname;
      return isSame && (found.isExported || this.membersOf(holder)?.has(qualname.split(".")[0])) ? name : [];
    });
    return names.length > 0 ? mostPublicName(names, definedAs) : undefined;
  }

  private membersOf(module: string): Pick<ReadonlySet<string>, "has"> | undefined {
    return remember(this.publicMembers, module, () => this.resolver.getMembers(module, { members: "public" }));
  }
}

/** The texts of a description whose links a page shows. */
function linkedTexts(description: Description): (TypeText | null | undefined)[] {
  const { declaration, annotation, inferredType, signatures = [], constructors = [], implementation } = description;
  const calls = [...signatures, ...constructors, ...(implementation ? [implementation] : [])];
  const keywords = calls.flatMap(({ parameters }) => parameters.flatMap((parameter) => parameter.keywords ?? []));
  return [declaration, annotation, inferredType, ...calls, ...keywords.map((keyword) => keyword.annotation)];
}
