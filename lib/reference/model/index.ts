// This folder builds the model of a reference. Start at `buildReference`, which has its steps in order. modules.ts and
// classes.ts decide what is documented where. docs.ts then converts the docstrings, once every entry has its name for
// cross-references.ts to find.
import { ConfigError } from "../../errors.js";
import type { Resolver } from "../../index.js";
import { excludeRule, exclusionTest, isListOfNames } from "../../support/api-names.js";
import { checkCallOptions, wrongArgument } from "../../support/argument-checks.js";
import { EntryIndex } from "../entry-index.js";
import { addClassMembers } from "./classes.js";
import { CrossReferences } from "./cross-references.js";
import { addDoc, DocstringConverter } from "./docs.js";
import { EntryFactory } from "./entries.js";
import { ExternalNames } from "./external-names.js";
import { addModuleMembers, moduleEntries } from "./modules.js";
import type { Reference } from "./reference.js";

/** The options of {@link buildReference}. */
export interface ReferenceOptions {
  /** Dotted names to leave out, in which `*` stands for any text. Each takes its members and submodules with it. */
  readonly exclude?: readonly string[];
}

/**
 * Describes some modules, their public submodules at any depth, and all their public members. Each definition is
 * documented once, under its public name with the fewest dots. A submodule or a statement that cannot be read is left
 * out, with a warning to the context's `onWarning`.
 *
 * @throws A `ConfigError` that says why, if one of `modules` is not found.
 */
export function buildReference(
  resolver: Resolver,
  modules: string | readonly string[],
  options?: ReferenceOptions,
): Reference {
  if (typeof resolver?.describeModule !== "function") throw wrongArgument("a Resolver", resolver);
  const roots = typeof modules === "string" ? [modules] : modules;
  if (!isListOfNames(roots)) throw wrongArgument("a module's name, or a list of them", modules);
  checkCallOptions(options, { exclude: excludeRule });
  for (const root of roots) requireModule(resolver, root);

  const factory = new EntryFactory(resolver, exclusionTest(options?.exclude));
  const entries = moduleEntries(factory, roots);
  addModuleMembers(factory, entries);
  addClassMembers(factory, entries);

  const index = new EntryIndex(entries);
  const externalNames = new ExternalNames(resolver);
  const converter = new DocstringConverter(new CrossReferences(resolver, index, externalNames));
  for (const entry of index.entries) {
    addDoc(factory, converter, entry);
    for (const group of entry.seeAlso) if (!index.named(group.from)) group.from = externalNames.of(group.from);
  }
  return {
    formatVersion: 1,
    pythonVersion: resolver.context.version.slice(0, 2).join("."),
    modules: entries,
    externalNames: externalNames.ofLinksIn(index),
  };
}

function requireModule(resolver: Resolver, module: string): void {
  if (resolver.getModule(module)) return;
  const { resolved, message } = resolver.explainName(module);
  const reason = resolved?.kind === "definition" ? `It is a name in the module ${resolved.module}.` : message;
  throw new ConfigError(`There is no module ${JSON.stringify(module)} to document. ${reason}`);
}
