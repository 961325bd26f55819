// Which docstrings make up an entry's `doc`.
import type { Description, Docstring } from "../../index.js";
import { copyOf } from "../../support/copy-json.js";
import { topLevelPackageOf } from "../../support/name-segments.js";
import { convertDocstring } from "../markdown/index.js";
import { isConstructor } from "./classes.js";
import type { CrossReferences } from "./cross-references.js";
import type { EntryFactory } from "./entries.js";
import type { Entry } from "./reference.js";

/** A docstring, and the `definedAs` of what it was written for. */
interface Written {
  readonly text: string;
  readonly from: string;
}

/** A converted docstring, with the answer to each of its cross-references. */
interface Conversion {
  readonly doc: Docstring;
  readonly targets: readonly (readonly [name: string, target: string | undefined])[];
}

/** Converts docstrings. Many entries inherit one text, and share its conversion as long as their links agree. */
export class DocstringConverter {
  private readonly conversions = new Map<string, Conversion>();

  constructor(private readonly crossReferences: CrossReferences) {}

  convert({ text, from }: Written, entry: Entry): Docstring {
    const find = (name: string): string | undefined => this.crossReferences.find(name, entry, from);
    const known = this.conversions.get(text);
    if (known?.targets.every(([name, target]) => find(name) === target)) return copyOf(known.doc);
    const targets: [string, string | undefined][] = [];
    const doc = convertDocstring(text, {
      link(name) {
        const target = find(name);
        targets.push([name, target]);
        return target === undefined ? undefined : `py:${target}`;
      },
    });
    this.conversions.set(text, { doc, targets });
    return doc;
  }
}

/** Sets `doc`, and `docFrom` if the docstring is inherited. */
export function addDoc(factory: EntryFactory, converter: DocstringConverter, entry: Entry): void {
  const { aliasOf, constructors } = entry.description;
  const isClassAlias = aliasOf && constructors && entry.members.length > 0 && entry.description.docstring === null;
  const description = (isClassAlias && factory.describe(aliasOf)) || entry.description;
  const { docstring, inheritedDocstring, definedAs } = description;
  const ofConstructors = constructorDocstrings(factory, description);
  // A documented `__init__` says more about a class than "Common base class for all exceptions" does.
  const isForeign = inheritedDocstring && topLevelPackageOf(inheritedDocstring.from) !== topLevelPackageOf(definedAs);
  const inherited = isForeign && ofConstructors.length > 0 ? null : inheritedDocstring;
  const main = docstring === null ? inherited : { text: docstring, from: definedAs };
  if (main?.text) entry.doc = converter.convert(main, entry);
  if (entry.doc && inherited) entry.docFrom = inherited.from;
  for (const written of ofConstructors) {
    const added = converter.convert(written, entry);
    entry.doc = written.isInherited ? withInheritedParameters(entry.doc, added) : joined(entry.doc, added);
  }
}

/** The docstrings of `__init__` and `__new__`, unless they come from another package or repeat the class's. */
function constructorDocstrings(factory: EntryFactory, cls: Description): (Written & { isInherited: boolean })[] {
  if (cls.kind === "module" || !cls.members) return [];
  const seen = new Set([cls.docstring]);
  return cls.members.filter(isConstructor).flatMap(({ definedAs, isInherited }) => {
    if (topLevelPackageOf(definedAs) !== topLevelPackageOf(cls.definedAs)) return [];
    const text = factory.docstringOf(definedAs);
    // CPython gives every constructor that is written in C the same docstring.
    if (!text || seen.has(text) || text.endsWith(" for accurate signature.")) return [];
    seen.add(text);
    return { text, from: definedAs, isInherited };
  });
}

function joined(doc: Docstring | null, added: Docstring): Docstring {
  if (!doc) return added;
  const isNew = added.summary !== "" && added.summary !== doc.summary;
  const summary: Docstring["sections"] = isNew ? [{ kind: "text", title: null, text: added.summary, items: [] }] : [];
  return {
    style: doc.style === "plain" ? added.style : doc.style,
    summary: doc.summary,
    sections: [...doc.sections, ...summary, ...added.sections],
  };
}

/** The prose of an inherited constructor is about the base class, but its lists hold for the subclass too. */
function withInheritedParameters(doc: Docstring | null, added: Docstring): Docstring | null {
  const isListed = (kind: string): boolean => doc?.sections.some((section) => section.kind === kind) ?? false;
  const sections = added.sections.filter(({ kind, items }) => items.length > 0 && !isListed(kind));
  return sections.length > 0 ? joined(doc, { style: added.style, summary: "", sections }) : doc;
}
