// Interpreted text, such as :class:`~a.B` or :pep:`8`.
import type { PhrasingContent } from "mdast";
import type { Context } from "../context.js";
import { crossReference, hyperlink } from "../links.js";
import { inlineCode, strong, text } from "../nodes.js";

const pythonRoles = /^(?:py:)?(?:mod|func|data|const|class|meth|attr|exc|obj|type|deco|any|method|function)$/;
const proseRoles = /^(?:std:)?(?:term|abbr|dfn|guilabel|menuselection|ref|doc)$/;

/** Splits `title <target>`. A text with no angle brackets is only a target. */
export function splitTitle(content: string): { title?: string; target: string } {
  const open = content.lastIndexOf("<");
  if (open < 0 || !content.endsWith(">")) return { target: content };
  return { title: content.slice(0, open).trim() || undefined, target: content.slice(open + 1, -1).trim() };
}

/** Converts a role whose content is on one line. An unknown role becomes code. */
export function readRole(name: string, content: string, context: Context): PhrasingContent[] {
  const role = name.toLowerCase().replace(/^external(?:\+[\w-]+)?:/, "");
  if (/^(?:math|code|literal|samp|file|regexp|kbd)$/.test(role)) return [inlineCode(content)];
  if (role === "emphasis") return [{ type: "emphasis", children: [text(content)] }];
  if (role === "strong") return [strong([text(content)])];
  if (/^sup(?:erscript)?$/.test(role)) return [text(`^${content}`)];
  if (/^sub(?:script)?$/.test(role)) return [text(`_${content}`)];

  const { title, target } = splitTitle(content.replace(/\\(?=[*_<>])/g, ""));
  const [, number, fragment = ""] = /^(\d+)(#\S*)?$/.exec(target) ?? [];
  if (number && (role === "pep" || role === "rfc")) {
    const url =
      role === "pep"
        ? `https://peps.python.org/pep-${number.padStart(4, "0")}/`
        : `https://datatracker.ietf.org/doc/html/rfc${number}`;
    return hyperlink(url + fragment, [text(title ?? `${role.toUpperCase()} ${number}`)]);
  }
  if (role === "doi") return hyperlink(`https://doi.org/${target}`, [text(title ?? `doi:${target}`)]);
  // The label of a page or a section, as in :ref:`engines_toplevel`, is a name and not a phrase.
  if (proseRoles.test(role)) return [title || !/[_/.]/.test(target) ? text(title ?? target) : inlineCode(target)];
  const label = title?.includes(" ") ? text(title) : inlineCode(title ?? shownName(target));
  return pythonRoles.test(role) ? crossReference(target.replaceAll(" ", ""), [label], context) : [label];
}

/** A leading `~` shows only the last part of a name. A leading `.` or `!` steers the lookup, and is not shown. */
export function shownName(target: string): string {
  if (/^~[\w.]*\w(?:\(\))?$/.test(target)) return target.slice(Math.max(target.lastIndexOf("."), 0) + 1);
  return target.replace(/^[.!~](?=\w)/, "");
}
