// Reads docstrings from source files, for definitions that the running Python lacks.
import type { SearchContext } from "../../../lib/index.js";
import type { Binding, Scope } from "../../../lib/names/scope.js";
import { rawDocstring } from "../../../lib/syntax/reading/docstring.js";
import { lookupOf, type Name } from "./definitions.js";

/** Tries each name in each context, and returns the first docstring found. */
export function docstringFromSource(contexts: readonly SearchContext[], names: readonly Name[]): string | undefined {
  for (const name of names) {
    for (const context of contexts) {
      const text = docstringAt(context, name);
      if (text !== undefined) return text;
    }
  }
  return undefined;
}

function docstringAt(context: SearchContext, [module, qualname]: Name): string | undefined {
  const { modules } = lookupOf(context);
  if (qualname === "") {
    const found = modules.finder.find(module);
    return found?.location.path === undefined ? undefined : found.files.pythonFile(found.location.path).rawDocstring;
  }
  let scope: Scope | undefined = modules.get(module);
  let binding: Binding | undefined;
  for (const name of qualname.split(".")) {
    binding = scope?.bindings.get(name);
    scope = binding?.members;
  }
  if (binding?.kind !== "class" && binding?.kind !== "function") return undefined;
  return binding.statements.map(({ head }) => rawDocstring(head)).find((text) => text !== undefined);
}
