// `~` and variables in a configured path. Each checker has its own rules; in all, a variable that is not set stays.
import { homeFolder, isWindows, rawVariable, type Surroundings, variable } from "../host.js";

/** As Python's `expanduser` and `expandvars`, which on Windows know `%NAME%` too. `own` are variables that mypy sets. */
export function expandAsPython(surroundings: Surroundings, path: string, own: ReadonlyMap<string, string>): string {
  const references = isWindows(surroundings) ? /\$\$|\$[\w-]+|\$\{[^${}]*\}|%[^%]*%/g : /\$\w+|\$\{[^${}]*\}/g;
  return withHome(path, homeFolder(surroundings)).replace(references, (reference) => {
    if (reference === "$$" || reference === "%%") return reference[0];
    const name = reference.replace(/^(?:\$\{?|%)|[}%]$/g, "");
    return own.get(name) ?? rawVariable(surroundings, name) ?? reference;
  });
}

/** As ty, which knows `${NAME:-default}` too, and asks `HOME` on every system. */
export function expandAsShell(surroundings: Surroundings, path: string): string {
  const home = variable(surroundings, "HOME") ?? homeFolder(surroundings);
  return withHome(path, home).replace(/\$\$|\$[\p{L}\p{N}_]+|\$\{[^${}]*\}/gu, (reference) => {
    if (reference === "$$") return "$";
    const [name, ...fallback] = reference.replace(/^\$\{?|\}$/g, "").split(":-");
    return rawVariable(surroundings, name) ?? (fallback.length > 0 ? fallback.join(":-") : reference);
  });
}

const withHome = (path: string, home: string | undefined): string =>
  path.replace(/^~(?=$|[\\/])/, (tilde) => home ?? tilde);
