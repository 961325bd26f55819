// Reads the parts of one docstring, after the section parser has divided it.
import type { BlockContent } from "mdast";
import { callLinesEnd } from "../../docstrings/call-lines.js";
import { type DocSection, type Docstring } from "../../docstrings/docstring.js";
import { dedented, directiveOn, type Lines, linesOf, skipBlank, textOf } from "../../docstrings/lines.js";
import { readHeading } from "../../docstrings/numpy.js";
import { once } from "../../support/memoize.js";
import { readCommonMark } from "./commonmark.js";
import type { Context } from "./context.js";
import { Definitions } from "./definitions.js";
import { isMarkdown } from "./detect.js";
import { code, maxDepth } from "./nodes.js";
import { looksLikeCode } from "./preformatted.js";
import { readRst } from "./rst/blocks.js";
import { readNameList } from "./see-also.js";

export interface Document {
  readonly context: Context;
  /** The lines before the summary that only repeat the call, such as `sleep(seconds)`. Usually empty. */
  readonly call: string;
  /** The summary and the prose that follows it, as written. */
  readonly lead: string;
  /** The sections after the lead. */
  readonly sections: readonly DocSection[];
  readonly read: (text: string) => BlockContent[];
  /** Whether a section stands for a directive, and not for a title or a field. */
  readonly isDirective: (section: DocSection) => boolean;
}

/** Detects a docstring's markup, and prepares to read its parts. */
export function openDocument(source: string, docstring: Docstring, link: Context["link"]): Document {
  const lines = linesOf(source);
  const readMarkup = isMarkdown(lines) ? readCommonMark : readRst;
  const definitions = once(() => new Definitions(lines));
  const directives = once(() => new Set(lines.map((line) => directiveOn(line)?.name)));
  const contextAt = (depth: number): Context => ({
    link,
    get definitions() {
      return definitions();
    },
    readBlocks: (body) => (depth < maxDepth ? readMarkup(body, contextAt(depth + 1)) : [code(textOf(body))]),
  });
  const context = contextAt(0);
  const written = lines.slice(skipBlank(lines, 0));
  const callEnd = callLinesEnd(written);
  const body = callEnd > 0 ? dedented(written.slice(skipBlank(written, callEnd))) : written;
  return {
    context,
    call: textOf(written.slice(0, callEnd)),
    ...splitLead(body, { ...docstring, sections: docstring.sections.slice(callEnd > 0 ? 1 : 0) }),
    read: (text) => context.readBlocks(text.split("\n")),
    isDirective: ({ kind, title }) => kind === "admonition" && directives().has(title?.split(" ", 1)[0] ?? ""),
  };
}

/**
 * The section parser joins the lines of the summary and dedents the text after it. That breaks a list or a literal
 * block which the summary opens, so the two are taken from the source again.
 */
function splitLead(lines: Lines, { summary, sections }: Docstring): Pick<Document, "lead" | "sections"> {
  const end = summaryEnd(lines, summary);
  if (end === undefined) return { lead: summary, sections };
  const first = sections.at(0);
  if (first?.kind === "text" && first.title === null) {
    const start = skipBlank(lines, end);
    const proseEnd = start + first.text.split("\n").length;
    if (textOf(lines.slice(start, proseEnd)) === first.text)
      return { lead: lines.slice(0, proseEnd).join("\n"), sections: sections.slice(1) };
  }
  return { lead: lines.slice(0, end).join("\n"), sections };
}

/** The end of the lines that the summary was made of, if they open the docstring. */
function summaryEnd(lines: Lines, summary: string): number | undefined {
  const title = summary ? readHeading(lines, 0) : undefined;
  if (title?.title === summary) return title.end;
  const written: string[] = [];
  for (let length = 0; length < summary.length && lines[written.length]; length += (written.at(-1) ?? "").length + 1)
    written.push(lines[written.length].trimStart());
  return written.join(" ") === summary ? written.length : undefined;
}

export const isSeeAlso = ({ title }: DocSection): boolean => /^see also$/i.test(title ?? "");

/** Reads the text of a section that is no directive. */
export function readSectionText(section: DocSection, { context }: Document): BlockContent[] {
  const lines = section.text.split("\n");
  if (section.text === "") return [];
  if (isSeeAlso(section)) return readNameList(lines, context);
  return section.kind === "examples" && looksLikeCode(lines)
    ? [code(section.text, "python")]
    : context.readBlocks(lines);
}
