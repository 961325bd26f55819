// A stub imports names for its own annotations. They resolve, as `collections.Mapping` does, but they say nothing about
// what the module has at run time.
import { Binding } from "../names/scope.js";
import type { Lookup } from "./lookup.js";
import { publicNames } from "./public-names.js";

/** An import that a stub does not re-export, as one segment of a dotted name. */
export interface InternalImport {
  readonly binding: Binding;
  /** The segments that follow it. */
  readonly rest: readonly string[];
}

// No real name passes through more modules, and each segment costs a lookup of all those before it.
const maxSegments = 50;

/** The first segment of a dotted name that is such an import, if any is. */
export function internalImportIn(lookup: Lookup, segments: readonly string[]): InternalImport | undefined {
  for (let index = 1; index < Math.min(segments.length, maxSegments); index++) {
    const [prefix, name] = [segments.slice(0, index), segments[index]];
    const named = (lookup.module(prefix.join(".")) ?? lookup.qualified(prefix))?.target;
    const owner = named instanceof Binding ? lookup.types.attributeOwner(named)?.found.target : named;
    const scope = owner && !(owner instanceof Binding) ? lookup.modules.get(owner.module) : undefined;
    const binding = scope?.isStub ? scope.bindings.get(name) : undefined;
    if (!scope || !binding || binding.isReexportable || binding.isListed) continue;
    // A submodule of the same name is there whatever the stub imports.
    if (!lookup.module(`${scope.name}.${name}`) && ![...publicNames(lookup, scope)].includes(name))
      return { binding, rest: segments.slice(index + 1) };
  }
  return undefined;
}
