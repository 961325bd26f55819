// A scope lists only the last binding of each name. These functions follow its links to the others.
import { partitionPoint } from "../support/binary-search.js";
import { oncePer } from "../support/memoize.js";
import type { Binding, Scope } from "./scope.js";

/** Returns a binding and all the bindings that it replaced, oldest first. */
export const historyOf = oncePer((latest: Binding): readonly Binding[] => {
  const history: Binding[] = [];
  for (let binding: Binding | undefined = latest; binding; binding = binding.previous) history.push(binding);
  return history.reverse();
});

/** Returns every binding of a name in its scope, including fallbacks and updates, in source order. */
export const allBindingsOf = oncePer((latest: Binding): readonly Binding[] => {
  const bindings = new Set([latest]);
  for (const { previous, fallbacks = [], updates = [] } of bindings) {
    if (previous) bindings.add(previous);
    for (const other of fallbacks) bindings.add(other);
    for (const other of updates) bindings.add(other);
  }
  return [...bindings].sort((a, b) => a.line - b.line);
});

/** Whether a name is bound or assigned more than once in its scope. */
export const isRebound = (latest: Binding): boolean =>
  (latest.previous ?? latest.fallbacks ?? latest.updates) !== undefined;

/** The last binding of a name in a scope, even if `del` has removed it. */
export const lastBindingIn = (scope: Scope, name: string): Binding | undefined =>
  scope.bindings.get(name) ?? scope.deleted?.get(name);

/** The binding of a name that the statement on a line makes, or adds a definition to. */
export function bindingOnLine(scope: Scope, name: string, line: number): Binding | undefined {
  for (const latest of [scope.bindings.get(name), scope.deleted?.get(name)]) {
    const all = latest ? allBindingsOf(latest) : [];
    const binding = all[partitionPoint(all.length, (index) => all[index].line > line) - 1] as Binding | undefined;
    if (binding && !binding.isBoundOutsideBody && (binding.isGroup || line <= binding.statement.endLine))
      return binding;
  }
  return undefined;
}
