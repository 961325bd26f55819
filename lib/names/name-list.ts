// An immutable list of names that is built step by step, as `__all__` is. Each step only records an operation, so its
// cost does not depend on the list's length. `namesIn` performs all the operations at once.

export type NameList = { readonly size: number } & (
  | { readonly kind: "names"; readonly names: readonly string[] }
  | { readonly kind: "joined"; readonly parts: readonly NameList[] }
  | { readonly kind: "without"; readonly list: NameList; readonly name: string }
  | { readonly kind: "sorted"; readonly list: NameList; readonly isDescending: boolean }
  | { readonly kind: "distinct"; readonly list: NameList }
);

// The limit on `size`, which counts names and operations. Lists that include each other can double at every step.
const maxSize = 2_000_000;

const bounded = (list: NameList): NameList | undefined => (list.size > maxSize ? undefined : list);

export const listOf = (names: readonly string[]): NameList => ({ kind: "names", names, size: names.length + 1 });

/**
 * Concatenates lists. Like the other operations, it returns `undefined` if a list is unknown or the result too long.
 */
export function joined(parts: readonly (NameList | undefined)[]): NameList | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return bounded({ kind: "joined", parts, size: parts.reduce((sum, part) => sum + part.size, 1) });
}

/** Removes the first occurrence of a name, as `list.remove` does. */
export const without = (list: NameList | undefined, name: string): NameList | undefined =>
  list && bounded({ kind: "without", list, name, size: list.size + 1 });

export const sorted = (list: NameList | undefined, isDescending: boolean): NameList | undefined =>
  list && bounded({ kind: "sorted", list, isDescending, size: list.size + 1 });

export const distinct = (list: NameList | undefined): NameList | undefined =>
  list && bounded({ kind: "distinct", list, size: list.size + 1 });

/** Evaluates a list. Of nested sorts only the outermost is performed, and the same goes for nested `distinct`. */
export function namesIn(root: NameList): string[] {
  if (root.kind === "names") return root.names.slice();
  const names: string[] = [];
  /** For each name, the enclosing removals that have not removed an occurrence yet, innermost last. */
  let removals = new Map<string, NameList[]>();
  const enclosing = new Set<NameList["kind"]>();
  const pending: (NameList | (() => void))[] = [root];
  const add = (added: Iterable<string>): void => {
    for (const name of added) if (!removals.get(name)?.pop()) names.push(name);
  };
  const afterwards = ({ kind }: NameList, change: (part: string[]) => Iterable<string>): void => {
    if (enclosing.has(kind)) return;
    const [start, outer] = [names.length, removals];
    enclosing.add(kind);
    removals = new Map();
    pending.push(() => {
      enclosing.delete(kind);
      removals = outer;
      add(change(names.splice(start)));
    });
  };

  for (let next = pending.pop(); next; next = pending.pop()) {
    const list = next;
    if (typeof list === "function") list();
    else if (list.kind === "names") add(list.names);
    else if (list.kind === "joined") {
      for (const part of list.parts.toReversed()) pending.push(part);
    } else {
      if (list.kind === "sorted") afterwards(list, (part) => (list.isDescending ? part.sort().reverse() : part.sort()));
      else if (list.kind === "distinct") afterwards(list, (part) => new Set(part));
      else {
        const waiting = removals.get(list.name) ?? [];
        removals.set(list.name, waiting);
        waiting.push(list);
        pending.push(() => waiting.at(-1) === list && waiting.pop());
      }
      pending.push(list.list);
    }
  }
  return names;
}
