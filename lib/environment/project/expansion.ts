// `~` and variables in a configured path. Each checker has its own rules; in all, a variable that is not set stays.
import { homeFolder, isWindows, rawVariable, type Host, variable } from "../host.js";

/** As Python's `expanduser` and `expandvars`, which on Windows know `%NAME%` too. `own` are variables that mypy sets. */
export function expandAsPython(host: Host, path: string, own: ReadonlyMap<string, string>): string {
  const references = isWindows(host) ? /\$\$|\$[\w-]+|\$\{[^${}]*\}|%[^%]*%/g : /\$\w+|\$\{[^${}]*\}/g;
  return withHome(path, homeFolder(host)).replace(references, (reference) => {
    if (reference === "$$" || reference === "%%") return reference[0];
    const name = reference.replace(/^(?:\$\{?|%)|[}%]$/g, "");
    return own.get(name) ?? rawVariable(host, name) ?? reference;
  });
}

/** As ty, which knows `${NAME:-default}` too, and asks `HOME` on every system. */
export function expandAsShell(host: Host, path: string): string {
  const home = variable(host, "HOME") ?? homeFolder(host);
  return withHome(path, home).replace(/\$\$|\$[\p{L}\p{N}_]+|\$\{[^${}]*\}/gu, (reference) => {
    if (reference === "$$") return "$";
    const [name, ...fallback] = reference.replace(/^\$\{?|\}$/g, "").split(":-");
    return rawVariable(host, name) ?? (fallback.length > 0 ? fallback.join(":-") : reference);
  });
}

const withHome = (path: string, home: string | undefined): string =>
  path.replace(/^~(?=$|[\\/])/, (tilde) => home ?? tilde);
