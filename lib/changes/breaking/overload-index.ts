// Generated stubs have thousands of overloads that differ in a literal first argument, as in `client("s3")`. Comparing
// each old overload with each new one would take quadratic time, so the new ones are indexed by that literal.
import { Binding } from "../../names/scope.js";
import { isPositional } from "../../resolver/definitions.js";
import { groupBy } from "../../support/group-by.js";
import { literalStringMarker, type Signature, type Type, unionMembers } from "../../types/model/index.js";

/** Up to this many overloads are all compared. */
const fewOverloads = 16;

/** The key of the overloads that may accept any first argument. */
const anyArgument = "";

/** Makes a function that gives the new overloads that may accept the calls of an old one, the likeliest first. */
export function indexOverloads(overloads: readonly Signature[]): (old: Signature, index: number) => Signature[] {
  const indexed = overloads.length > fewOverloads ? overloads : [];
  const byLiteral = groupBy(indexed, (overload) => firstLiteralsOf(overload) ?? [anyArgument]);
  return (old, index) => {
    const literals = indexed.length > 0 ? firstLiteralsOf(old) : undefined;
    if (!literals) return overloads.slice(index).concat(overloads.slice(0, index));
    const matches = [...literals, anyArgument].flatMap((key) => byLiteral.get(key) ?? []);
    // Two more are added, so that a call that none accepts is still reported as a call of an overloaded function.
    return [...new Set([...matches, ...overloads.slice(0, 2)])];
  };
}

/** The values that a signature's first argument must be among, or `undefined` if they are not all literals. */
function firstLiteralsOf({ parameters }: Signature): string[] | undefined {
  const first = parameters.at(0);
  const keys = first && isPositional(first) && !first.hasDefault ? unionMembers(first.type()).map(literalKeyOf) : [];
  return keys.length > 0 && keys.every((key) => key !== undefined) ? keys : undefined;
}

/** An enum may have been renamed between the releases, so its members go by their own names. */
function literalKeyOf(type: Type): string | undefined {
  if (type.kind !== "instance" || type.literal === literalStringMarker) return undefined;
  return type.value instanceof Binding ? `.${type.value.name}` : type.literal;
}
