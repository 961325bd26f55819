// The titles under which sections and admonitions are shown.
import type { DocSection } from "../../docstrings/docstring.js";

const versionNotes = new Map([
  ["added", "Added"],
  ["changed", "Changed"],
  ["removed", "Removed"],
  ["deprecated", "Deprecated"],
]);

/** A section's title as a reader should see it: `versionadded 3.2` is "Added in version 3.2". */
export function readableTitle(title: string): string {
  const [, name = "", version] = /^(?:version-?)?(added|changed|removed|deprecated)(?: (\S+))?$/i.exec(title) ?? [];
  const verb = versionNotes.get(name.toLowerCase());
  if (verb) return version ? `${verb} ${verb === "Deprecated" ? "since" : "in"} version ${version}` : verb;
  if (title === "seealso") return "See also";
  const own = title.replace(/^admonition /, "");
  return own.charAt(0).toUpperCase() + own.slice(1);
}

/** The heading of a section. Sphinx's lists have no title of their own, and are named after their kind. */
export function headingOf({ kind, title }: DocSection): string | undefined {
  if (title !== null) return kind === "text" ? title : readableTitle(title);
  return kind === "text" || kind === "examples" ? undefined : readableTitle(kind);
}
