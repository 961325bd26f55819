// Reads a list of names with descriptions, as under NumPy's "See Also" and in an `autosummary` directive.
import type { BlockContent, PhrasingContent } from "mdast";
import { entriesOf, splitAt } from "../../docstrings/items.js";
import { hangingText, type Lines } from "../../docstrings/lines.js";
import type { Context } from "./context.js";
import { crossReference } from "./links.js";
import { inlineCode, joined, labelled, list, text } from "./nodes.js";
import { readInline } from "./rst/inline.js";

/** Each entry is `name, other.name : description`. Entries of any other form are read as prose. */
export function readNameList(lines: Lines, context: Context): BlockContent[] {
  const groups: ({ items: BlockContent[][] } | { prose: Lines[] })[] = [];
  for (const entry of entriesOf(lines)) {
    const last = groups.at(-1);
    const continuesProse = last && "prose" in last && entry.lines[0] !== "" && /[\w,]$/.test(lastLine(last.prose));
    const item = continuesProse && !entry.head.includes(" :") ? undefined : readEntry(entry.head, entry.rest, context);
    if (item && last && "items" in last) last.items.push(item);
    else if (item) groups.push({ items: [item] });
    else if (last && "prose" in last) last.prose.push(entry.lines);
    else groups.push({ prose: [entry.lines] });
  }
  return groups.flatMap((group) => ("items" in group ? list(group.items) : context.readBlocks(group.prose.flat())));
}

const lastLine = (prose: Lines[]): string => prose.at(-1)?.at(-1)?.slice(-1) ?? "";

function readEntry(head: string, rest: Lines, context: Context): BlockContent[] | undefined {
  const [label, description] = splitAt(head, /:(?![:/])| --? /) ?? [head, ""];
  const names = namesOf(label);
  if (!names) return undefined;
  // A long row of names may be wrapped.
  const wrapped = label.endsWith(",") && description === "" ? namesOf(rest.join(" ")) : undefined;
  const links = [...names, ...(wrapped ?? [])].map((name) => linkTo(name, context));
  const body = wrapped ? [] : context.readBlocks(hangingText(description, rest).split("\n"));
  return labelled(joined(links, text(", ")), ": ", body);
}

function namesOf(label: string): string[] | undefined {
  const names = label
    .replace(/[,.]$/, "")
    .split(",")
    .map((name) => name.trim());
  const isName = (name: string): boolean =>
    /^(?:(?::\w+){1,2}:`[^`]+`|(`?)[~.]?[A-Za-z_][\w.]*(?:\(\))?\1)$/.test(name);
  return names.every(isName) ? names : undefined;
}

function linkTo(written: string, context: Context): PhrasingContent[] {
  if (written.startsWith(":")) return readInline(written, context);
  const name = written.replaceAll("`", "");
  return crossReference(name, [inlineCode(name.replace(/^~(?:.*\.)?|^\./, ""))], context);
}
