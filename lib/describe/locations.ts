// The lines that a definition takes, in its own file or in the source behind a stub.
import { Binding } from "../names/scope.js";
import type { Found, Target } from "../resolver/found.js";
import type { Lookup } from "../resolver/lookup.js";
import type { Description, SourceLocation } from "./description.js";
import { isInSource, readFromSource } from "./source-lookup.js";

/** The module that a definition is in, or the name of a module itself. */
export const moduleOf = (target: Target): string =>
  target instanceof Binding ? target.scope.module.name : target.module;

/** The file and lines of a definition or a module. `null` for a namespace package. */
export function locationOf(lookup: Lookup, target: Target): Description["location"] {
  if (target instanceof Binding) {
    const { scope, statements, line, parameter } = target;
    return {
      path: scope.module.path ?? "",
      line,
      endLine: parameter?.endLineno ?? statements[statements.length - 1].endLine,
    };
  }
  const { path } = target;
  const files = lookup.modules.finder.find(target.module)?.files;
  return files && path !== undefined ? { path, line: 1, endLine: files.pythonFile(path).lineCount } : null;
}

/** The place in a `.py` that defines what `name` led to. `undefined` if only a stub does. */
export function sourceLocationOf(lookup: Lookup, name: string, { target, via }: Found): SourceLocation | undefined {
  const locate = (holder: Lookup, definition: Target): SourceLocation | undefined => {
    const location = isInSource(definition) ? locationOf(holder, definition) : null;
    return location ? { module: moduleOf(definition), ...location } : undefined;
  };
  return (
    locate(lookup, target) ??
    readFromSource(lookup, target, [name, ...via], (source, found) => locate(source, found.target))
  );
}
