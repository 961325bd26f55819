// Expands `~` and environment variables in a configured path. Each checker has its own rules, but all of them leave an
// unset variable as it is written.
import { homeFolder, isWindows, rawVariable, type Host, variable } from "../host.js";

/**
 * Expands a path as Python's `expanduser` and `expandvars` do, including `%NAME%` on Windows. `own` holds the variables
 * that mypy itself sets.
 */
export function expandAsPython(host: Host, path: string, own: ReadonlyMap<string, string>): string {
  const references = isWindows(host) ? /\$\$|\$[\w-]+|\$\{[^${}]*\}|%[^%]*%/g : /\$\w+|\$\{[^${}]*\}/g;
  return withHome(path, homeFolder(host)).replace(references, (reference) => {
    if (reference === "$$" || reference === "%%") return reference[0];
    const name = reference.replace(/^(?:\$\{?|%)|[}%]$/g, "");
    return own.get(name) ?? rawVariable(host, name) ?? reference;
  });
}

/** Expands a path as ty does: `${NAME:-default}` is supported, and `~` means `HOME` on every system if that is set. */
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
